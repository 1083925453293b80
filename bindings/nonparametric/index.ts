export { InputError } from "../input/input-error";
export type { Interval, IntervalOptions } from "../intervals/interval";
export type { SurvivalData } from "../survival/types";
export { ConvergenceError } from "../wasm/convergence-error";
export { type CountData, type Deconvolution, type DeconvolutionOptions, deconvolve } from "./deconvolve";
export { dirichletSurvival } from "./dirichlet";
export type { DirichletCurve, DirichletOptions, DirichletPrior } from "./dirichlet-types";
export type { InspectionData } from "./inspections";
export { type TurnbullCurve, type TurnbullOptions, turnbullCurve } from "./turnbull";
