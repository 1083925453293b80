export { locateModel, modelPeak, modeOf, sampleModel } from "../models/model";
export { userModel } from "../models/user-model";
export { summariseDistribution } from "../numeric/distribution-summary";
export { summariseDraws } from "../numeric/draw-summary";
export { allocate, release } from "../numeric/scratch";
export { fitRayleigh, rayleighMeans } from "../parametric/rayleigh";
export {
  rayleighDraws,
  rayleighHazard,
  rayleighQuantile,
  rayleighRate,
  rayleighShape,
  rayleighSurvival,
} from "../parametric/rayleigh-laws";
