export { InputError } from "./input/input-error";
export type { Sampled, SamplingOptions } from "./input/sampling";
export type { Comparison, ComparisonOptions, Contrast } from "./intervals/contrast";
export type { Alternative, Interval, IntervalOptions, MidPOption, TestOptions } from "./intervals/interval";
export {
  type CompareMeansOptions,
  compareMeans,
  type MeanOptions,
  type MeanSummary,
  meanInterval,
} from "./intervals/means";
export { meld, type OneSampleProcedure } from "./intervals/meld";
export {
  type Counts,
  comparePairedProportions,
  compareProportions,
  type PairedCounts,
  type ProportionOptions,
  proportionInterval,
} from "./intervals/proportions";
export { compareMedians, compareQuantiles, medianInterval, quantileInterval } from "./intervals/quantiles";
export { compareRates, type RateCounts, rateInterval } from "./intervals/rates";
export { compareSurvivalCurves, survivalBand, testSurvivalCurve } from "./survival/bands";
export { compareSurvivalAt, compareSurvivalQuantiles, type SurvivalComparisonOptions } from "./survival/compare";
export { survivalAt, survivalCurve } from "./survival/curve";
export { logRankTest } from "./survival/log-rank";
export { survivalQuantile } from "./survival/quantile";
export type * from "./survival/types";
export { ConvergenceError } from "./wasm/convergence-error";
