import binary from "../../build/mixed.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { BatchedDrawKernels, Distribution, DistributionKernels, DrawKernels } from "./summary";

type Strata = Handle<"strata">;
type Spectrum = Handle<"spectrum">;
type Components = Handle<"components">;
type FixedEffects = Handle<"fixed effects">;
type Design = Handle<"design">;
export type Agreement = Handle<"agreement">;

/** The exports of assembly/entries/mixed.ts. */
interface Kernels extends DistributionKernels, DrawKernels, BatchedDrawKernels {
  stratify(x: Pointer, y: Pointer, groups: Pointer, groupCount: number, relationship: Pointer): Strata;
  newSpectrum(strata: Strata): Spectrum;
  decompose(spectrum: Spectrum): Pointer;
  spectrumColumns(spectrum: Spectrum): Pointer;
  hasTiedLargest(spectrum: Spectrum): number;
  fitComponents(spectrum: Spectrum): Components;
  varianceLaw(fit: Components, isBetween: boolean): Distribution;
  intraclassLaw(fit: Components): Distribution;
  componentDraws(fit: Components, draws: number, seed: number, onProgress: number): Pointer;
  fitFixedEffects(spectrum: Spectrum): FixedEffects;
  effectLaw(effects: FixedEffects, index: number): Distribution;

  newDesign(x: Pointer, y: Pointer, halfWidths: Pointer, levels: Pointer): Design;
  examineDesign(design: Design): Pointer;
  designResiduals(design: Design): Pointer;
  sampleMixedModel(
    design: Design,
    order: Pointer,
    columns: Pointer,
    batches: number,
    seed: number,
    onProgress: number,
  ): Pointer;

  summariseAgreement(first: Pointer, second: Pointer, subjects: number): Agreement;
  examineAgreement(agreement: Agreement): Pointer;
  pivotalConcordances(
    agreement: Agreement,
    interacts: boolean,
    draws: number,
    seed: number,
    onProgress: number,
  ): Pointer;
  chainedConcordances(
    agreement: Agreement,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    onProgress: number,
  ): Pointer;
}

export type MixedSession = Session<Kernels>;

export const runMixed = /* @__PURE__ */ bridge<Kernels>(binary);
