export { locateModel, modelPeak, modeOf, sampleModel } from "../models/model";
export { userModel } from "../models/user-model";
export { summariseDistribution } from "../numeric/distribution-summary";
export { summariseDraws, summariseWeightedDraws } from "../numeric/draw-summary";
export { allocate, release } from "../numeric/scratch";
export { sizeMasses, sizeSpan } from "../parametric/binomial-size";
export { columnCorrelations, largestStudentLimits, standardColumns } from "../parametric/columns";
export { groupWithCommonVariance } from "../parametric/common-variance";
export { tallyCounts } from "../parametric/counts";
export { effectiveDoseDraws } from "../parametric/effective-dose";
export { dependentColumn, largestMeanDraws, weightedBatchError } from "../parametric/largest-mean";
export { commonScale, ownScale, vanishingScale } from "../parametric/logistic-scale";
export { largestErrorDraws, logMoments, logRatios, ratioLimits } from "../parametric/lognormal";
export { fitPareto, paretoDraws, paretoExcess, paretoScale, paretoShape } from "../parametric/pareto";
export { scanThresholds, thresholdDraws, thresholdsAbove } from "../parametric/pareto-threshold";
export { leadingCodes, leadingProbabilities, probabilityTogether } from "../parametric/partitions";
export { fitRayleigh, rayleighMeans } from "../parametric/rayleigh";
export {
  rayleighDraws,
  rayleighHazard,
  rayleighQuantile,
  rayleighRate,
  rayleighShape,
  rayleighSurvival,
} from "../parametric/rayleigh-laws";
export {
  commonReliability,
  commonReliabilityDraws,
  meanCommonReliability,
  separateReliabilityDraws,
} from "../parametric/reliability";
export { shortestOfDraws, summariseShortest } from "../parametric/shortest";
export { sizeBox } from "../parametric/size-boxes";
export { sizeSetDraws } from "../parametric/size-sampler";
export { groupWithUnequalVariances } from "../parametric/unequal-variances";
