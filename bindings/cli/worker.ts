import { UsageError } from "./errors";
import { printable } from "./terminal";

/** The queue's worker for Method G. Its code is loaded only here, so that no other command pays for it. */
export async function worker(args: string[], wantsHelp: boolean): Promise<string[]> {
  const { readWorkerArguments, runWorker, WORKER_HELP } = await import("../distributed/node/command");
  if (wantsHelp) return [WORKER_HELP];
  let settings: ReturnType<typeof readWorkerArguments>;
  try {
    settings = readWorkerArguments(args);
  } catch (error) {
    const { name, message } = error as Error;
    throw new UsageError(name === "InputError" ? `--${message}` : message);
  }
  await runWorker(settings, (line) => process.stdout.write(`${printable(line)}\n`));
  return [];
}
