import { readOptions } from "../../input/options";
import type { ClosableExecutor } from "./local";
import { replyOf } from "./outcome";
import { DEFAULT_SITE, loadBull, QUEUE_OPTIONS } from "./redis";
import { SiteQueue } from "./site-queue";

export interface QueueOptions {
  /** `redis://HOST:PORT`, or `rediss://` for TLS, with a user, password and database if they are needed. */
  redis: string | URL;
  /** Starts every key in Redis. It must be the workers' too. Default `"fiducial"`. */
  prefix?: string;
  /** The seconds to wait for Redis to answer, or for a site to have a worker. Default 30. A job may take longer. */
  timeout?: number;
}

/**
 * Runs the steps of `methodG` as BullMQ jobs, on machines where `fiducial worker` is running. It needs the packages
 * `bullmq` and `ioredis`, and connects with its first step.
 *
 * @example
 * ```js
 * import { methodG } from "fiducial/distributed";
 * import { queueExecutor } from "fiducial/distributed/node";
 *
 * async function fitAcrossSites(redis) {
 *   const executor = queueExecutor({ redis });
 *   const shards = ["east", "west"].map((site) => ({ file: "readings.csv", site }));
 *   return methodG("cauchy-regression", shards, { executor }).finally(() => executor.close());
 * }
 * ```
 */
export function queueExecutor(options: QueueOptions): ClosableExecutor {
  const settings = readOptions(options, QUEUE_OPTIONS);
  let queues = new Map<string, Promise<SiteQueue>>();
  return {
    async run(step, control) {
      const { site = DEFAULT_SITE } = step.shard;
      const queue = queues.get(site) ?? loadBull().then((bull) => new SiteQueue(bull, site, settings));
      queues.set(site, queue);
      return replyOf(await (await queue).run(step, control));
    },
    async close() {
      const open = [...queues.values()];
      queues = new Map();
      await Promise.allSettled(open.map(async (queue) => (await queue).close()));
    },
  };
}
