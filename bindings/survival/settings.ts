// Which options each survival method takes.
import { InputError, refuse } from "../input/input-error";
import { MAX_EXACT_ROWS, MAX_RAW_DRAWS, MAX_ROWS_TIMES_RATIOS, MAX_TIMES } from "../input/limits";
import { choiceOption, flagOption, numberOption, type OptionSet, peekOption, readOptions } from "../input/options";
import { drawWarnings, requireAffordable, SAMPLING_OPTIONS, type Sampled, type Sampling } from "../input/sampling";
import { NON_NEGATIVE } from "../input/values";
import {
  type Confidence,
  type Described,
  errorAbove,
  errorBelow,
  methodName,
  withWarnings,
} from "../intervals/interval";
import type { Computation, SurvivalMethod } from "./types";

export interface MethodSettings extends Sampling {
  method: SurvivalMethod;
  computation: Computation;
  midP: boolean;
  estimator: "kaplan-meier" | "median-unbiased";
  resolution: number;
}

/** The classical methods, in the order of the kernels' `Transform` enum. */
export const CLASSICAL_METHODS: readonly SurvivalMethod[] = [
  "greenwood-log",
  "greenwood-log-log",
  "greenwood-plain",
  "greenwood-arcsine",
  "thomas-grunkemeier",
];
export const ALL_METHODS: readonly SurvivalMethod[] = [
  "beta-product",
  "fiducial",
  "fiducial-conservative",
  ...CLASSICAL_METHODS,
];

const BETA_PRODUCT_OPTIONS = {
  computation: choiceOption<Computation>(["moments", "exact", "monte-carlo"]),
  midP: flagOption,
  estimator: choiceOption(["kaplan-meier", "median-unbiased"]),
  resolution: numberOption(NON_NEGATIVE, 0),
};
const CLASSICAL_OPTIONS = { estimator: choiceOption(["kaplan-meier"]) };
const DEFAULTS = readOptions(undefined, { ...BETA_PRODUCT_OPTIONS, ...SAMPLING_OPTIONS });

export function isFiducial({ method }: Pick<MethodSettings, "method">): boolean {
  return method === "fiducial" || method === "fiducial-conservative";
}

/** The number of draws that the method makes, which is 0 if it makes none. */
export function drawsOf(settings: MethodSettings): number {
  return isFiducial(settings) || settings.computation === "monte-carlo" ? settings.draws : 0;
}

/** The options of the method that was chosen, and the words that name the choice in a message. */
export function methodOptions(options: unknown, methods: readonly SurvivalMethod[]): [OptionSet, string] {
  const method = choiceOption(methods);
  const chosen = peekOption(options, "method", method);
  if (chosen !== "beta-product")
    return [
      { method, ...(isFiducial({ method: chosen }) ? SAMPLING_OPTIONS : CLASSICAL_OPTIONS) },
      `with method "${chosen}"`,
    ];
  const computation = peekOption(options, "computation", BETA_PRODUCT_OPTIONS.computation);
  const set = { method, ...BETA_PRODUCT_OPTIONS, ...(computation === "monte-carlo" && SAMPLING_OPTIONS) };
  return [set, `with method "beta-product" and computation "${computation}"`];
}

/** Fills in what the method takes no option for, and refuses a size that it cannot afford. */
export function completeSettings<Given extends Confidence>(
  given: Given,
  rows: number,
  times = 0,
): Given & MethodSettings {
  const settings = Object.assign({}, DEFAULTS, given) as Given & MethodSettings;
  if (times > MAX_TIMES) refuse("time.length", times, `at most ${MAX_TIMES}: for more, use survivalCurve`);
  requireAffordable(Math.max(rows, times), drawsOf(settings), 'the default method, "beta-product" by "moments"');
  if (settings.computation === "exact" && rows > MAX_EXACT_ROWS)
    throw new InputError(`time has ${rows} rows; computation "exact" takes at most ${MAX_EXACT_ROWS}: use "moments"`);
  if (settings.method === "thomas-grunkemeier" && rows * (times || rows) > MAX_ROWS_TIMES_RATIOS)
    throw new InputError(
      `time has ${rows} rows; with method "thomas-grunkemeier", rows × times must be at most ${MAX_ROWS_TIMES_RATIOS}: ` +
        "use survivalAt with fewer times",
    );
  return settings;
}

export function requireRawDrawsFit(rows: number, draws: number): void {
  if (rows * draws > MAX_RAW_DRAWS)
    throw new InputError(
      `draws is ${draws} with ${rows} rows; for rawDraws, rows × draws must be at most ${MAX_RAW_DRAWS}`,
    );
}

export function survivalMethodName(name: string, { computation, midP }: MethodSettings): string {
  return methodName(name, computation !== "moments" && computation, midP && "mid-p");
}

export function smallestError(settings: Confidence): number {
  return Math.max(errorBelow(settings), errorAbove(settings));
}

/** Adds the warnings, and the fields of a simulated result if it is one. */
export function finishResult<Result extends Described>(
  result: Result,
  settings: MethodSettings & Confidence,
  monteCarloError: number,
  warnings: string[] = [],
): Result & Partial<Sampled> {
  const draws = drawsOf(settings);
  if (draws === 0) return withWarnings(result, warnings);
  Object.assign(result, { draws, seed: settings.seed, monteCarloError });
  // Mid-p pools the draws of both variables.
  return withWarnings(result, [...warnings, ...drawWarnings(draws, (settings.midP ? 2 : 1) * smallestError(settings))]);
}
