import { refuse } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { readOptions } from "../input/options";
import { ProgressReport, type Sampled } from "../input/sampling";
import { type Described, errorAbove, errorBelow, type Interval } from "../intervals/interval";
import { drawnIntervals } from "../models/intervals";
import { countOption, drawOptions, requireDrawsFit } from "../models/options";
import {
  type AtOption,
  atOption,
  type Predictions,
  type Predictors,
  readRegressionData,
  requireRows,
} from "../models/regression";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval, DrawOptions } from "../models/types";
import { runRegression } from "../wasm/regression";
import { type WeightMethod, weightMethodOption } from "./candidates";
import { predictionsOf, readIntervals } from "./intervals";
import { centreResponse, isRounding, refuseExactFit, sumOfSquares } from "./variation";

export interface ForestOptions extends DrawOptions, AtOption {
  /** `"fiducial-raw-units"` weighs trees in the units of y, as the paper does. */
  method?: WeightMethod;
  /** Default 1000. */
  trees?: number;
  /** The fewest growing rows in a leaf. Default 3. */
  minLeaf?: number;
}

/** The estimate at a new row is the mean of the draws. */
export interface ForestFit extends Described, Sampled, Predictions<DrawnInterval> {
  sigma: Interval;
  /** One over the sum of the squared probabilities. Near 1, the result is one tree's and changes with the seed. */
  effectiveTrees: number;
  /** A column each, with an entry for every tree. */
  trees: { probability: number[]; leaves: number[]; residualSquares: number[] };
  rawDraws?: { fitted: Float64Array[]; predicted: Float64Array[]; sigma: Float64Array };
}

const MIN_ROWS = 24;
const MAX_ROWS = 1_000_000;
const MAX_CELLS = 20_000_000;
const MAX_TREES = 100_000;
const MAX_WORK = 4e9;
const FEW_TREES = 2;

function requireAffordable({ rows, columns }: Matrix, trees: number, draws: number): void {
  if (rows * columns > MAX_CELLS) refuse("the size of x", rows * columns, `at most ${MAX_CELLS} cells`);
  // Placing rows in leaves costs about as much as searching three columns.
  const mostTrees = Math.floor(MAX_WORK / (rows * (columns + 3)));
  if (trees > mostTrees) refuse("trees", trees, `at most ${mostTrees} for an x of this size`);
  const mostDraws = Math.floor(MAX_WORK / rows);
  if (draws > mostDraws) refuse("draws", draws, `at most ${mostDraws} for ${rows} rows`);
}

function forestWarnings({ rows, columns }: Matrix, effectiveTrees: number): string[] {
  const warnings: string[] = [];
  if (effectiveTrees < FEW_TREES)
    warnings.push(
      `The effective number of trees is ${effectiveTrees.toFixed(1)}, so the result is nearly one tree's, ` +
        "and another seed may move it by much more than monteCarloError.",
    );
  if (columns > rows) warnings.push("With more columns than rows the trees may miss the signal and overstate sigma.");
  return warnings;
}

/**
 * Intervals for an unknown function of tabular data, from honest regression trees with a fiducial probability each
 * (Wu, Hannig and Lee 2019). Only its choice among trees has an asymptotic guarantee. Coverage is empirical.
 *
 * @example
 * ```js
 * import { honestForest } from "fiducial/regression";
 *
 * let state = 1;
 * const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
 * const x = Array.from({ length: 400 }, () => [uniform(), uniform(), uniform()]);
 * const y = x.map(([a, b]) => (a > 0.5 && b > 0.5 ? 4 : 0) + 2 * uniform() - 1);
 * const fit = honestForest(x, y, { at: [[0.8, 0.8, 0.5]] });
 * fit.fitted[0]; // => { estimate: 3.7, lower: 2.3, upper: 4.7 }
 * fit.effectiveTrees; // => 2.6
 * ```
 */
export function honestForest(x: Predictors, y: ArrayLike<number>, options?: ForestOptions): ForestFit {
  const data = readRegressionData(x, y, { maxRows: MAX_ROWS });
  requireRows(data.x, MIN_ROWS, "for a tree to grow on a quarter of them");
  const settings = readOptions(options, {
    ...drawOptions(1000),
    at: atOption(data.x),
    method: weightMethodOption,
    trees: countOption(1, MAX_TREES, 1000),
    minLeaf: countOption(1, data.x.rows >> 3, 3),
  });
  const { at, method, draws, seed } = settings;
  const newRows = at?.rows ?? 0;
  requireAffordable(data.x, settings.trees, draws);
  requireDrawsFit(2 * newRows + 1, settings);
  const { mean, centred } = centreResponse(data.y);

  return runRegression((session) => {
    const { wasm } = session;
    const progress = new ProgressReport(settings.onProgress);
    const [onGrowth, onDraw] = [0, 1].map((stage) => session.lend(progress.stage(stage, 2)));
    const [values, response] = [session.write(data.x.values), session.write(centred)];
    const forest = wasm.growForest(values, response, settings.trees, settings.minLeaf, seed, onGrowth);
    const residualSquares = session.read(wasm.treeSquares(forest));
    const responseSquares = sumOfSquares(data.y);
    if (residualSquares.some((squares) => isRounding(squares, responseSquares)))
      refuseExactFit("a random half of y", "one of the trees");
    const probability = session.read(wasm.weighTrees(forest, method === "fiducial"));
    const mixture = wasm.forestMixture(forest, errorBelow(settings), errorAbove(settings));

    const needsDraws = at !== undefined || settings.rawDraws;
    const drawn = wasm.forestDraws(forest, session.write(at?.values ?? []), mean, needsDraws ? draws : 0, onDraw);
    const means = session.read(wasm.drawMeans(drawn, draws, newRows));
    const intervals = (at ? drawnIntervals(session, drawn, settings, method) : [])
      .slice(0, -1)
      .map((each, i) => ({ ...each, estimate: means[i % newRows] }));

    const effectiveTrees = 1 / probability.reduce((sum, each) => sum + each * each, 0);
    const result: ForestFit = {
      ...(at && predictionsOf(intervals)),
      sigma: readIntervals(session, wasm.sigmaInterval(mixture), settings, method)[0],
      effectiveTrees,
      trees: { probability, leaves: session.read(wasm.treeLeaves(forest)), residualSquares },
      // The limits of σ have no error from the draws.
      ...sampledRun(settings, method, [{ monteCarloError: 0 }, ...intervals], forestWarnings(data.x, effectiveTrees)),
    };
    if (settings.rawDraws) {
      const all = splitDraws(session.readDraws(drawn), draws);
      result.rawDraws = { fitted: all.slice(0, newRows), predicted: all.slice(newRows, -1), sigma: all[2 * newRows] };
    }
    progress.finish();
    return result;
  });
}
