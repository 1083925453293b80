// The options and limits that the refitted models share.
import { InputError } from "../input/input-error";
import { MIN_DRAWS } from "../input/limits";
import { numberOption } from "../input/options";
import { POSITIVE, type Range } from "../input/values";
import { extentOf } from "../models/arrays";
import { countOption, drawOptions } from "../models/options";

export interface SigmaOption {
  /** The standard deviation of the errors, if it is known. */
  sigma?: number;
}

export interface PenaltyOption {
  /** The weight of the penalty. By default it is cross-validated. */
  penalty?: number;
}

export interface MultiplierOption {
  /** Multiplies the penalty. Above 1, fewer columns are selected. Default 1. */
  penaltyMultiplier?: number;
}

/** Two in each fold of the cross-validation. */
export const MIN_ROWS = 20;

const DRAWS = 1000;
const MAX_DRAWS = 100_000;

/** A few minutes' multiplications. */
export const MAX_WORK = 2e11;

export const REFIT_OPTIONS = { ...drawOptions(DRAWS), draws: countOption(MIN_DRAWS, MAX_DRAWS, DRAWS) };

/** The kernels take 0 for a value that they are to find. */
export const sigmaOption = numberOption(POSITIVE, 0);
export const penaltyOption = numberOption(POSITIVE, 0);
/** For a penalty that has no units. */
export const plainPenaltyOption = numberOption({ min: 1e-6, max: 1e6, text: "a number from 1e-6 to 1e6" }, 0);
export const multiplierOption = numberOption({ min: 0.1, max: 10, text: "a number from 0.1 to 10" }, 1);

export const BINARY: Range = { min: 0, max: 1, whole: true, text: "0 or 1" };

/** The costs are rough counts of multiplications: for each draw, and for tuning before them. */
export function requireWork(draws: number, eachDraw: number, tuning = 0): void {
  const most = Math.floor((MAX_WORK - tuning) / eachDraw);
  if (draws <= most) return;
  throw new InputError(
    most < MIN_DRAWS
      ? "the data are too large: fitting them would take more than a few minutes"
      : `draws is ${draws}; it must be at most ${most} for data of this size`,
  );
}

/** A given sigma or penalty that is many orders of magnitude from the responses is in other units. */
export function requireInScale(given: Record<string, number>, responses: Float64Array): void {
  const [least, most] = extentOf(responses);
  const [floor, ceiling] = [1e-9 * (most - least), 1e9 * Math.max(most, -least)];
  for (const [name, value] of Object.entries(given))
    if (value !== 0 && (value < floor || value > ceiling))
      throw new InputError(`${name} is ${value}; it must be within a factor of 1e9 of the size of the responses`);
}
