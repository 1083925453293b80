// The coordinator's view of the shards: it sends the steps, checks the replies, and counts progress and bytes.
import { describe, InputError } from "../input/input-error";
import { ProgressReport } from "../input/sampling";
import type { EvaluateTask, Executor, ModelAddress, Reply, SampleTask, ShardAddress, Task } from "./messages";
import { PROTOCOL } from "./messages";

export interface Plan {
  model: ModelAddress;
  shards: ShardAddress[];
  executor: Executor;
}

export function shardName({ index, file }: ShardAddress): string {
  return `shards[${index}]${file === undefined ? "" : ` (${describe(file)})`}`;
}

export function triangleSize(size: number): number {
  return (size * (size + 1)) / 2;
}

export class Fleet {
  /** Each shard's first reply. */
  readonly leaves: Reply[] = [];
  readonly bytes = { sent: 0, received: 0 };
  private readonly call = `${Date.now()}-${Math.random()}`;
  private readonly progress: ProgressReport;
  private readonly running = new Set<AbortController>();
  private readonly whole = new AbortController();
  private stepsDone = 0;

  constructor(
    readonly plan: Plan,
    private stepsExpected: number,
    onProgress: ((fraction: number) => void) | undefined,
  ) {
    this.progress = new ProgressReport(onProgress);
  }

  /** The number of parameters. */
  get size(): number {
    return this.leaves[0].parameters.length;
  }

  /** The first failure or abort ends the work at once, and stops every step that is still running. */
  async supervise<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    signal?.throwIfAborted();
    const { signal: stopped } = this.whole;
    const onAbort = (): void => this.stop(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    try {
      const result = await new Promise<Result>((resolve, reject) => {
        stopped.addEventListener("abort", () => reject(stopped.reason));
        work().then(resolve, (error) => this.stop(error));
      });
      this.progress.finish();
      return result;
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  }

  expectMore(steps: number): void {
    this.stepsExpected += steps;
  }

  async sample(task: SampleTask): Promise<void> {
    const { shards } = this.plan;
    this.leaves.push(...(await Promise.all(shards.map(({ index }) => this.ask(index, task)))));
    this.requireAlike("parameters", ({ parameters }) => parameters);
    this.requireAlike("columns", ({ header }) => header);
  }

  async evaluate(index: number, particles: Float64Array, jacobian: EvaluateTask["jacobian"]): Promise<Float64Array> {
    this.bytes.sent += particles.byteLength;
    const { differences } = this.leaves[index];
    const { values, checksum } = await this.ask(index, { kind: "evaluate", particles, differences, jacobian });
    if (checksum !== this.leaves[index].checksum)
      throw new InputError(
        `${shardName(this.plan.shards[index])} changed during the call, or two workers hold different copies of it`,
      );
    return values;
  }

  /** A shard with an empty list is passed over. */
  private requireAlike(what: string, listOf: (leaf: Reply) => unknown[]): void {
    const [first, ...rest] = this.leaves
      .map((leaf, index) => ({ name: shardName(this.plan.shards[index]), list: JSON.stringify(listOf(leaf)) }))
      .filter(({ list }) => list !== "[]");
    const odd = rest.find(({ list }) => list !== first.list);
    if (odd)
      throw new InputError(
        `${odd.name} has the ${what} ${odd.list}; it must have those of ${first.name}, ${first.list}`,
      );
  }

  private stop(reason: unknown): void {
    this.whole.abort(reason);
    for (const step of this.running) step.abort(this.whole.signal.reason);
  }

  private async ask(index: number, task: Task): Promise<Reply> {
    this.whole.signal.throwIfAborted();
    const { model, shards, executor } = this.plan;
    const step = { protocol: PROTOCOL, call: this.call, model, shard: shards[index], task };
    // A signal for each step, since Node warns of one that has many listeners.
    const controller = new AbortController();
    let done = 0;
    const onProgress = (fraction: number): void => {
      if (!(fraction > done) || controller.signal.aborted) return;
      this.advance(fraction - done);
      done = fraction;
    };
    this.running.add(controller);
    try {
      const reply = await executor.run(step, { signal: controller.signal, onProgress });
      requireComplete(reply, task);
      this.bytes.received += reply.values.byteLength;
      onProgress(1);
      return reply;
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${shardName(shards[index])}: ${error.message}`) : error;
    } finally {
      this.running.delete(controller);
    }
  }

  /** The user's callback may throw to cancel, and an executor may call this from an event, where none would catch it. */
  private advance(steps: number): void {
    this.stepsDone += steps;
    try {
      this.progress.stage()?.(Math.floor((100 * this.stepsDone) / this.stepsExpected) / 100);
    } catch (error) {
      this.stop(error);
    }
  }
}

function requireComplete(reply: Reply | undefined, task: Task): void {
  const size = reply?.parameters?.length ?? 0;
  const length =
    task.kind === "sample"
      ? task.draws * size
      : (task.particles.length / size) * (task.jacobian === "gram" ? 1 + triangleSize(size) : 1);
  if (size > 0 && reply?.values?.length === length) return;
  throw new InputError("the executor's answer is not the reply that runStep gives to this step");
}
