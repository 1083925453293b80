// Intervals from a kernel's distribution or draws.
import {
  type Confidence,
  type Described,
  errorAbove,
  errorBelow,
  type Interval,
  interval,
} from "../intervals/interval";
import type { Pointer } from "../wasm/bridge";
import type {
  BatchedDrawKernels,
  Distribution,
  DistributionKernels,
  DrawKernels,
  SessionWith,
  WeightedDrawKernels,
} from "../wasm/summary";
import type { ChainInterval, DrawnInterval, Mixing } from "./types";

/** A quantity's least and greatest value. Estimates and limits are held within them. */
export type Bounds = readonly [number, number];

export const UNBOUNDED: Bounds = [-Infinity, Infinity];
export const HALF_LINE: Bounds = [0, Infinity];
export const UNIT: Bounds = [0, 1];

/** The bounds of every quantity, or of each by its index. */
export type BoundsOf = Bounds | ((index: number) => Bounds);

/** As in assembly/numeric/draw-summary.ts. */
const SUMMARY_SIZE = 6;

export function described({ level, alternative }: Confidence, method: string): Described {
  return { level, alternative, method };
}

/** From an estimate and two limits. */
export function boundedInterval(values: number[], settings: Confidence, method: string, bounds: Bounds): Interval {
  const [estimate, ...limits] = values.map((value) => Math.min(Math.max(value, bounds[0]), bounds[1]));
  return interval(estimate, limits, settings, method);
}

/** The median and the quantiles of a distribution. */
export function distributionInterval(
  session: SessionWith<DistributionKernels>,
  distribution: Distribution,
  settings: Confidence,
  method: string,
  bounds: Bounds = UNBOUNDED,
): Interval {
  const summary = session.wasm.summariseDistribution(distribution, errorBelow(settings), errorAbove(settings));
  return boundedInterval(session.read(summary), settings, method, bounds);
}

function unpack(summaries: number[], settings: Confidence, method: string, bounds: BoundsOf): ChainInterval[] {
  return Array.from({ length: summaries.length / SUMMARY_SIZE }, (_, index) => {
    const at = index * SUMMARY_SIZE;
    const [monteCarloError, effectiveSampleSize, rHat] = summaries.slice(at + 3, at + SUMMARY_SIZE);
    const own = typeof bounds === "function" ? bounds(index) : bounds;
    const limits = boundedInterval(summaries.slice(at, at + 3), settings, method, own);
    return { ...limits, monteCarloError, effectiveSampleSize, rHat };
  });
}

/** An interval for each quantity. Each one's draws lie together, chain after chain. */
export function chainIntervals(
  session: SessionWith<DrawKernels>,
  columns: Pointer,
  settings: Confidence & { draws: number; chains: number },
  method: string,
  bounds: BoundsOf = UNBOUNDED,
): ChainInterval[] {
  const { draws, chains } = settings;
  const summaries = session.wasm.summariseDraws(columns, draws, chains, errorBelow(settings), errorAbove(settings));
  return unpack(session.read(summaries), settings, method, bounds);
}

/** The same for independent draws. */
export function drawnIntervals(
  session: SessionWith<DrawKernels>,
  columns: Pointer,
  settings: Confidence & { draws: number },
  method: string,
  bounds: BoundsOf = UNBOUNDED,
): DrawnInterval[] {
  const intervals = chainIntervals(session, columns, { ...settings, chains: 0 }, method, bounds);
  return intervals.map(({ effectiveSampleSize: _size, rHat: _rHat, ...rest }) => rest);
}

/** The same for independent draws with importance weights. */
export function weightedIntervals(
  session: SessionWith<WeightedDrawKernels>,
  columns: Pointer,
  weights: Pointer,
  settings: Confidence,
  method: string,
  bounds: BoundsOf = UNBOUNDED,
): (DrawnInterval & Omit<Mixing, "rHat">)[] {
  const summaries = session.wasm.summariseWeightedDraws(columns, weights, errorBelow(settings), errorAbove(settings));
  return unpack(session.read(summaries), settings, method, bounds).map(({ rHat: _rHat, ...rest }) => rest);
}

/** The same for independent batches of dependent draws, which lie batch after batch. */
export function batchedIntervals(
  session: SessionWith<BatchedDrawKernels>,
  columns: Pointer,
  settings: Confidence & { draws: number; batches: number },
  method: string,
  bounds: BoundsOf = UNBOUNDED,
): (DrawnInterval & Omit<Mixing, "rHat">)[] {
  const { draws, batches } = settings;
  const [below, above] = [errorBelow(settings), errorAbove(settings)];
  const summaries = session.wasm.summariseBatchedDraws(columns, draws, batches, below, above);
  return unpack(session.read(summaries), settings, method, bounds).map(({ rHat: _rHat, ...rest }) => rest);
}

export function named<Name extends string, Value>(names: readonly Name[], values: Value[]): Record<Name, Value> {
  return Object.fromEntries(names.map((name, i) => [name, values[i]])) as Record<Name, Value>;
}
