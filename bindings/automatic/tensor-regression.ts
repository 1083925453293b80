import { refuse } from "../input/input-error";
import { choiceOption, readOptions } from "../input/options";
import { REAL, readNumbers, requireSameLength } from "../input/values";
import { indices, sumOf } from "../models/arrays";
import { countOption, optional, requireDrawsFit } from "../models/options";
import { type InterceptOption, interceptOption } from "../models/regression";
import type { DrawOptions } from "../models/types";
import { isHeldAtZero, predictions, withSelection } from "./coefficients";
import {
  MIN_ROWS,
  type PenaltyOption,
  plainPenaltyOption,
  REFIT_OPTIONS,
  requireInScale,
  requireWork,
  type SigmaOption,
  sigmaOption,
} from "./options";
import { refit } from "./outcome";
import type { SparseFit } from "./sparse-regression";
import { readShape, readTensors, type Tensor } from "./tensors";

export interface TensorOptions extends DrawOptions, InterceptOption, SigmaOption, PenaltyOption {
  /** The most components that the coefficients may have. Default 10, or what their shape allows. */
  rank?: number;
  /** Where each refit starts: at the fit of the observed data, by default, or at random, which is far slower. */
  start?: "warm" | "random";
  /** New arrays, shaped like those of `x`. Adds `fitted` and `predicted`. */
  at?: ArrayLike<Tensor>;
}

/** After the intercept, the coefficients go through the cells of an array, with the last index running fastest. */
export interface TensorFit extends SparseFit {
  shape: number[];
  /** How many components the fit of the observed data has. */
  rank: number;
}

const DEFAULT_RANK = 10;
const MAX_RANK = 30;
/** Of the elements of all the factors, which is the most that the Hessian's order can be. */
const MAX_ELEMENTS = 2000;
const OPTIONS = {
  ...REFIT_OPTIONS,
  intercept: interceptOption,
  rank: countOption(1, MAX_RANK, undefined),
  sigma: sigmaOption,
  penalty: plainPenaltyOption,
  start: choiceOption(["warm", "random"]),
};

function rankFor(shape: number[], cells: number, asked: number | undefined): number {
  const possible = cells / Math.max(...shape);
  const rank = asked ?? Math.min(DEFAULT_RANK, possible);
  if (rank > possible)
    refuse("rank", rank, `at most ${possible}, since no ${shape.join(" by ")} array has a rank above that`);
  const elements = rank * sumOf(shape);
  if (elements > MAX_ELEMENTS) refuse("rank × the sum of the arrays' lengths", elements, `at most ${MAX_ELEMENTS}`);
  return rank;
}

/**
 * Regression of a number on an image, or on an array of more dimensions, whose coefficients are sparse and of low rank.
 * Each cell gets an approximate interval (Du 2024).
 *
 * @example
 * ```js
 * import { tensorRegression } from "fiducial/automatic";
 *
 * let state = 1;
 * const noise = () => (state = (state * 16807) % 2147483647) / 2147483647 - 0.5;
 * const image = () => Array.from({ length: 8 }, () => Array.from({ length: 8 }, noise));
 * const x = Array.from({ length: 60 }, image);
 * const y = x.map((pixels) => 4 * (pixels[2][2] + pixels[2][3] + pixels[3][2] + pixels[3][3]) + noise());
 * const [intercept, ...cells] = tensorRegression(x, y).coefficients;
 * cells[2 * 8 + 3]; // => { estimate: 4.02, lower: 3.70, upper: 4.34 }
 * cells[0].selected; // => false
 * ```
 */
export function tensorRegression(x: ArrayLike<Tensor>, y: ArrayLike<number>, options?: TensorOptions): TensorFit {
  const shape = readShape(x, "x");
  const { rows, columns, values } = readTensors(x, "x", shape, MIN_ROWS);
  const responses = readNumbers(y, "y", REAL, 0);
  requireSameLength("y", responses.length, "x", rows);
  const settings = readOptions(options, {
    ...OPTIONS,
    at: optional((value, name) => readTensors(value, name, shape)),
  });
  const { at, intercept, sigma, penalty } = settings;
  const rank = rankFor(shape, columns, settings.rank);
  const isWarm = settings.start === "warm";
  requireInScale({ sigma }, responses);
  requireDrawsFit(columns + 1 + (at?.rows ?? 0), settings);
  const pass = (rows + 20) * columns * shape.length;
  requireWork(settings.draws, (isWarm ? 30 : 200) * pass, 15_000 * pass);

  return refit(
    settings,
    {},
    (session, sampler) => {
      const [cells, response, lengths] = [values, responses, shape].map((each) => session.write(each));
      return session.wasm.tensorRegression(
        cells,
        response,
        lengths,
        Number(intercept),
        rank,
        sigma,
        penalty,
        Number(isWarm),
        sampler,
      );
    },
    (outcome) => {
      const [intervals, frequencies] = [outcome.intervals(), outcome.extra()];
      const all = indices(intervals.length);
      const kept = all.filter((j) => !isHeldAtZero(intervals[j], frequencies[j]));
      const coefficients = withSelection(
        outcome,
        kept,
        kept.map((j) => intervals[j]),
      );
      const result: TensorFit = {
        coefficients,
        shape,
        rank: outcome.detail,
        sigma: outcome.sigma(sigma),
        penalty: outcome.penalty,
        ...predictions(outcome, at, intercept, all),
        ...outcome.fencedRun(coefficients),
      };
      if (settings.rawDraws) result.rawDraws = { coefficients: outcome.rawDraws() };
      return result;
    },
  );
}
