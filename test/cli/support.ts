import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";
import { run } from "../../bindings/cli/run";

export const BUILT = resolve("dist/cli.js");
export const LEUKAEMIA = "survival examples/leukaemia.csv --time weeks --status relapsed --group treatment";

/** Text is split at its spaces, and an array's items are kept whole. */
const argumentsOf = (parts) => parts.flatMap((part) => (Array.isArray(part) ? part : part.split(" ").filter(Boolean)));

/** Standard output, from the sources and in this process. */
export async function text(...parts) {
  return [...(await run(argumentsOf(parts))).output].join("");
}

export async function json(...parts) {
  return JSON.parse(await text(...parts, "--json"));
}

/** Runs the built command in a process of its own. */
export function built(command, options = {}) {
  const args = [BUILT, ...argumentsOf([command])];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", ...options });
  return { status, stdout, stderr };
}

/** Gives a maker of paths in a folder that is removed after the tests. It writes any content given. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "fiducial-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

/** Two arms with distinct times, and every fifth row censored. */
export function largeTrial(rows) {
  const lines = Array.from({ length: rows }, (_, i) => `${i + 1},${Number(i % 5 > 0)},${"ab"[i % 2]}\n`);
  return `t,s,g\n${lines.join("")}`;
}

/** Every number in `expected` is matched to 1e-7 of its size. */
export function expectNear(actual, expected, path = "result") {
  if (typeof expected === "number") {
    expect(actual, path).toBeTypeOf("number");
    expect(Math.abs(actual - expected), `${path}: ${actual}`).toBeLessThanOrEqual(1e-7 * Math.abs(expected));
    return;
  }
  if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
  for (const key of Object.keys(expected)) expectNear(actual[key], expected[key], `${path}.${key}`);
}
