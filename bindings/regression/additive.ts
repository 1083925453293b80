import type { Matrix } from "../input/matrix";
import { ProgressReport } from "../input/sampling";
import { type Described, errorAbove, errorBelow, type Interval, withWarnings } from "../intervals/interval";
import { described } from "../models/intervals";
import { type Predictions, type Predictors, readRegressionData, requireRows } from "../models/regression";
import { type AdditiveModels, type RegressionSession, runRegression } from "../wasm/regression";
import { MAX_COEFFICIENTS, packed, requireRefitsAffordable, unpacked } from "./additive-models";
import { type AdditiveOptions, type AdditiveSettings, readAdditiveOptions } from "./additive-options";
import { columnExtents, type Extent, requireDistinctColumns } from "./distinct-columns";
import { predictionsOf, readIntervals } from "./intervals";
import { centreResponse, isRounding, refuseExactFit, sumOfSquares } from "./variation";

export type { AdditiveOptions };

/** One predictor's function, less its mean over the sample, with pointwise limits. */
interface Component extends Described {
  /** The column of x. */
  variable: number;
  at: number[];
  estimate: number[];
  lower: number[];
  upper: number[];
}

interface Candidate {
  variables: number[];
  probability: number;
  residualSquares: number;
}

export interface AdditiveFit extends Described, Predictions {
  /** The mean response over the rows of x, to which the components add. */
  intercept: Interval;
  sigma: Interval;
  /** For each column, the probability that it has an effect. */
  variableProbability: number[];
  /** The most probable first. Every probability is relative to this list. */
  candidates: Candidate[];
  /** Those of the most probable model, given that model. */
  components: Component[];
  knots: number;
}

const MIN_ROWS = 10;
const MAX_ROWS = 20_000;
const MAX_COLUMNS = 50_000;
/** A variable less probable than this cannot move a prediction. */
const NOTABLE = 0.01;

function componentsOf(
  session: RegressionSession,
  models: AdditiveModels,
  index: number,
  variables: number[],
  extents: Extent[],
  settings: AdditiveSettings,
): Component[] {
  const { gridSize } = settings;
  const grids = variables.map((variable) => {
    const [least, greatest] = extents[variable];
    const step = (greatest - least) / (gridSize - 1);
    return Array.from({ length: gridSize }, (_, i) => Math.min(least + i * step, greatest));
  });
  const grid = session.write(grids.flat());
  const list = session.wasm.componentIntervals(models, index, grid, errorBelow(settings), errorAbove(settings));
  return variables.map((variable, term) => {
    const values = session.read(list, term, variables.length);
    const [estimate, lower, upper] = [0, 1, 2].map((part) => values.filter((_, i) => i % 3 === part));
    return { variable, at: grids[term], estimate, lower, upper, ...described(settings, settings.method) };
  });
}

function rangeWarnings(at: Matrix | undefined, extents: Extent[], variableProbability: number[]): string[] {
  const outside = at?.values.findIndex((value, cell) => {
    const column = cell % at.columns;
    return variableProbability[column] > NOTABLE && (value < extents[column][0] || value > extents[column][1]);
  });
  if (!at || outside === undefined || outside < 0) return [];
  const cell = `at[${Math.floor(outside / at.columns)}][${outside % at.columns}]`;
  return [`Values outside the range of x, the first at ${cell}, were moved to its nearest end.`];
}

function variableProbabilities(candidates: Candidate[], columns: number): number[] {
  const totals: number[] = new Array(columns).fill(0);
  for (const { variables, probability } of candidates)
    for (const variable of variables) totals[variable] = Math.min(totals[variable] + probability, 1);
  return totals;
}

/**
 * A sparse additive model, y = μ + Σ fⱼ(xⱼ) + noise, in which the columns may far outnumber the rows
 * (Gao, Lai, Lee and Li 2019). It gives the probability of each model and variable, and a band for each function.
 * Coverage is asymptotic, and assumes that the true model is among the candidates.
 *
 * @example
 * ```js
 * import { additiveRegression } from "fiducial/regression";
 *
 * let state = 1;
 * const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
 * const x = Array.from({ length: 120 }, () => Array.from({ length: 300 }, uniform));
 * const y = x.map((row) => 3 * row[7] + 2 * Math.sin(6 * row[42]) + uniform());
 * const fit = additiveRegression(x, y);
 * fit.candidates[0]; // => { variables: [7, 42], probability: 1.00 }
 * fit.sigma; // => { estimate: 0.30, lower: 0.27, upper: 0.35 }
 * ```
 */
