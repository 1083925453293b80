import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { cauchyRows, deal } from "../../studies/distributed/data";
import { seededUniforms } from "../twins/fiducial-curves";

export async function expectRejection(promise, message, name = "InputError") {
  const error = await promise.then(
    () => expect.fail("there was no error"),
    (error) => error,
  );
  expect(error.message).toMatch(message);
  expect(error.name).toBe(name);
}

export const csv = (header, rows) => [header, ...rows].join("\n");

/** A folder with these files, which lasts as long as the test file. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), "fiducial-shards-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

export const regression = deal(cauchyRows(150, 1, seededUniforms(1)), 3);
export const lifetimes = deal([18, 29, 33, 42, 46, 52, 68, 69, 84, 105, 128, 173], 2);

/** One of each kind of shard, and a model's module. */
export const FILES = {
  "a.csv": csv("x,y", regression[0]),
  "b.json": JSON.stringify(regression[1]),
  "c.mjs": `export default async () => ${JSON.stringify(regression[2])};`,
  "early.csv": csv("hours", lifetimes[0]),
  "late.csv": csv("hours", lifetimes[1]),
  "exponential.mjs": `export default {
    parameters: { rate: { start: 1, lower: 0 } },
    logDensity: (t, { rate }) => Math.log(rate) - rate * t,
    cdf: (t, { rate }) => -Math.expm1(-rate * t),
  };`,
  // The same, but each point takes a millisecond without using the processor.
  "slow.mjs": `import model from "./exponential.mjs";
    const cell = new Int32Array(new SharedArrayBuffer(4));
    const pause = (t) => (t < 30 && Atomics.wait(cell, 0, 0, 1), t);
    export default { ...model, logDensity: (t, at) => model.logDensity(pause(t), at) };`,
};
export const REGRESSION_FILES = ["a.csv", "b.json", "c.mjs"];
export const LIFETIME_FILES = ["early.csv", "late.csv"];

export function expectRising(fractions, leastCount) {
  expect(fractions.length).toBeGreaterThanOrEqual(leastCount);
  expect(fractions).toEqual([...new Set(fractions)].sort((one, two) => one - two));
  expect(fractions.at(-1)).toBe(1);
}
