export { InputError } from "../input/input-error";
export type { Mapped, Values } from "../input/mapped";
export { ConvergenceError } from "../wasm/convergence-error";
export { type BetaProductQuantileOptions, betaProductCdf, betaProductQuantile } from "./beta-product";
export {
  betaCdf,
  betaIsf,
  betaQuantile,
  betaSf,
  gammaCdf,
  gammaIsf,
  gammaQuantile,
  gammaSf,
} from "./distributions";
