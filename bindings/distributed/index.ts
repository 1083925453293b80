export { InputError } from "../input/input-error";
export type { Parameter } from "../models/parameters";
export type { ChainInterval } from "../models/types";
export type { FiducialModel } from "../models/user-model";
export { ConvergenceError } from "../wasm/convergence-error";
export type { Executor, Reply, Step, StepControl } from "./messages";
export { methodG } from "./method-g";
export { runStep, type StepOptions } from "./run-step";
export type {
  CauchyFit,
  Merge,
  MethodGFit,
  MethodGOptions,
  ModelModule,
  NamedShard,
  ParetoFit,
  ParetoOptions,
} from "./types";
