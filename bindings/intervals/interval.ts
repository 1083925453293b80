import { choiceOption, numberOption, type Option } from "../input/options";
import type { CoreSession, Procedure } from "../wasm/core";

/** `"less"` gives an upper limit alone and tests for a value below the null; `"greater"` is its mirror. */
export type Alternative = "two-sided" | "less" | "greater";

export interface IntervalOptions {
  /** The confidence level. Default 0.95. */
  level?: number;
  /** Default `"two-sided"`, with equal tails. */
  alternative?: Alternative;
}

export interface TestOptions extends IntervalOptions {
  /** The value to test. A comparison tests equality by default; one sample is tested only if this is given. */
  nullValue?: number;
}

export interface MidPOption {
  /** Shorter limits that cover on average, but not always. */
  midP?: boolean;
}

/** What every result says about itself. */
export interface Described {
  level: number;
  alternative: Alternative;
  method: string;
  /** Present only where the result needs a caveat. */
  warnings?: string[];
}

/** A confidence interval. An open limit is ±Infinity or the parameter's bound. */
export interface Interval extends Described {
  /** Null where no estimate exists. */
  estimate: number | null;
  lower: number;
  upper: number;
  /** Present when a null value was tested. */
  pValue?: number;
  nullValue?: number;
}

export interface Confidence {
  level: number;
  alternative: Alternative;
}

export const CONFIDENCE_OPTIONS: { [Name in keyof Confidence]: Option<Confidence[Name]> } = {
  level: numberOption({ min: 1e-12, max: 1 - 2 ** -53, text: "below 1 and at least 1e-12, such as 0.95" }, 0.95),
  alternative: choiceOption(["two-sided", "less", "greater"]),
};

/** The error allowed below the lower limit, which is 0 where that side is open. */
export function errorBelow({ level, alternative }: Confidence): number {
  return alternative === "less" ? 0 : alternative === "greater" ? 1 - level : (1 - level) / 2;
}

export function errorAbove({ level, alternative }: Confidence): number {
  return alternative === "greater" ? 0 : alternative === "less" ? 1 - level : (1 - level) / 2;
}

/** A procedure's lower limit, upper limit, p-value and Monte Carlo error. */
export function summarise(
  session: CoreSession,
  procedure: Procedure,
  settings: Confidence & { nullValue?: number },
  draws = 0,
): number[] {
  const { nullValue = Number.NaN } = settings;
  return session.read(session.wasm.summarise(procedure, errorBelow(settings), errorAbove(settings), nullValue, draws));
}

/** Builds a result from an estimate, which is NaN if there is none, and a summary. */
export function interval(
  estimate: number,
  [lower, upper, pValue]: number[],
  { level, alternative, nullValue }: Confidence & { nullValue?: number },
  method: string,
): Interval {
  // Adding 0 turns −0 into 0.
  const result: Interval = {
    estimate: Number.isNaN(estimate) ? null : estimate + 0,
    lower: lower + 0,
    upper: upper + 0,
    level,
    alternative,
    method,
  };
  if (nullValue !== undefined) {
    result.pValue = pValue;
    result.nullValue = nullValue;
  }
  return result;
}

/** A method's name, with whichever of its variants apply in brackets. */
export function methodName(name: string, ...variants: (string | false)[]): string {
  return variants.some(Boolean) ? `${name} (${variants.filter(Boolean).join(", ")})` : name;
}

export function withWarnings<Result extends Described>(result: Result, warnings: string[]): Result {
  if (warnings.length > 0) result.warnings = warnings;
  return result;
}
