import { InputError } from "../input/input-error";
import type { Matrix } from "../input/matrix";
import { choiceOption, peekOption, readOptions } from "../input/options";
import { indices, sumOf } from "../models/arrays";
import { UNIT } from "../models/intervals";
import { type DrawSettings, requireDrawsFit } from "../models/options";
import {
  type AtOption,
  atOption,
  type InterceptOption,
  interceptOption,
  type Predictors,
  type RegressionData,
  readRegressionData,
  requireRows,
} from "../models/regression";
import type { DrawnInterval, DrawOptions } from "../models/types";
import {
  columnName,
  drawsOfAll,
  predictorDraws,
  type SelectedInterval,
  selectionWarnings,
  votedCoefficients,
} from "./coefficients";
import {
  BINARY,
  MIN_ROWS,
  type MultiplierOption,
  multiplierOption,
  type PenaltyOption,
  plainPenaltyOption,
  REFIT_OPTIONS,
  requireWork,
} from "./options";
import { type Outcome, type Refitted, refit } from "./outcome";

export interface LogisticOptions extends DrawOptions, AtOption, InterceptOption {
  method?: "plain";
}

export interface SparseLogisticOptions extends Omit<LogisticOptions, "method">, PenaltyOption, MultiplierOption {
  method: "sparse";
}

export interface LogisticFit<Each extends DrawnInterval = DrawnInterval> extends Refitted {
  /** In log odds: the intercept, if there is one, and then one for each column of `x`. */
  coefficients: Each[];
  /** With the option `at`: the probability of a 1 at each of its rows. */
  fitted?: DrawnInterval[];
  rawDraws?: { coefficients: Float64Array[] };
}

export interface SparseLogisticFit extends LogisticFit<SelectedInterval> {
  /** The weight of the penalty that was used. */
  penalty: number;
}

type Settings = DrawSettings & { at: Matrix | undefined; intercept: boolean };

const methodOption = choiceOption(["plain", "sparse"]);
const OPTIONS = { ...REFIT_OPTIONS, method: methodOption, intercept: interceptOption };
const SPARSE_OPTIONS = { ...OPTIONS, penalty: plainPenaltyOption, penaltyMultiplier: multiplierOption };
/** So that every fold of the cross-validation trains on both responses. */
const MIN_OF_EACH = 3;

function assemble<Each extends DrawnInterval>(
  outcome: Outcome,
  { at, intercept, rawDraws }: Settings,
  kept: number[],
  coefficients: Each[],
  warnings: string[] = [],
): LogisticFit<Each> {
  const result: LogisticFit<Each> = { coefficients, ...outcome.run(coefficients, warnings) };
  if (at) {
    const probabilities = outcome.session.wasm.toProbabilities(predictorDraws(outcome, at, intercept, kept));
    result.fitted = outcome.intervals(probabilities, UNIT);
  }
  if (rawDraws) result.rawDraws = { coefficients: drawsOfAll(outcome, kept, coefficients.length) };
  return result;
}

function plain({ x, y }: RegressionData, options: unknown): LogisticFit {
  const settings = readOptions(options, { ...OPTIONS, at: atOption(x) }, 'with method "plain"');
  const { at, intercept } = settings;
  const size = x.columns + Number(intercept);
  requireRows(x, size + 1, `for ${size} coefficients, unless the method is "sparse"`);
  requireDrawsFit(size + (at?.rows ?? 0), settings);
  requireWork(settings.draws, 15 * x.rows * (size * size + 60));
  return refit(
    settings,
    { dependent: (j) => `${columnName(j, intercept)} is constant or depends on the columns before it: remove it` },
    (session, sampler) =>
      session.wasm.logisticRegression(session.write(x.values), session.write(y), Number(intercept), sampler),
    (outcome) => assemble(outcome, settings, indices(size), outcome.intervals()),
  );
}

function sparse({ x, y }: RegressionData, options: unknown): SparseLogisticFit {
  const settings = readOptions(options, { ...SPARSE_OPTIONS, at: atOption(x) });
  const { at, intercept, penalty, penaltyMultiplier } = settings;
  requireRows(x, MIN_ROWS, "for cross-validation");
  const ones = sumOf(y);
  if (Math.min(ones, y.length - ones) < MIN_OF_EACH)
    throw new InputError(
      `y has ${ones} ones and ${y.length - ones} zeros; it must have at least ${MIN_OF_EACH} of each`,
    );
  requireDrawsFit(x.columns + 1 + (at?.rows ?? 0), settings);
  requireWork(settings.draws, 60 * x.rows * (x.columns + 10), 20_000 * x.rows * x.columns);
  return refit(
    settings,
    {
      dependent: (j) =>
        `${columnName(j, intercept)} was selected, but depends on the other selected columns: remove it`,
      separated: () =>
        "the data are separated by the selected columns, so their best fit is infinite: raise the penalty",
    },
    (session, sampler) =>
      session.wasm.sparseLogistic(
        session.write(x.values),
        session.write(y),
        Number(intercept),
        penalty,
        penaltyMultiplier,
        sampler,
      ),
    (outcome) => {
      const { kept, coefficients } = votedCoefficients(outcome);
      const warnings = selectionWarnings(coefficients);
      return { ...assemble(outcome, settings, kept, coefficients, warnings), penalty: outcome.penalty };
    },
  );
}

/**
 * Logistic regression for responses of 0 and 1, by refitting against fresh logistic noise (Du 2024). With the method
 * `"sparse"` it also selects columns, and there may be more of them than rows. The intervals are approximate.
 *
 * @example
 * ```js
 * import { logisticRegression } from "fiducial/automatic";
 *
 * const hours = [0.5, 1, 1, 1.5, 2, 2, 2.5, 3, 3, 3.5, 4, 4, 4.5, 5, 5.5, 6];
 * const passed = [0, 0, 0, 0, 1, 0, 0, 1, 0, 1, 1, 0, 1, 1, 1, 1];
 * const fit = logisticRegression(hours, passed, { at: [4] });
 * fit.coefficients[1]; // => { estimate: 1.39, lower: 0.33, upper: 2.98 }
 * fit.fitted[0]; // => { estimate: 0.76, lower: 0.42, upper: 0.97 }
 * ```
 */
export function logisticRegression(
  x: Predictors,
  y: ArrayLike<number>,
  options: SparseLogisticOptions,
): SparseLogisticFit;
export function logisticRegression(x: Predictors, y: ArrayLike<number>, options?: LogisticOptions): LogisticFit;
export function logisticRegression(x: Predictors, y: ArrayLike<number>, options?: unknown): LogisticFit {
  const data = readRegressionData(x, y, {}, BINARY);
  return peekOption(options, "method", methodOption) === "plain" ? plain(data, options) : sparse(data, options);
}
