export { locateModel, modelPeak, modeOf, sampleModel } from "../models/model";
export { summariseDistribution } from "../numeric/distribution-summary";
export { summariseDraws } from "../numeric/draw-summary";
export { allocate, release } from "../numeric/scratch";
export {
  additiveIntercept,
  additiveMixture,
  additivePredictions,
  componentIntervals,
  modelTable,
  weighModels,
} from "../regression/additive";
export { sigmaInterval } from "../regression/fit-mixture";
export {
  drawMeans,
  forestDraws,
  forestMixture,
  growForest,
  treeLeaves,
  treeSquares,
  weighTrees,
} from "../regression/forest";
export { searchModels } from "../regression/group-lasso";
export {
  coefficientIntervals,
  dependentColumn,
  factorDesign,
  fitLinear,
  leverages,
  linearDraws,
  linearMixture,
  linearPredictions,
  linearSquares,
} from "../regression/linear";
export { fitPermutations, linearProbabilities, searchPermutations } from "../regression/mismatch";
export { addErrors, curveModel, curveSigmas, leastCurveSquares } from "../regression/nonlinear";
export { coefficientProduct, tailsAt } from "../regression/product";
export { makeSplines, splineSizes } from "../regression/spline";
export {
  prepareWavelet,
  sampleWavelet,
  waveletCurve,
  waveletDraws,
  waveletInclusion,
  waveletNoise,
  waveletSigmas,
} from "../regression/wavelet";
export { waveletTransform } from "../regression/wavelet-transform";
