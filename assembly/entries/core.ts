export {
  binomialVariables,
  jeffreysVariables,
  poissonVariables,
  powerMeanVariables,
  proportionProcedure,
  rateProcedure,
} from "../meld/counts";
export { meldCounts } from "../meld/fisher";
export { meanAndDeviation, meanProcedure, meldMeans } from "../meld/means";
export { meldLadders } from "../meld/meld-ladders";
export { meldUsers } from "../meld/meld-rungs";
export { meldRates } from "../meld/meld-variables";
export { meldPairs } from "../meld/paired";
export { summarise } from "../meld/procedure";
export { quantileProcedure, sampleQuantile, sorted } from "../meld/sample-quantile";
export { userDoubt, userProcedure } from "../meld/tabulate";
export { allocate, release } from "../numeric/scratch";
export { distributionValue, distributionValues } from "../special/batch";
export { bandMedians, bandSummary, drawBand } from "../survival/band";
export { betaProductLaw, momentProduct } from "../survival/beta-product";
export { classicalBand } from "../survival/classical-band";
export { curveColumns } from "../survival/curve";
export { exactProduct } from "../survival/exact-product";
export { fiducialLaw, lifetimeDraws, lifetimeProcedure, medianOfDraws } from "../survival/fiducial";
export { greenwoodLaw } from "../survival/greenwood";
export { lifetimeEstimate, lifetimeQuantile } from "../survival/lifetime";
export { logLinearChain } from "../survival/log-linear";
export { logRank } from "../survival/log-rank";
export { estimateAt, meldSurvival } from "../survival/meld-survival";
export { productByContour, productByDraws, productByMoments, productValues } from "../survival/product-values";
export { gapBelow, lastTime, pooledTimes, tableColumn, tabulateRisk, withOpeningRows } from "../survival/risk-table";
export { sampledProduct } from "../survival/sampled-product";
