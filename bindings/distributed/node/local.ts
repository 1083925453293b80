// The executors for files on this machine.
import { readOptions } from "../../input/options";
import { inProcess } from "../in-process";
import type { Executor } from "../messages";
import { Directory, directoryOption } from "./directory";
import { replyOf } from "./outcome";
import { ThreadPool, threadsOption } from "./pool";

export interface FileOptions {
  /** The folder of the shards and of any model's module. Default the working directory. */
  directory?: string | URL;
}

export interface ThreadOptions extends FileOptions {
  /** Default the number of processors. */
  threads?: number;
}

/** An executor that holds threads or connections, and may serve many calls. */
export interface ClosableExecutor extends Executor {
  /** Lets them go, and fails any call that is still running. */
  close(): Promise<void>;
}

/**
 * Runs the steps of `methodG` in this thread, on shards that are files.
 *
 * @example
 * ```js
 * import { methodG } from "fiducial/distributed";
 * import { fileExecutor } from "fiducial/distributed/node";
 *
 * const executor = fileExecutor({ directory: "examples/shards" });
 * const fit = await methodG("normal", ["east.csv", "west.csv"], { executor, columns: ["hours"] });
 * fit.rows; // => [40, 40]
 * ```
 */
export function fileExecutor(options?: FileOptions): Executor {
  const directory = new Directory(readOptions(options, { directory: directoryOption }).directory);
  return inProcess((step, onProgress) => directory.perform(step, onProgress));
}

/**
 * Runs the steps of `methodG` on worker threads, which load the shards themselves.
 *
 * @example
 * ```js
 * import { methodG } from "fiducial/distributed";
 * import { threadExecutor } from "fiducial/distributed/node";
 *
 * const executor = threadExecutor({ directory: "examples/shards", threads: 2 });
 * const fit = await methodG("cauchy-regression", ["east.csv", "west.csv"], { executor });
 * await executor.close();
 * fit.coefficients.length; // => 2
 * ```
 */
export function threadExecutor(options?: ThreadOptions): ClosableExecutor {
  const { directory, threads } = readOptions(options, { directory: directoryOption, threads: threadsOption });
  const pool = new ThreadPool(directory, threads);
  return { run: async (step, control) => replyOf(await pool.run(step, control)), close: () => pool.close() };
}
