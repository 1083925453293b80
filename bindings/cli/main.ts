#!/usr/bin/env node
import { explain, fileError, UsageError } from "./errors";
import { progress } from "./progress";
import { helpCommand, run } from "./run";
import { printable } from "./terminal";

const CHUNK_LENGTH = 1 << 16;

function write(text: string): Promise<void> {
  return new Promise((resolve, reject) => process.stdout.write(text, (error) => (error ? reject(error) : resolve())));
}

async function print(pieces: Iterable<string>): Promise<void> {
  let chunk = "";
  try {
    for (const piece of pieces) {
      chunk += piece;
      if (chunk.length < CHUNK_LENGTH) continue;
      await write(chunk);
      chunk = "";
    }
    await write(chunk);
  } catch (error) {
    // A reader such as head closes the pipe once it has enough.
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw fileError("write", "the output", error);
  }
}

function tell(lines: string[]): void {
  for (const line of lines) process.stderr.write(`${printable(line)}\n`);
}

// A failed write is dealt with in its callback. Without a listener, Node would also throw it.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const args = process.argv.slice(2);
try {
  const { output, warnings = [] } = await run(args).finally(() => progress.clear());
  await print(output);
  tell(warnings.map((warning) => `Warning: ${warning}`));
} catch (error) {
  const [message, ...advice] = explain(error);
  const isUsage = error instanceof UsageError;
  tell([`fiducial: ${message}`, ...(isUsage ? [`See "${helpCommand(args)}".`] : advice)]);
  process.exitCode = isUsage ? 2 : 1;
}
