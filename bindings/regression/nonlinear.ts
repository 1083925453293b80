import { InputError } from "../input/input-error";
import { numberOption, readOptions } from "../input/options";
import { ProgressReport } from "../input/sampling";
import { POSITIVE } from "../input/values";
import { type ChainedFit, chainedFit, type DerivedOption, derivedOption, requireDerivedFit } from "../models/derived";
import { locate } from "../models/hosted-model";
import { chainIntervals } from "../models/intervals";
import { type ChainSettings, chainOptions, requireDrawsFit, stepsOf } from "../models/options";
import { valuesByName } from "../models/parameters";
import { type AtOption, atOption, type Predictions, readRegressionData, requireRows } from "../models/regression";
import type { ChainInterval, ChainOptions } from "../models/types";
import { type Observation, observationsOf } from "../models/user-model";
import type { ModeHandle, ModelHandle } from "../wasm/model";
import { type RegressionSession, runRegression } from "../wasm/regression";
import {
  type CheckedCurve,
  finiteMean,
  hostCurve,
  isColumn,
  type NonlinearModel,
  readCurveModel,
} from "./nonlinear-model";
import { isRounding, refuseExactFit, requireSize, sumOfSquares } from "./variation";

export interface NonlinearOptions<Name extends string = string, Derived extends string = string>
  extends ChainOptions,
    AtOption,
    DerivedOption<Name | "sigma", Derived> {
  /** The standard deviation of the errors, if it is known. */
  sigma?: number;
}

export interface NonlinearFit<Name extends string = string, Derived extends string = never>
  extends Omit<ChainedFit<Name, Derived>, "rawDraws">,
    Predictions<ChainInterval> {
  sigma: ChainInterval;
  rawDraws?: Record<Name | Derived | "sigma", Float64Array>;
}

const METHOD = "fiducial";
const MAX_ROWS = 100_000;
const MAX_CALLS = 5e9;

function requireAffordable({ names, gradient }: CheckedCurve, rows: number, settings: ChainSettings): void {
  // The search for the mode is counted as twenty rounds of second differences.
  const points = stepsOf(settings) + 20 * names.length * names.length;
  const calls = rows * points * (2 + (gradient ? 1 : 2) * names.length);
  if (calls > MAX_CALLS)
    throw new InputError(
      `draws is ${settings.draws} with ${rows} rows, which takes ${calls} values of the model; the most is ${MAX_CALLS}: ` +
        "use fewer draws or a shorter burnIn",
    );
}

/** An exact fit has no proper peak, so it is looked for whether or not one was found. */
function locateWithNoise(
  session: RegressionSession,
  handle: ModelHandle,
  curve: CheckedCurve,
  y: Float64Array,
): ModeHandle {
  try {
    return locate(session, handle, curve);
  } finally {
    if (isRounding(session.wasm.leastCurveSquares(handle), sumOfSquares(y))) refuseExactFit("y", "the model");
  }
}

/** The draws of the mean at each new row. */
function meanDraws(model: CheckedCurve, rows: Observation[], columns: Float64Array, draws: number): Float64Array {
  const means = new Float64Array(rows.length * draws);
  for (let draw = 0; draw < draws; draw++) {
    const values = valuesByName(model.names, columns, draw, draws);
    for (let i = 0; i < rows.length; i++)
      means[i * draws + draw] = finiteMean(model, rows[i], values, () => `at[${i}]`);
  }
  return means;
}

/**
 * Intervals for a smooth mean function of your own, with normal errors, from its generalized fiducial density
 * (Liang, Kim and Sun 2024, section 3). Coverage is asymptotic, and exact if the function is linear in its parameters.
 *
 * @example
 * ```js
 * import { nonlinearRegression } from "fiducial/regression";
 *
 * // The rate of an enzyme's reaction against the concentration of its substrate (Treloar 1974).
 * const concentration = [0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1];
 * const rate = [76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200];
 * const michaelisMenten = {
 *   parameters: { top: { start: 200 }, half: { start: 0.1, lower: 0 } },
 *   mean: (x, { top, half }) => (top * x) / (half + x),
 * };
 * const fit = nonlinearRegression(michaelisMenten, concentration, rate, { at: [0.4] });
 * fit.parameters.half; // => { estimate: 0.064, lower: 0.047, upper: 0.086 }
 * fit.fitted[0]; // => { estimate: 183, lower: 174, upper: 192 }
 * ```
 */
export function nonlinearRegression<
  Name extends string,
  Row extends Observation = number,
  Derived extends string = never,
>(
  model: NonlinearModel<Name, Row>,
  x: ArrayLike<Row>,
  y: ArrayLike<number>,
  options?: NonlinearOptions<Name, Derived>,
): NonlinearFit<Name, Derived> {
  const curve = readCurveModel(model);
  const data = readRegressionData(x, y, { maxRows: MAX_ROWS });
  const settings = readOptions(options, {
    ...chainOptions(20_000, 500),
    at: atOption(data.x),
    sigma: numberOption(POSITIVE, undefined),
    derived: derivedOption,
  });
  const { at, draws, chains, burnIn, seed } = settings;
  const count = curve.names.length;
  const declared = {
    names: [...curve.names, "sigma"],
    start: curve.start,
    lower: [...curve.lower, 0],
    upper: [...curve.upper, Infinity],
  };
  requireRows(data.x, count + Number(!settings.sigma), `for ${count} ${count === 1 ? "parameter" : "parameters"}`);
  requireDerivedFit(declared.names, settings);
  requireDrawsFit(count + 1 + settings.derived.size + (at?.rows ?? 0), settings);
  requireAffordable(curve, data.x.rows, settings);
  requireSize(data.y, "y");
  const rows = observationsOf(data.x, isColumn(x));
  for (const [i, row] of rows.entries())
    finiteMean(curve, row, valuesByName(curve.names, curve.start), () => `x[${i}]`);

  return runRegression((session) => {
    const { wasm } = session;
    const handle = hostCurve(session, curve, rows, data.y, settings.sigma ?? 0);
    const mode = settings.sigma ? locate(session, handle, curve) : locateWithNoise(session, handle, curve, data.y);

    const progress = new ProgressReport(settings.onProgress);
    const onChains = session.lend(progress.stage(0, 1.1));
    const chained = wasm.sampleModel(handle, mode, draws, chains, burnIn, seed, onChains);
    const sigmas = wasm.curveSigmas(handle, chained, seed, session.lend(progress.stage(10, 11)));
    const columns = new Float64Array((count + 1) * draws);
    columns.set(session.readDraws(chained));
    columns.set(session.readDraws(sigmas), count * draws);

    const { parameters: all, ...rest } = chainedFit(session, declared, columns, settings, METHOD);
    const { sigma, ...parameters } = all;
    const result: NonlinearFit<string, string> = { parameters, sigma, ...rest };
    if (at) {
      const means = session.write(meanDraws(curve, observationsOf(at, isColumn(x)), columns, draws));
      result.fitted = chainIntervals(session, means, settings, METHOD);
      result.predicted = chainIntervals(session, wasm.addErrors(means, sigmas, seed), settings, METHOD);
    }
    progress.finish();
    return result;
  });
}
