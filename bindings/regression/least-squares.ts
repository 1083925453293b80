// The steps that the regressions on one design matrix share.
import { InputError, refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { ProgressReport } from "../input/sampling";
import { errorAbove, errorBelow } from "../intervals/interval";
import { described } from "../models/intervals";
import { type DrawSettings, requireDrawsFit } from "../models/options";
import { type Regression, requireRows, withIntercept } from "../models/regression";
import { splitDraws } from "../models/run";
import type { Design, LinearFits, RegressionSession } from "../wasm/regression";
import { predictionsOf, readIntervals } from "./intervals";
import { isRounding, refuseExactFit, requireSize, sumOfSquares } from "./variation";

export interface LinearFit extends Regression {
  rawDraws?: { coefficients: Float64Array[]; sigma: Float64Array };
}

export interface LinearSettings extends DrawSettings {
  intercept: boolean;
  at: Matrix | undefined;
}

/** A row with more would overflow. */
const MAX_LEVERAGE = 1e100;
const MAX_DRAW_WORK = 1e11;

/** Checks the sizes of a fit that leaves at least `spare` degrees of freedom. */
export function requireLinearSize(x: Matrix, settings: LinearSettings, spare: number, maxCells: number): void {
  const columns = x.columns + Number(settings.intercept);
  requireRows(x, columns + spare, `for ${columns} ${columns === 1 ? "coefficient" : "coefficients"}`);
  for (const [name, matrix] of [
    ["x", x],
    ["at", settings.at],
  ] as const)
    if (matrix && matrix.values.length > maxCells)
      refuse(`the size of ${name}`, matrix.values.length, `at most ${maxCells} cells`);
  if (!settings.rawDraws) return;
  requireDrawsFit(columns + 1, settings);
  const most = Math.floor(MAX_DRAW_WORK / (columns * columns));
  if (settings.draws > most) refuse("draws", settings.draws, `at most ${most} for ${columns} coefficients`);
}

/** Factors x, after a column of ones if there is an intercept. `nameOf` names a column of x. */
export function factorDesign(
  session: RegressionSession,
  x: Matrix,
  intercept: boolean,
  nameOf = (column: number): string => `column ${column} of x`,
): Design {
  for (let j = 0; j < x.columns; j++) requireSize(x.values, nameOf(j), j, x.columns);
  const { values, rows, columns } = withIntercept(x, intercept);
  const design = session.wasm.factorDesign(session.write(values), rows, columns);
  const dependent = session.wasm.dependentColumn(design);
  if (dependent < 0) return design;
  throw new InputError(
    `${nameOf(dependent - Number(intercept))} is collinear with ${intercept ? "the intercept and " : ""}` +
      "the other columns, to within 1e-10 of its length; it must have an effect of its own",
  );
}

export function requireResiduals(
  session: RegressionSession,
  fits: LinearFits,
  response: Float64Array,
  name: string,
  by: string,
): void {
  const least = Math.min(...session.read(session.wasm.linearSquares(fits)));
  if (isRounding(least, sumOfSquares(response))) refuseExactFit(name, by);
}

export function linearResult(
  session: RegressionSession,
  design: Design,
  fits: LinearFits,
  settings: LinearSettings,
  method: string,
): LinearFit {
  const { wasm } = session;
  const mixture = wasm.linearMixture(fits, errorBelow(settings), errorAbove(settings), method === "fiducial-moments");
  const result: LinearFit = {
    coefficients: readIntervals(session, wasm.coefficientIntervals(fits, mixture), settings, method),
    sigma: readIntervals(session, wasm.sigmaInterval(mixture), settings, method)[0],
    ...described(settings, method),
  };
  if (settings.at) {
    const rows = session.write(withIntercept(settings.at, settings.intercept).values);
    const leverages = wasm.leverages(design, rows);
    const far = session.read(leverages).findIndex((leverage) => !(leverage <= MAX_LEVERAGE));
    if (far >= 0)
      throw new InputError(`at[${far}] is too far from the rows of x; it must be within 1e50 times their spread`);
    const intervals = readIntervals(session, wasm.linearPredictions(fits, mixture, rows, leverages), settings, method);
    Object.assign(result, predictionsOf(intervals));
  }
  if (settings.rawDraws) {
    const progress = new ProgressReport(settings.onProgress);
    const columns = wasm.linearDraws(fits, settings.draws, settings.seed, session.lend(progress.stage()));
    const draws = splitDraws(session.readDraws(columns), settings.draws);
    result.rawDraws = { coefficients: draws.slice(0, -1), sigma: draws[draws.length - 1] };
    progress.finish();
  }
  return result;
}
