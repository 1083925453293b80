// What each thread of the pool runs.
import type { MessagePort } from "node:worker_threads";
import type { Step } from "../messages";
import { Directory } from "./directory";
import { failure, type Outcome } from "./outcome";

export interface ThreadTask {
  step: Step;
  /** The same in all of a pool's tasks. */
  path: string;
  progress: MessagePort;
}

let directory: Directory | undefined;

export default async function perform({ step, path, progress }: ThreadTask): Promise<Outcome> {
  directory ??= new Directory(path);
  try {
    return { reply: await directory.perform(step, (fraction) => progress.postMessage(fraction)) };
  } catch (error) {
    return failure(error);
  } finally {
    progress.close();
  }
}
