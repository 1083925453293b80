// Start-up and memory are measured in plain Node processes, which carry nothing of the benchmark's own.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../studies/harness/command";
import { excessOver, type Line } from "./benchmark";

const STARTS = 40;

/** Inside the package, so that a script there can import it by name. */
export function scratchPath(file: string): string {
  const folder = join(ROOT, "build", "bench");
  mkdirSync(folder, { recursive: true });
  return join(folder, file);
}

function saveScript(file: string, source: string): string {
  const path = scratchPath(file);
  writeFileSync(path, source);
  return path;
}

/** A script against an empty one of the same kind: the quickest start of each by the wall clock, taken in turns. */
export function startUp(source: string, extension: "mjs" | "cjs", limit: number): Line {
  const scripts = [saveScript(`start.${extension}`, source), saveScript(`empty.${extension}`, "")];
  const quickest = [Infinity, Infinity];
  for (let round = 0; round < STARTS; round++)
    for (const [i, script] of scripts.entries()) {
      const start = performance.now();
      // No environment, since NODE_OPTIONS and the like can make a start several times slower and noisier.
      execFileSync(process.execPath, [script], { env: {} });
      quickest[i] = Math.min(quickest[i], performance.now() - start);
    }
  return excessOver(quickest[0], "an empty script", quickest[1], "ms", limit);
}

/** Peak resident memory during `call`, against what the process held after `setup`. Both are module source. */
export function addedMemory(setup: string, call: string, limit?: number): Line {
  const source = `
    import { existsSync, readFileSync } from "node:fs";
    ${setup}
    gc();
    globalThis.rssBefore = process.memoryUsage.rss();
    globalThis.result = ${call};
    {
      // On Linux, maxRSS starts from the parent's.
      const file = "/proc/self/status";
      const peak = existsSync(file) ? readFileSync(file, "utf8").match(/VmHWM:\\s*(\\d+)/)[1] : process.resourceUsage().maxRSS;
      console.log(JSON.stringify([rssBefore, 1024 * peak]));
    }
  `;
  const output = execFileSync(process.execPath, ["--expose-gc", saveScript("memory.mjs", source)], {
    encoding: "utf8",
  });
  const [before, peak]: number[] = JSON.parse(output);
  return excessOver(peak / 1e6, "before the call", before / 1e6, "MB", limit);
}
