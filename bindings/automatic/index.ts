export { InputError } from "../input/input-error";
export type { Interval, IntervalOptions } from "../intervals/interval";
export type { Parameter, ParameterValues } from "../models/parameters";
export type { DrawnInterval, DrawOptions } from "../models/types";
export { ConvergenceError } from "../wasm/convergence-error";
export { type AutoFit, type AutoOptions, autoFiducial } from "./auto-fiducial";
export type { CellPlaces, Cells } from "./cells";
export type { SelectedInterval } from "./coefficients";
export { type CompletedMatrix, type CompletionOptions, completeMatrix } from "./complete-matrix";
export { type ExtendedFit, type ExtendedOptions, extendedFiducial } from "./extended-fiducial";
export type { BinaryModel, ContinuousModel } from "./fitted-model";
export {
  type LogisticFit,
  type LogisticOptions,
  logisticRegression,
  type SparseLogisticFit,
  type SparseLogisticOptions,
} from "./logistic-regression";
export { type NetworkData, type NetworkFit, type NetworkOptions, networkRegression } from "./network-regression";
export { type Comparisons, type Ranking, type RankingOptions, rankItems } from "./rank-items";
export { type RaschData, type RaschFit, raschAbility } from "./rasch-ability";
export type { SimulatorModel } from "./simulator-model";
export { type SparseFit, type SparseOptions, sparseRegression } from "./sparse-regression";
export { type TensorFit, type TensorOptions, tensorRegression } from "./tensor-regression";
export type { Tensor } from "./tensors";
