export { raschAbilities } from "../automatic/ability";
export { completeMatrix, fillCellDraws, indexCells, supportedRank } from "../automatic/completion";
export { sampleExtended } from "../automatic/langevin";
export { logisticRegression } from "../automatic/logistic";
export { networkRegression } from "../automatic/network";
export { rankItems } from "../automatic/ranking";
export { raschModel } from "../automatic/rasch";
export {
  addNoise,
  createSampler,
  meansOfDraws,
  outcomeDraws,
  outcomeExtra,
  outcomeFigures,
  predictorDraws,
  sigmaLimits,
  toProbabilities,
} from "../automatic/report";
export { simulatorArray, userSimulator } from "../automatic/simulator";
export { sparseLogistic } from "../automatic/sparse-logistic";
export { sparseRegression } from "../automatic/sparse-regression";
export { tensorRegression } from "../automatic/tensor";
export { userPredictor } from "../automatic/user-predictor";
export { refitBinary, refitContinuous } from "../automatic/user-refit";
export { summariseDraws } from "../numeric/draw-summary";
export { allocate, release } from "../numeric/scratch";
