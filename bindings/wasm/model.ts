import type { Handle, Pointer } from "./bridge";

export type ModelHandle = Handle<"model">;
export type ModeHandle = Handle<"mode">;

/** The exports of assembly/models that every binary with a model has. */
export interface ModelKernels {
  userModel(
    lower: Pointer,
    upper: Pointer,
    source: number,
    callback: number,
    question: Pointer,
    answers: Pointer,
  ): ModelHandle;
  modeOf(model: ModelHandle): ModeHandle;
  locateModel(model: ModelHandle, mode: ModeHandle, start: Pointer): number;
  modelPeak(model: ModelHandle, mode: ModeHandle): Pointer;
}

export interface SampledModelKernels extends ModelKernels {
  sampleModel(
    model: ModelHandle,
    mode: ModeHandle,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    onProgress: number,
  ): Pointer;
}
