import binary from "../../build/parametric.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { SampledModelKernels } from "./model";
import type { Distribution, DistributionKernels, DrawKernels, WeightedDrawKernels } from "./summary";

export type RayleighFit = Handle<"rayleigh fit">;
type LogisticScale = Handle<"logistic scale">;
type ParetoFit = Handle<"pareto fit">;
type ThresholdScan = Handle<"threshold scan">;
type Columns = Handle<"columns">;
type Partitions = Handle<"partitions">;
type LogRatios = Handle<"log ratios">;
type Counts = Handle<"counts">;

/** A sampler's last arguments. */
export type Run = [draws: number, seed: number, onProgress: number];

/** The exports of assembly/entries/parametric.ts. */
interface Kernels extends DistributionKernels, WeightedDrawKernels, DrawKernels, SampledModelKernels {
  fitRayleigh(values: Pointer): RayleighFit;
  rayleighMeans(fit: RayleighFit): Pointer;
  rayleighShape(fit: RayleighFit): Distribution;
  rayleighRate(fit: RayleighFit): Distribution;
  rayleighQuantile(fit: RayleighFit, p: number): Distribution;
  rayleighSurvival(fit: RayleighFit, time: number): Distribution;
  rayleighHazard(fit: RayleighFit, time: number): Distribution;
  rayleighDraws(fit: RayleighFit, ...run: Run): Pointer;

  ownScale(values: Pointer, usesPivot: boolean): LogisticScale;
  commonScale(strength: Pointer, stress: Pointer, usesPivot: boolean): LogisticScale;
  vanishingScale(scale: LogisticScale): number;
  commonReliability(scale: LogisticScale): Distribution;
  meanCommonReliability(scale: LogisticScale): number;
  commonReliabilityDraws(scale: LogisticScale, ...run: Run): Pointer;
  separateReliabilityDraws(strength: LogisticScale, stress: LogisticScale, ...run: Run): Pointer;

  fitPareto(excesses: Pointer): ParetoFit | 0;
  paretoShape(fit: ParetoFit): Distribution;
  paretoScale(fit: ParetoFit): Distribution;
  paretoExcess(fit: ParetoFit, rarity: number): Distribution;
  paretoDraws(fit: ParetoFit, threshold: number, rarities: Pointer, ...run: Run): Pointer;
  scanThresholds(values: Pointer, first: number, last: number, onProgress: number): ThresholdScan;
  thresholdsAbove(scan: ThresholdScan, p: number): number;
  thresholdDraws(scan: ThresholdScan, shares: Pointer, ...run: Run): Pointer;
  summariseShortest(law: Distribution, error: number): Pointer;
  shortestOfDraws(columns: Pointer, column: number, draws: number, error: number): Pointer;

  standardColumns(values: Pointer, rows: number): Columns;
  columnCorrelations(columns: Columns): Pointer;
  dependentColumn(columns: Columns): number;
  largestStudentLimits(columns: Columns, below: number, above: number): Pointer;
  largestMeanDraws(columns: Columns, ...run: Run): Pointer;
  weightedBatchError(values: Pointer, weights: Pointer, below: number, above: number): number;

  groupWithCommonVariance(values: Pointer, sizes: Pointer, leaders: number): Partitions;
  groupWithUnequalVariances(values: Pointer, sizes: Pointer, leaders: number): Partitions;
  leadingCodes(partitions: Partitions): Pointer;
  leadingProbabilities(partitions: Partitions): Pointer;
  probabilityTogether(partitions: Partitions, mask: number): number;

  effectiveDoseDraws(
    doses: Pointer,
    events: Pointer,
    others: Pointer,
    p: number,
    chains: number,
    burnIn: number,
    ...run: Run
  ): Pointer;

  logMoments(values: Pointer): Pointer;
  logRatios(means: Pointer, variances: Pointer, sizes: Pointer): LogRatios;
  largestErrorDraws(pairs: LogRatios, hasLower: boolean, hasUpper: boolean, ratios: Pointer, ...run: Run): Pointer;
  ratioLimits(pairs: LogRatios, down: number, up: number): Pointer;

  tallyCounts(counts: Pointer): Counts;
  sizeSpan(counts: Counts, p: number): Pointer;
  sizeMasses(counts: Counts, p: number, first: number, length: number): Pointer;
  sizeSetDraws(counts: Counts, ...run: Run): Pointer;
  sizeBox(columns: Pointer, level: number, contains: boolean): Pointer;
}

export type ParametricSession = Session<Kernels>;

export const runParametric = /* @__PURE__ */ bridge<Kernels>(binary);
