import { InputError, refuse } from "./input-error";
import { MAX_DRAWS, MAX_ROWS_TIMES_DRAWS, MIN_DRAWS } from "./limits";
import { numberOption, type Option } from "./options";

/** Options of everything that simulates. */
export interface SamplingOptions {
  /** The number of simulated draws. Default 10,000. */
  draws?: number;
  /** A whole number from 0 to 2⁵³ − 1. It is fixed by default, so a rerun agrees. */
  seed?: number;
  /** Called with the fraction done, from 0 to 1. Throw from it to cancel. */
  onProgress?: (fraction: number) => void;
}

/** Fields of every result that was simulated. */
export interface Sampled {
  draws: number;
  seed: number;
  /** The standard error from simulation: of the p-value for a test of whole curves, else the largest of a limit. */
  monteCarloError: number;
}

export interface Sampling {
  draws: number;
  seed: number;
  onProgress: ((fraction: number) => void) | undefined;
}

export const SAMPLING_OPTIONS: { [Name in keyof Sampling]: Option<Sampling[Name]> } = {
  draws: numberOption(
    { min: MIN_DRAWS, max: MAX_DRAWS, whole: true, text: `a whole number from ${MIN_DRAWS} to ${MAX_DRAWS}` },
    10_000,
  ),
  seed: numberOption({ min: 0, max: Number.MAX_SAFE_INTEGER, whole: true, text: "a whole number, 0 to 2^53 - 1" }, 1),
  onProgress: (value, name) =>
    value === undefined || typeof value === "function"
      ? (value as Sampling["onProgress"])
      : refuse(name, value, "a function"),
};

/** `cheaper` names a computation that needs no draws. */
export function requireAffordable(rows: number, draws: number, cheaper: string): void {
  if (rows * draws <= MAX_ROWS_TIMES_DRAWS) return;
  throw new InputError(
    `draws is ${draws} with ${rows} rows; rows × draws must be at most ${MAX_ROWS_TIMES_DRAWS}: ` +
      `use fewer draws, or ${cheaper}`,
  );
}

/** Shares one progress callback among the stages of a call, so that it rises to 1 and never falls. */
export class ProgressReport {
  private reported = -1;

  constructor(private readonly onProgress: Sampling["onProgress"]) {}

  /** What the kernel of one of several equal stages calls. Undefined if nobody is listening. */
  stage(index = 0, stages = 1): ((fraction: number) => number) | undefined {
    return this.onProgress && ((fraction) => this.report(Math.min((index + fraction) / stages, 0.99)));
  }

  finish(): void {
    this.report(1);
  }

  private report(fraction: number): number {
    const { onProgress } = this;
    if (fraction > this.reported) {
      this.reported = fraction;
      onProgress?.(fraction);
    }
    return 0;
  }
}

/** A limit is an order statistic of the draws, and there must be one that far out. */
export function drawWarnings(draws: number, error: number): string[] {
  const needed = Math.ceil((1 - 1e-9) / error) - 1;
  return draws < needed ? [`The limits are left open, because this level needs at least ${needed} draws.`] : [];
}
