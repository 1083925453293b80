import type { Handle, Pointer, Session } from "./bridge";

export type Distribution = Handle<"distribution">;

/** The exports of assembly/numeric/draw-summary.ts. */
export interface DrawKernels {
  summariseDraws(columns: Pointer, draws: number, chains: number, below: number, above: number): Pointer;
}

export interface BatchedDrawKernels {
  summariseBatchedDraws(columns: Pointer, draws: number, batches: number, below: number, above: number): Pointer;
}

export interface WeightedDrawKernels {
  summariseWeightedDraws(columns: Pointer, weights: Pointer, below: number, above: number): Pointer;
}

/** The export of assembly/numeric/distribution-summary.ts. */
export interface DistributionKernels {
  summariseDistribution(distribution: Distribution, below: number, above: number): Pointer;
}

/** Any session whose binary has these kernels. */
export type SessionWith<Kernels> = Pick<Session<Kernels>, keyof Session<Kernels>>;