export function additiveRegression(x: Predictors, y: ArrayLike<number>, options?: AdditiveOptions): AdditiveFit {
  const data = readRegressionData(x, y, { maxRows: MAX_ROWS, maxColumns: MAX_COLUMNS });
  const { rows, columns } = data.x;
  requireRows(data.x, MIN_ROWS, "for a spline");
  const settings = readAdditiveOptions(options, data.x);
  const { at, method, knots, maxTerms, bootstraps, seed } = settings;
  const extents = columnExtents(data.x);
  requireDistinctColumns(data.x, extents);
  const { mean, centred } = centreResponse(data.y);

  return runRegression((session) => {
    const { wasm } = session;
    const progress = new ProgressReport(settings.onProgress);
    const [onSearch, onRefit] = [0, 1].map((stage) => session.lend(progress.stage(stage, 2)));
    const response = session.write(centred);
    const splines = wasm.makeSplines(session.write(data.x.values), rows, settings.degree, knots);
    const cap = Math.min(rows >> 1, MAX_COEFFICIENTS);
    const lists =
      settings.candidates ??
      unpacked(session.read(wasm.searchModels(splines, response, maxTerms, cap, bootstraps, seed, onSearch)));
    const splineSizes = session.read(wasm.splineSizes(splines));
    const sizes = lists.map((variables) => variables.reduce((sum, variable) => sum + splineSizes[variable], 0));
    requireRefitsAffordable(lists, sizes, rows, at);

    const [list, largest] = [session.write(packed(lists)), Math.max(...sizes)];
    const isUnitFree = method === "fiducial";
    const models = wasm.weighModels(
      splines,
      response,
      list,
      lists.length,
      largest,
      settings.penalty,
      isUnitFree,
      onRefit,
    );
    const [probabilities, squares, ranks] = [0, 1, 2].map((row) => session.read(wasm.modelTable(models), row, 3));
    const responseSquares = sumOfSquares(data.y);
    const exact = squares.findIndex((each) => isRounding(each, responseSquares));
    if (exact >= 0) refuseExactFit("y", `the splines of columns [${lists[exact]}]`);

    const top = probabilities.indexOf(Math.max(...probabilities));
    const candidates = lists.map((variables, k) => ({
      variables,
      probability: probabilities[k],
      residualSquares: squares[k],
    }));
    const mixture = wasm.additiveMixture(models, errorBelow(settings), errorAbove(settings));
    const result: AdditiveFit = {
      intercept: readIntervals(session, wasm.additiveIntercept(models, mixture, mean), settings, method)[0],
      sigma: readIntervals(session, wasm.sigmaInterval(mixture), settings, method)[0],
      variableProbability: variableProbabilities(candidates, columns),
      candidates: candidates.sort((a, b) => b.probability - a.probability),
      components: componentsOf(session, models, top, lists[top], extents, settings),
      knots,
      ...described(settings, method),
    };
    if (at) {
      const predictions = wasm.additivePredictions(models, mixture, session.write(at.values), mean);
      Object.assign(result, predictionsOf(readIntervals(session, predictions, settings, method)));
    }

    const warnings = rangeWarnings(at, extents, result.variableProbability);
    if (probabilities[top] <= 0.5)
      warnings.push(
        `The components assume the most probable model, whose probability is only ${probabilities[top].toFixed(2)}.`,
      );
    if (ranks[top] < sizes[top])
      warnings.push("The splines of the most probable model are collinear, so its components are not determined.");
    const terms = lists[top].length;
    if (!settings.candidates && terms < columns && (terms === maxTerms || sizes[top] + settings.degree + knots > cap))
      warnings.push("The most probable model is as large as the search allows, so some effects may be missing.");
    progress.finish();
    return withWarnings(result, warnings);
  });
}
