// Reads what a kernel of the family hands back, and builds the parts that its results share.
import { InputError } from "../input/input-error";
import { ProgressReport, type Sampled } from "../input/sampling";
import { type Described, errorAbove, errorBelow, type Interval, interval } from "../intervals/interval";
import { type BoundsOf, drawnIntervals } from "../models/intervals";
import type { DrawSettings } from "../models/options";
import { sampledRun, splitDraws } from "../models/run";
import type { DrawnInterval } from "../models/types";
import { type AutomaticSession, type OutcomeHandle, runAutomatic, type Sampler } from "../wasm/automatic";
import type { Pointer } from "../wasm/bridge";

/** What a result from refits says of its run. */
export interface Refitted extends Described, Sampled {}

/** The same, where the worst fits are rejected. */
export interface Fenced extends Refitted {
  /** The share of refits that were kept. The others were replaced. */
  acceptanceRate: number;
}

export const METHOD = "approximate fiducial";

/** In the order of their codes in assembly/automatic/scheme.ts. */
const REFUSALS = [
  "none",
  "dependent",
  "separated",
  "noNoise",
  "rankTooHigh",
  "tooFewDraws",
  "noiseUnused",
  "weakPenalty",
] as const;

/** The message for each reason that a kernel may give, from the column or the rank that it concerns. */
export type Refusals = Partial<Record<(typeof REFUSALS)[number], (detail: number) => string>>;

const COMMON_REFUSALS: Refusals = {
  noNoise: () => "the model fits the data exactly, or leaves no degrees of freedom to estimate sigma: give sigma",
  separated: () => "the data are separated: the model can tell the 0s from the 1s, so its best fit is infinite",
};

/** Below this, normal limits are more than 4% shorter than Student's. */
const FEW_DEGREES = 30;

export class Outcome {
  readonly detail: number;
  readonly acceptanceRate: number;
  readonly penalty: number;
  /** Each quantity's lie together. */
  readonly draws: Pointer;
  private readonly sigmaEstimate: number;
  /** 0 where sigma was given, or there is none. */
  private readonly degrees: number;

  constructor(
    readonly session: AutomaticSession,
    readonly handle: OutcomeHandle,
    readonly settings: DrawSettings,
    refusals: Refusals,
  ) {
    const [code, ...figures] = session.read(session.wasm.outcomeFigures(handle));
    [this.detail, this.acceptanceRate, this.sigmaEstimate, this.degrees, this.penalty] = figures;
    const message = { ...COMMON_REFUSALS, ...refusals }[REFUSALS[code]];
    if (message) throw new InputError(message(this.detail));
    this.draws = session.wasm.outcomeDraws(handle);
  }

  extra(): number[] {
    return this.session.read(this.session.wasm.outcomeExtra(this.handle));
  }

  /** Their estimates are means, as in Du (2024). */
  intervals(columns: Pointer = this.draws, bounds?: BoundsOf): DrawnInterval[] {
    const { session, settings } = this;
    const means = session.read(session.wasm.meansOfDraws(columns, settings.draws));
    const intervals = drawnIntervals(session, columns, settings, METHOD, bounds);
    return intervals.map((each, i) => ({ ...each, estimate: means[i] + 0 }));
  }

  rawDraws(): Float64Array[] {
    return splitDraws(this.session.readDraws(this.draws), this.settings.draws);
  }

  /** `given` is 0 where sigma was estimated. */
  sigma(given: number): Interval {
    const { session, settings } = this;
    if (given > 0) return interval(given, [given, given], settings, "given");
    const limits = session.wasm.sigmaLimits(this.handle, errorBelow(settings), errorAbove(settings));
    const [estimate, ...rest] = session.read(limits);
    return interval(estimate, rest, settings, "approximate chi-square");
  }

  /** From mean responses to new ones, in place. */
  withNoise(columns: Pointer): Pointer {
    return this.session.wasm.addNoise(columns, this.sigmaEstimate, this.settings.seed);
  }

  run(intervals: { monteCarloError: number }[], warnings: string[] = []): Refitted {
    return sampledRun(this.settings, METHOD, [{ monteCarloError: 0 }, ...intervals], warnings);
  }

  /** For a model whose estimate of sigma is taken as the truth. */
  fencedRun(intervals: { monteCarloError: number }[], warnings: string[] = []): Fenced {
    const isRough = this.degrees > 0 && this.degrees < FEW_DEGREES;
    const rough = `Sigma is taken as known but has only ${this.degrees} degrees of freedom, so the intervals are too short.`;
    return { ...this.run(intervals, isRough ? [...warnings, rough] : warnings), acceptanceRate: this.acceptanceRate };
  }
}

/** Runs a kernel that refits, and builds the result from its outcome. */
export function refit<Result>(
  settings: DrawSettings,
  refusals: Refusals,
  kernel: (session: AutomaticSession, sampler: Sampler) => OutcomeHandle,
  build: (outcome: Outcome) => Result,
): Result {
  return runAutomatic((session) => {
    const progress = new ProgressReport(settings.onProgress);
    const sampler = session.wasm.createSampler(settings.draws, settings.seed, session.lend(progress.stage()));
    const result = build(new Outcome(session, kernel(session, sampler), settings, refusals));
    progress.finish();
    return result;
  });
}
