import binary from "../../build/distributed.wasm";
import { bridge, type Handle, type Pointer, type Session } from "./bridge";
import type { ModeHandle, ModelHandle, ModelKernels } from "./model";
import type { DrawKernels } from "./summary";

export type PoolHandle = Handle<"pool">;
type MakeModel = (lower: Pointer, upper: Pointer, data: Pointer) => ModelHandle;

export interface BuiltInKernels {
  cauchyRegression: MakeModel;
  normalMixture: MakeModel;
  normalSample: MakeModel;
  paretoTail: MakeModel;
}

/** The exports of assembly/entries/distributed.ts. */
interface Kernels extends BuiltInKernels, ModelKernels, DrawKernels {
  derivativeSteps(model: ModelHandle): Pointer;
  guessStart(model: ModelHandle): Pointer;
  paretoQuantiles(columns: Pointer, threshold: number, share: number): Pointer;
  sampleShard(
    mode: ModeHandle,
    draws: number,
    chains: number,
    burnIn: number,
    seed: number,
    stream: number,
    onProgress: number,
  ): Pointer;
  evaluateShard(model: ModelHandle, particles: Pointer, wanted: number, onProgress: number): Pointer;
  countDistinct(particles: Pointer, size: number): number;
  logVolumes(triangles: Pointer, size: number): Pointer;
  naturalColumns(particles: Pointer, lower: Pointer, upper: Pointer): Pointer;
  particleMoments(particles: Pointer, size: number): Pointer;
  poolOf(particles: Pointer, logWeights: Pointer, sets: number): PoolHandle;
  weighPool(pool: PoolHandle): number;
  resamplePool(pool: PoolHandle, draws: number, seed: number, stream: number): Pointer;
  proposeFromPool(pool: PoolHandle, draws: number, seed: number, stream: number): Pointer;
}

export type DistributedSession = Session<Kernels>;

export const runDistributed = /* @__PURE__ */ bridge<Kernels>(binary);
