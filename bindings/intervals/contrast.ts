import {
  choiceOption,
  numberOption,
  type Option,
  type OptionSet,
  peekOption,
  readOptions,
  type Settings,
} from "../input/options";
import type { Range } from "../input/values";
import { CONFIDENCE_OPTIONS, type Confidence, type Interval, interval, type TestOptions } from "./interval";

/** Always the second sample against the first. Efficacy is 1 − ratio. */
export type Contrast = "difference" | "ratio" | "odds-ratio" | "efficacy";

export interface ComparisonOptions<Allowed extends Contrast = Contrast> extends TestOptions {
  /** Default `"difference"`. */
  contrast?: Allowed;
}

/** An interval for a contrast of two samples, with its test. */
export interface Comparison extends Interval {
  pValue: number;
  nullValue: number;
  contrast: Contrast;
}

export interface ComparisonSettings extends Confidence {
  contrast: Contrast;
  nullValue: number;
}

/** In the order of the kernels' `Contrast` enum. */
export const CONTRASTS: readonly Contrast[] = ["difference", "ratio", "odds-ratio", "efficacy"];

export const UNIT_DIFFERENCE: Range = { min: -1, max: 1, text: "a number from -1 to 1" };
export const ANY_DIFFERENCE: Range = { min: -Infinity, max: Infinity, text: "a number" };
export const ANY_SIZE: Range = { min: 0, max: Infinity, text: "a number, 0 or more" };
const EFFICACY: Range = { min: -Infinity, max: 1, text: "a number, at most 1" };

function nullOption(contrast: Contrast, difference: Range): Option<number> {
  if (contrast === "difference") return numberOption(difference, 0);
  return contrast === "efficacy" ? numberOption(EFFICACY, 0) : numberOption(ANY_SIZE, 1);
}

/** Makes the reader of a comparison's options. The null value's range and default follow the contrast. */
export function comparisonReader<Extra extends OptionSet>(
  contrasts: readonly Contrast[],
  difference: Range,
  extra: Extra,
): (options: unknown, context?: string) => ComparisonSettings & Settings<Extra> {
  const contrast = choiceOption(contrasts);
  const sets = contrasts.map((name) => ({
    ...CONFIDENCE_OPTIONS,
    contrast,
    nullValue: nullOption(name, difference),
    ...extra,
  }));
  return (options, context) => {
    const set = sets[contrasts.indexOf(peekOption(options, "contrast", contrast))];
    return readOptions(options, set, context) as ComparisonSettings & Settings<Extra>;
  };
}

/** NaN where the contrast is undefined, as for 0/0. */
export function contrastOf(contrast: Contrast, first: number, second: number): number {
  if (contrast === "difference") return second - first;
  if (contrast === "odds-ratio") return (second * (1 - first)) / (first * (1 - second));
  return contrast === "ratio" ? second / first : 1 - second / first;
}

export function comparison(
  estimate: number,
  limits: number[],
  settings: ComparisonSettings,
  method: string,
): Comparison {
  const result = interval(estimate, limits, settings, method) as Comparison;
  result.contrast = settings.contrast;
  return result;
}
