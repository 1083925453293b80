// `fiducial worker`. It is built apart from the rest of the command, which therefore never loads it.
import { parseArgs } from "node:util";
import { refuse } from "../../input/input-error";
import { numberOption, readOptions } from "../../input/options";
import { readSite } from "../input";
import { directoryOption } from "./directory";
import { threadsOption } from "./pool";
import { DEFAULT_SITE, QUEUE_OPTIONS } from "./redis";
import { serve, type WorkerSettings } from "./worker";

export const WORKER_HELP = `Runs the steps of methodG from a queue in Redis, until it is stopped.

Usage: fiducial worker --redis URL --directory FOLDER [options]

Options:
  --redis URL         redis://HOST:PORT. The variable FIDUCIAL_REDIS keeps a password off the command line.
  --directory FOLDER  The shards and models' modules. A job may read or run any file in it.
  --site NAME         Take the jobs of the shards with this site.
  --threads N         Jobs at once. Default the number of processors.
  --lease SECONDS     After this long without word from a worker, its job goes to another. Default 30.
  --timeout SECONDS   How long to wait for Redis at the start. Default 30.
  --prefix NAME       Starts every key in Redis. Default fiducial.

It needs two optional packages: npm install bullmq ioredis
`;

const OPTIONS = {
  ...QUEUE_OPTIONS,
  directory: (value: unknown, name: string): string => directoryOption(value ?? refuse(name, value, "given"), name),
  site: (value: unknown, name: string): string => readSite(value ?? DEFAULT_SITE, name),
  threads: threadsOption,
  lease: numberOption({ min: 1, max: 3600, whole: true, text: "a whole number of seconds, from 1 to 3600" }, 30),
};
const NUMERIC = ["timeout", "threads", "lease"];

export function readWorkerArguments(args: string[]): WorkerSettings {
  const options = Object.fromEntries(Object.keys(OPTIONS).map((name) => [name, { type: "string" } as const]));
  const given = Object.entries(parseArgs({ args, options }).values).map(([name, text]) => [
    name,
    NUMERIC.includes(name) && !Number.isNaN(Number(text)) ? Number(text) : text,
  ]);
  return readOptions({ redis: process.env.FIDUCIAL_REDIS, ...Object.fromEntries(given) }, OPTIONS);
}

/** The first interrupt lets the running jobs finish. A second ends the process, and they go to another worker. */
export function runWorker(settings: WorkerSettings, log: (line: string) => void): Promise<void> {
  const signals = ["SIGINT", "SIGTERM"];
  const stop = new Promise<void>((resolve) => {
    const onSignal = (): void => {
      for (const signal of signals) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of signals) process.on(signal, onSignal);
  });
  return serve(settings, stop, log);
}
