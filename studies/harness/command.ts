// What `npm run study` and `npm run bench` have in common.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Thrown where a data set or a peer is missing. The run says so and carries on. */
export class Skipped extends Error {}

export function unlessSkipped<Result>(action: () => Result): Result | Skipped {
  try {
    return action();
  } catch (error) {
    if (error instanceof Skipped) return error;
    throw error;
  }
}

/** tsx reads the root's tsconfig, whose aliases lead to the source, so the command restarts under its own. */
export function restartUnder(tsconfig: URL): void {
  const path = fileURLToPath(tsconfig);
  if (process.env.TSX_TSCONFIG_PATH === path) return;
  const { status } = spawnSync(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    env: { ...process.env, TSX_TSCONFIG_PATH: path },
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}

export function refuseUsage(message: string): never {
  console.error(message);
  process.exit(2);
}

export function readArguments(usage: string): { words: string[]; write: boolean } {
  try {
    const { positionals, values } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });
    return { words: positionals, write: values.write === true };
  } catch {
    return refuseUsage(usage);
  }
}

export function hardware(): string {
  const processors = cpus();
  return `${processors[0].model.trim()} (${processors.length} cores), ${process.platform}, Node ${process.versions.node}`;
}

/** In milliseconds. Unlike the wall clock, it stands still while other processes have the processor. */
export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
