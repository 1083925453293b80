export { InputError } from "../input/input-error";
export type { Interval, IntervalOptions } from "../intervals/interval";
export type { Model } from "../models/types";
export { ConvergenceError } from "../wasm/convergence-error";
export { generalizedRayleigh, type RayleighFit, type RayleighOptions } from "./rayleigh";
