// The caller's end of one site's queue. BullMQ hands out the jobs, and retries those whose worker has died.
import type * as Bull from "bullmq";
import { describe } from "../../input/input-error";
import type { Step, StepControl } from "../messages";
import type { Outcome } from "./outcome";
import { bullOptions, decode, encode, KEPT_EVENTS, Patience, type QueueSettings, RETRIES } from "./redis";

const POLL_MILLISECONDS = 500;
/** Finished jobs are removed once read. This clears those of a caller that died. */
const ABANDONED = { age: 3600 };

interface Waiter {
  onProgress(fraction: number): void;
  wake(): void;
}

export class SiteQueue {
  private readonly queue: Bull.Queue<string, string>;
  private readonly events: Bull.QueueEvents;
  private readonly patience: Patience;
  private readonly waiters = new Map<string, Waiter>();
  private readonly running = new Set<Promise<unknown>>();
  private isClosed = false;

  constructor(
    { Queue, QueueEvents }: typeof Bull,
    private readonly site: string,
    private readonly settings: QueueSettings,
  ) {
    this.patience = new Patience(settings);
    this.queue = new Queue(site, { ...bullOptions(settings), streams: { events: { maxLen: KEPT_EVENTS } } });
    this.events = new QueueEvents(site, bullOptions(settings));
    this.queue.on("error", this.patience.note);
    this.events.on("error", this.patience.note);
    this.events.on("progress", ({ jobId, data }) => this.waiters.get(jobId)?.onProgress(Number(data)));
    for (const end of ["completed", "failed"] as const)
      this.events.on(end, ({ jobId }: { jobId: string }) => this.waiters.get(jobId)?.wake());
  }

  run(step: Step, control: StepControl): Promise<Outcome> {
    const outcome = this.submit(step, control);
    const ended: Promise<unknown> = outcome.catch(() => {}).then(() => this.running.delete(ended));
    this.running.add(ended);
    return outcome;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const { wake } of this.waiters.values()) wake();
    await this.patience.briefly(Promise.all(this.running));
    await Promise.all([this.events, this.queue].map((each) => this.patience.hangUp(each)));
  }

  private async submit(step: Step, { signal, onProgress }: StepControl): Promise<Outcome> {
    const { queue, patience } = this;
    const jobId = crypto.randomUUID();
    const waiter: Waiter = { onProgress, wake: () => {} };
    const onAbort = (): void => waiter.wake();
    await patience.answered(Promise.all([queue.waitUntilReady(), this.events.waitUntilReady()]));
    signal.throwIfAborted();
    this.waiters.set(jobId, waiter);
    signal.addEventListener("abort", onAbort);
    try {
      const options = { jobId, attempts: 1 + RETRIES, removeOnComplete: ABANDONED, removeOnFail: ABANDONED };
      await patience.answered(queue.add(step.task.kind, encode(step), options));
      return await this.outcomeOf(jobId, waiter, signal);
    } finally {
      this.waiters.delete(jobId);
      signal.removeEventListener("abort", onAbort);
      await patience.briefly(this.withdraw(jobId));
    }
  }

  private async outcomeOf(jobId: string, waiter: Waiter, signal: AbortSignal): Promise<Outcome> {
    const { queue, patience } = this;
    for (let lastManned = Date.now(); ; ) {
      // Set before the question, so that an event in between is not lost.
      const woken = new Promise<void>((resolve) => {
        waiter.wake = resolve;
        setTimeout(resolve, POLL_MILLISECONDS).unref();
      });
      signal.throwIfAborted();
      if (this.isClosed) throw new Error("the executor was closed");
      const state = await patience.answered(queue.getJobState(jobId));
      if (state === "completed" || state === "failed" || state === "unknown") return this.finished(jobId, state);
      if ((await patience.answered(queue.getWorkersCount())) > 0) lastManned = Date.now();
      else if (Date.now() - lastManned > 1000 * this.settings.timeout) throw this.unmanned();
      await woken;
    }
  }

  private async finished(jobId: string, state: string): Promise<Outcome> {
    const job = await this.patience.answered(this.queue.getJob(jobId));
    if (!job) throw new Error(`Redis lost a job of site ${describe(this.site)}; it may have been restarted or be full`);
    if (state === "completed") return decode(job.returnvalue);
    throw new Error(`a job of site ${describe(this.site)} failed on every try: ${job.failedReason}`);
  }

  /** A job that is running cannot be removed, so a line in its log tells its worker to stop. */
  private async withdraw(jobId: string): Promise<void> {
    if ((await this.queue.remove(jobId)) === 0) await this.queue.addJobLog(jobId, "withdrawn");
  }

  private unmanned(): Error {
    const { redis, timeout } = this.settings;
    return new Error(
      `site ${describe(this.site)} has had no worker for ${timeout} s; ` +
        `start one with: fiducial worker --redis ${redis.protocol}//${redis.host} --site ${this.site} --directory FOLDER`,
    );
  }
}
