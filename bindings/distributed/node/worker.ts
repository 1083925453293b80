// A machine's end of the queue. Steps run on threads, so that the connection stays free to renew each job's lease.
import type * as Bull from "bullmq";
import { shardName } from "../fleet";
import type { Step } from "../messages";
import { ThreadPool } from "./pool";
import { bullOptions, decode, encode, loadBull, Patience, type QueueSettings, RETRIES } from "./redis";

export interface WorkerSettings extends QueueSettings {
  directory: string;
  site: string;
  threads: number;
  /** The seconds after which a silent worker's job goes to another. */
  lease: number;
}

/** How often a running job reports its progress, and looks whether it is still wanted. */
const BEAT_MILLISECONDS = 200;

async function perform(
  job: Bull.Job<string>,
  pool: ThreadPool,
  queue: Bull.Queue,
  log: (line: string) => void,
): Promise<string> {
  const step = decode<Step>(job.data);
  const title = `${job.name} on ${shardName(step.shard)}`;
  const withdrawal = new AbortController();
  let fraction = 0;
  const beat = async (): Promise<void> => {
    await job.updateProgress(fraction);
    if ((await queue.getJobLogs(job.id as string)).count > 0) withdrawal.abort();
  };
  // A failed beat is a lost connection, which the worker's own listener reports.
  const timer = setInterval(() => beat().catch(() => {}), BEAT_MILLISECONDS);
  log(`${job.attemptsStarted > 1 ? "Retrying" : "Started"} ${title}`);
  try {
    const onProgress = (done: number): void => {
      fraction = done;
    };
    const outcome = await pool.run(step, { signal: withdrawal.signal, onProgress });
    log("reply" in outcome ? `Finished ${title}` : `Failed ${title}: ${outcome.error.message}`);
    return encode(outcome);
  } catch (error) {
    log(withdrawal.signal.aborted ? `Dropped ${title}` : `Failed ${title}: ${error}`);
    if (withdrawal.signal.aborted) return "";
    throw error;
  } finally {
    clearInterval(timer);
  }
}

/** Takes jobs until `stop` settles, and then finishes those that it has. */
export async function serve(
  settings: WorkerSettings,
  stop: Promise<unknown>,
  log: (line: string) => void,
): Promise<void> {
  const { directory, site, threads, lease } = settings;
  const { Queue, Worker } = await loadBull();
  const patience = new Patience(settings);
  const pool = new ThreadPool(directory, threads);
  const queue = new Queue(site, { ...bullOptions(settings), skipMetasUpdate: true }).on("error", patience.note);
  try {
    await patience.answered(queue.waitUntilReady());
    const worker = new Worker<string, string>(site, (job) => perform(job, pool, queue, log), {
      ...bullOptions(settings),
      concurrency: threads,
      lockDuration: 1000 * lease,
      stalledInterval: 500 * lease,
      maxStalledCount: RETRIES,
    });
    let lastTrouble = "";
    worker.on("error", ({ message }) => {
      if (message !== lastTrouble) log(`Trouble with Redis: ${message}`);
      lastTrouble = message;
    });
    await worker.waitUntilReady();
    log(
      `Ready for site ${site}, with ${threads} ${threads === 1 ? "thread" : "threads"} and the files in ${directory}`,
    );
    await stop;
    await worker.close();
  } finally {
    await Promise.all([pool.close(), patience.hangUp(queue)]);
  }
}
