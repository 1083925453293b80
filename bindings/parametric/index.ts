export { InputError } from "../input/input-error";
export type { Interval, IntervalOptions } from "../intervals/interval";
export type { ChainedFit } from "../models/derived";
export type { Parameter } from "../models/parameters";
export type { Model } from "../models/types";
export type { FiducialModel } from "../models/user-model";
export { ConvergenceError } from "../wasm/convergence-error";
export { type FiducialModelOptions, fiducialModel } from "./fiducial-model";
export { generalizedRayleigh, type RayleighFit, type RayleighOptions } from "./rayleigh";
