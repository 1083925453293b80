export { InputError } from "../input/input-error";
export type { Interval, IntervalOptions } from "../intervals/interval";
export type { DrawOptions, Model } from "../models/types";
export { ConvergenceError } from "../wasm/convergence-error";
export { type Concordance, type ConcordanceOptions, concordance } from "./concordance";
export { type MixedData, type MixedModel, type MixedModelOptions, mixedModel } from "./mixed-model";
export type { Relationship } from "./relationship";
export { type GroupedData, type VarianceComponents, varianceComponents } from "./variance-components";
