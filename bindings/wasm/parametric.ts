import binary from "../../build/parametric.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { SampledModelKernels } from "./model";
import type { Distribution, DistributionKernels, DrawKernels } from "./summary";

export type RayleighFit = Handle<"rayleigh fit">;

/** The exports of assembly/entries/parametric.ts. */
interface Kernels extends DistributionKernels, DrawKernels, SampledModelKernels {
  fitRayleigh(values: Pointer): RayleighFit;
  rayleighMeans(fit: RayleighFit): Pointer;
  rayleighShape(fit: RayleighFit): Distribution;
  rayleighRate(fit: RayleighFit): Distribution;
  rayleighQuantile(fit: RayleighFit, p: number): Distribution;
  rayleighSurvival(fit: RayleighFit, time: number): Distribution;
  rayleighHazard(fit: RayleighFit, time: number): Distribution;
  rayleighDraws(fit: RayleighFit, draws: number, seed: number, onProgress: number): Pointer;
}

export type ParametricSession = Session<Kernels>;

export const runParametric = /* @__PURE__ */ bridge<Kernels>(binary);
