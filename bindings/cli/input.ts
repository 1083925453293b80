import { createReadStream } from "node:fs";
import { describe } from "../input/input-error";
import { MAX_BYTES, openTable, type ReadOptions, type Table } from "../table/index";
import { refuseUnused } from "./arguments";
import { fileError, UsageError } from "./errors";
import type { Flags } from "./flags";
import { progress } from "./progress";

/** Stops just past the reader's limit, so that an endless stream ends in the reader's error. */
async function readBytes(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_BYTES) break;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  return Buffer.concat(chunks);
}

/** Opens the one file among the operands, or standard input, and gives the reading options that all commands share. */
export async function openInput(operands: string[], flags: Flags, columns: string[]): Promise<[Table, ReadOptions]> {
  const { group, reference, decimal, dropMissing, encoding } = flags;
  if (operands.length > 1) throw new UsageError(`one FILE is read, but ${describe(operands[1])} is a second`);
  if (operands.length === 0 && process.stdin.isTTY) throw new UsageError("a FILE is needed, or - for standard input");
  if (decimal !== undefined && decimal !== "point" && decimal !== "comma")
    throw new UsageError(`--decimal is ${describe(decimal)}; it must be point or comma`);
  if (group === undefined) refuseUnused(flags, ["reference"], "--group");
  const table = openTable(await readBytes(operands[0] ?? "-"), { encoding, expected: columns.concat(group ?? []) });
  return [table, { group, reference, decimal, dropMissing, onProgress: progress.step("Reading") }];
}
