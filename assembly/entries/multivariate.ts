export { locateModel, modelPeak, modeOf, sampleModel } from "../models/model";
export { ballCentre, ballDistances } from "../multivariate/balls";
export { sampleCliques } from "../multivariate/clique-chain";
export { enumerateCliques } from "../multivariate/clique-enumeration";
export { covarianceColumns, covarianceDraws } from "../multivariate/covariance-draws";
export { gaussianDensity, hasTiedEigenvalues, takeSingularShare } from "../multivariate/gaussian";
export { sampleGraded } from "../multivariate/graded/chain";
export { checkFit, expectedStatistics } from "../multivariate/graded/checks";
export { densestDraws, envelope, expectedResponseDraws, standardErrorDraws } from "../multivariate/graded/curves";
export { boundShares, gradedFit, scoreDraws, standardisedDraws } from "../multivariate/graded/fit";
export { questionnaireOf } from "../multivariate/graded/items";
export { respondentDraws } from "../multivariate/graded/respondents";
export { rotatedDraws } from "../multivariate/graded/rotated";
export { hostedGaussian } from "../multivariate/hosted-gaussian";
export { maternModel, squaredDistances } from "../multivariate/matern";
export {
  fitMovingAverage,
  movingAverageCoefficient,
  movingAverageDraws,
  movingAverageMeans,
  movingAverageVariance,
  sinePowers,
} from "../multivariate/moving-average";
export { coMembership, likeliestPartitions } from "../multivariate/partitions";
export { eigenvalueSpread, sampleRotations } from "../multivariate/rotation";
export { dependentColumn, sampleCentre, sampleOf, sampleScales } from "../multivariate/sample";
export { sampleSparseFactor, singularRow } from "../multivariate/sparse-chain";
export { sampleInverseWishart } from "../multivariate/wishart";
export { summariseDistribution } from "../numeric/distribution-summary";
export { summariseDraws } from "../numeric/draw-summary";
export { allocate, release } from "../numeric/scratch";
