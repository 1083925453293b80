import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { MessageChannel } from "node:worker_threads";
import type { Piscina } from "piscina";
import { countOption } from "../../models/options";
import type { Step, StepControl } from "../messages";
import type { Outcome } from "./outcome";
import type { ThreadTask } from "./thread";

export const threadsOption = (value: unknown, name: string): number =>
  countOption(1, 256, availableParallelism())(value, name);

/** Threads that start with the first step. An aborted step ends its thread. */
export class ThreadPool {
  private pool: Promise<Piscina> | undefined;

  constructor(
    private readonly path: string,
    private readonly threads: number,
  ) {}

  async run(step: Step, { signal, onProgress }: StepControl): Promise<Outcome> {
    this.pool ??= this.start();
    const started = this.pool;
    const pool = await started;
    const { port1, port2 } = new MessageChannel();
    port1.on("message", onProgress);
    const task: ThreadTask = { step, path: this.path, progress: port2 };
    try {
      return await pool.run(task, { signal, transferList: [port2] as never });
    } catch (cause) {
      throw started === this.pool ? cause : new Error("the executor was closed", { cause });
    } finally {
      port1.close();
    }
  }

  async close(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await (await pool)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    const filename = createRequire(import.meta.url).resolve("#thread");
    // Flags such as --input-type and --eval, which a thread would inherit, are errors there.
    const execArgv = process.execArgv.some((flag) => /^(-e|-p|--eval|--print|--input-type)/.test(flag))
      ? []
      : undefined;
    // With atomics an idle thread blocks, which would freeze the connections that a shard's module has open.
    const pool = new Piscina({
      filename,
      execArgv,
      minThreads: this.threads,
      maxThreads: this.threads,
      atomics: "disabled",
    });
    // A thread that dies while idle has no step to fail, and the pool replaces it.
    return pool.on("error", () => {});
  }
}
