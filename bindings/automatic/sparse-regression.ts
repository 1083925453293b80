import { readOptions } from "../input/options";
import type { Interval } from "../intervals/interval";
import { requireDrawsFit } from "../models/options";
import {
  type AtOption,
  atOption,
  type InterceptOption,
  interceptOption,
  type Predictions,
  type Predictors,
  readRegressionData,
} from "../models/regression";
import type { DrawnInterval, DrawOptions } from "../models/types";
import {
  columnName,
  drawsOfAll,
  predictions,
  type SelectedInterval,
  selectionWarnings,
  votedCoefficients,
} from "./coefficients";
import {
  MIN_ROWS,
  type MultiplierOption,
  multiplierOption,
  type PenaltyOption,
  penaltyOption,
  REFIT_OPTIONS,
  requireInScale,
  requireWork,
  type SigmaOption,
  sigmaOption,
} from "./options";
import { type Fenced, type Refusals, refit } from "./outcome";

export interface SparseOptions
  extends DrawOptions,
    AtOption,
    InterceptOption,
    SigmaOption,
    PenaltyOption,
    MultiplierOption {}

export interface SparseFit extends Fenced, Predictions<DrawnInterval> {
  /** The intercept, if there is one, and then one for each column of `x`. */
  coefficients: SelectedInterval[];
  sigma: Interval;
  /** The weight of the penalty that was used. */
  penalty: number;
  rawDraws?: { coefficients: Float64Array[] };
}

const OPTIONS = {
  ...REFIT_OPTIONS,
  intercept: interceptOption,
  sigma: sigmaOption,
  penalty: penaltyOption,
  penaltyMultiplier: multiplierOption,
};

function refusals(intercept: boolean): Refusals {
  return {
    dependent: (j) =>
      `${columnName(j, intercept)} was selected, but depends on the other selected columns: remove it, or raise the penalty`,
    weakPenalty: () => "the penalty is so small beside sigma that the refits fit the noise: raise it, or check sigma",
    tooFewDraws: (count) => `the draws are too few for the ${count} coefficients that were selected: use more`,
  };
}

/**
 * Linear regression in which few columns matter, even with more columns than rows: the fiducial selector of Du (2024).
 * The lasso is refitted to perturbed responses, and the columns that half of the refits use get intervals. These are
 * approximate, and make no allowance for the selection.
 *
 * @example
 * ```js
 * import { sparseRegression } from "fiducial/automatic";
 *
 * let state = 1;
 * const noise = () => (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
 * const x = Array.from({ length: 60 }, () => Array.from({ length: 100 }, noise));
 * const y = x.map((row) => 5 + 3 * row[0] - 2 * row[7] + noise());
 * const { coefficients } = sparseRegression(x, y);
 * coefficients[1]; // => { estimate: 3.12, lower: 2.80, upper: 3.43 }
 * coefficients[2]; // => { estimate: null, selected: false, method: "not selected" }
 * ```
 */
export function sparseRegression(x: Predictors, y: ArrayLike<number>, options?: SparseOptions): SparseFit {
  const data = readRegressionData(x, y, { minRows: MIN_ROWS });
  const settings = readOptions(options, { ...OPTIONS, at: atOption(data.x) });
  const { at, intercept, sigma, penalty, penaltyMultiplier } = settings;
  const { rows, columns, values } = data.x;
  requireInScale({ sigma, penalty }, data.y);
  requireDrawsFit(columns + 1 + (at?.rows ?? 0), settings);
  requireWork(settings.draws, rows * (8 * columns + 50), 5000 * rows * columns);

  return refit(
    settings,
    refusals(intercept),
    (session, sampler) =>
      session.wasm.sparseRegression(
        session.write(values),
        session.write(data.y),
        Number(intercept),
        sigma,
        penalty,
        penaltyMultiplier,
        sampler,
      ),
    (outcome) => {
      const { kept, coefficients } = votedCoefficients(outcome);
      const result: SparseFit = {
        coefficients,
        sigma: outcome.sigma(sigma),
        penalty: outcome.penalty,
        ...predictions(outcome, at, intercept, kept),
        ...outcome.fencedRun(coefficients, selectionWarnings(coefficients)),
      };
      if (settings.rawDraws) result.rawDraws = { coefficients: drawsOfAll(outcome, kept, coefficients.length) };
      return result;
    },
  );
}
