// What passes between the coordinator and the workers. It is all plain data, and holds no row of a shard.

/** Raised whenever the meaning of a message changes, so that an older worker refuses it. */
export const PROTOCOL = 1;

export type BuiltInName = "normal" | "cauchy-regression" | "normal-mixture" | "pareto-tail";

/** A built-in model, the module that exports a user's, or neither for a model object held in this process. */
export interface ModelAddress {
  builtIn?: BuiltInName;
  threshold?: number;
  module?: string;
}

/** Where a shard is. Rows held in this process have only their index. */
export interface ShardAddress {
  index: number;
  file?: string;
  site?: string;
  columns?: string[];
}

/** Draw particles from the shard's own fiducial law. */
export interface SampleTask {
  kind: "sample";
  draws: number;
  chains: number;
  burnIn: number;
  seed: number;
}

/** In the order of their codes in assembly/distributed/shard.ts. */
export const JACOBIAN_PARTS = ["none", "added", "gram"] as const;

/** Give each particle's log-likelihood: alone, with the log Jacobian added, or followed by the Gram matrices. */
export interface EvaluateTask {
  kind: "evaluate";
  particles: Float64Array;
  /** From the shard's first reply, since a worker remembers nothing. */
  differences: number[];
  jacobian: (typeof JACOBIAN_PARTS)[number];
}

export type Task = SampleTask | EvaluateTask;

/** One job for one shard. Only `shard` is for an executor to read; the rest may change between versions. */
export interface Step {
  protocol: number;
  /** The same in every step of one call, so that a worker may keep the shard that it loaded. */
  call: string;
  model: ModelAddress;
  shard: ShardAddress;
  task: Task;
}

/** The answer to a step. Its fields may change between versions. */
export interface Reply {
  /** Particles, a row of free parameters each, or what an evaluation asked for. */
  values: Float64Array;
  /** Each parameter's name and bounds, with null for an absent bound. */
  parameters: [string, number | null, number | null][];
  /** The steps of numerical derivatives that suit this shard. */
  differences: number[];
  /** The columns read, if the shard is a table. */
  header: string[];
  rows: number;
  /** The rows that the model uses, which for a tail are those above its threshold. */
  observations: number;
  /** Shows whether two workers loaded the same shard. */
  checksum: number;
  warnings: string[];
}

export interface StepControl {
  /** Once it is aborted, the step's answer is no longer wanted. */
  signal: AbortSignal;
  /** Takes the fraction of this step that is done. */
  onProgress(fraction: number): void;
}

/** Runs steps wherever their shards are. It gets many at once, and may finish them in any order or repeat them. */
export interface Executor {
  run(step: Step, control: StepControl): Promise<Reply>;
}
