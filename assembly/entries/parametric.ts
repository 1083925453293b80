export { summariseDistribution } from "../numeric/distribution-summary";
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
