// The coefficients of a regression that may leave some out, and its predictions.
import type { Matrix } from "../input/matrix";
import type { Confidence } from "../intervals/interval";
import { described } from "../models/intervals";
import { withIntercept } from "../models/regression";
import type { DrawnInterval } from "../models/types";
import type { Pointer } from "../wasm/bridge";
import type { Outcome } from "./outcome";

/** One that a penalty left out has no estimate, open limits, and the method "not selected". */
export interface SelectedInterval extends DrawnInterval {
  /** Whether at least half of the penalised refits used it. */
  selected: boolean;
  /** The share of the penalised refits in which it was not 0. */
  selectionFrequency: number;
}

const SURE_SELECTION = 0.9;

export function notSelected(settings: Confidence): DrawnInterval {
  const open = { estimate: null, lower: -Infinity, upper: Infinity };
  return { ...open, ...described(settings, "not selected"), monteCarloError: 0 };
}

/** Whether a penalty has held a quantity at 0 in too many draws for them to say anything of it. */
export function isHeldAtZero({ lower, upper }: DrawnInterval, frequency: number): boolean {
  return frequency < 0.5 && [lower, upper].every((limit) => limit === 0 || !Number.isFinite(limit));
}

/** `intervals` are those of the coefficients `kept`. */
export function withSelection(outcome: Outcome, kept: number[], intervals: DrawnInterval[]): SelectedInterval[] {
  const own = new Map(kept.map((j, i) => [j, intervals[i]]));
  return outcome.extra().map((selectionFrequency, j) => ({
    ...(own.get(j) ?? notSelected(outcome.settings)),
    selected: selectionFrequency >= 0.5,
    selectionFrequency,
  }));
}

/** For an outcome that holds the draws of just those coefficients that won the vote. */
export function votedCoefficients(outcome: Outcome): { kept: number[]; coefficients: SelectedInterval[] } {
  const kept = outcome.extra().flatMap((frequency, j) => (frequency >= 0.5 ? [j] : []));
  return { kept, coefficients: withSelection(outcome, kept, outcome.intervals()) };
}

/** A column that only just wins the vote was probably helped by the noise, and its interval does not allow for that. */
export function selectionWarnings(coefficients: SelectedInterval[]): string[] {
  const doubtful = coefficients.filter((each) => each.selected && each.selectionFrequency < SURE_SELECTION).length;
  if (doubtful === 0) return [];
  return [
    `The selection is in doubt: selectionFrequency is below ${SURE_SELECTION} for ${doubtful} of the selected columns. ` +
      "Their intervals lie too far from 0, and the others cover less often. A larger penaltyMultiplier selects fewer.",
  ];
}

/** The draws of every coefficient, which are 0 for one that is not `kept`. */
export function drawsOfAll(outcome: Outcome, kept: number[], count: number): Float64Array[] {
  const draws = outcome.rawDraws();
  const own = new Map(kept.map((j, i) => [j, draws[i]]));
  return Array.from({ length: count }, (_, j) => own.get(j) ?? new Float64Array(outcome.settings.draws));
}

/** The draws of the linear predictor at new rows, from those of the coefficients `kept`. */
export function predictorDraws(outcome: Outcome, at: Matrix, intercept: boolean, kept: number[]): Pointer {
  const { rows, columns, values } = withIntercept(at, intercept);
  const chosen = new Float64Array(rows * kept.length);
  for (let i = 0; i < rows; i++)
    for (const [k, j] of kept.entries()) chosen[i * kept.length + k] = values[i * columns + j];
  return outcome.session.wasm.predictorDraws(outcome.handle, outcome.session.write(chosen), rows);
}

export function predictions(
  outcome: Outcome,
  at: Matrix | undefined,
  intercept: boolean,
  kept: number[],
): { fitted?: DrawnInterval[]; predicted?: DrawnInterval[] } {
  if (!at) return {};
  const draws = predictorDraws(outcome, at, intercept, kept);
  return { fitted: outcome.intervals(draws), predicted: outcome.intervals(outcome.withNoise(draws)) };
}

/** How a message names a coefficient's column. */
export function columnName(index: number, intercept: boolean): string {
  return `column ${index - Number(intercept)} of x`;
}
