import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { compareSurvivalCurves } from "fiducial";
import { ROOT } from "../../studies/harness/command";
import { twinTwoSampleTest } from "../../test/twins/fiducial-curves";
import { type Benchmark, type Line, multipleOf, race } from "../harness/benchmark";
import { scratchPath } from "../harness/fresh-process";
import { timeEach } from "../harness/time";
import { type Sample, simulatedSample } from "./data";

const OPTIONS = { draws: 1000, seed: 1 };

/** Compiled with the library's own settings. */
async function compileGenerator(): Promise<(steps: number, draws: number) => number> {
  const [entry, binary] = [
    fileURLToPath(new URL("exponentials.as.ts", import.meta.url)),
    scratchPath("exponentials.wasm"),
  ];
  // In a process of its own, so that the compiler's heap does not slow the benchmarks that follow.
  const compiler = createRequire(import.meta.url).resolve("assemblyscript/bin/asc.js");
  execFileSync(process.execPath, [compiler, entry, "--target", "release", "--outFile", binary], { cwd: ROOT });
  const abort = (): never => {
    throw new Error("The generator failed.");
  };
  const { instance } = await WebAssembly.instantiate(readFileSync(binary), { env: { abort } });
  return instance.exports.addExponentials as (steps: number, draws: number) => number;
}

/** Each draw takes an exponential at the start, and one at each event that leaves someone at risk. */
function stepsOf({ time, status }: Sample): number {
  const events = status.reduce((sum, value) => sum + value);
  return 1 + events - status[time.indexOf(Math.max(...time))];
}

async function twoSampleTest(): Promise<Line[]> {
  const trials = [0, 2, 4].map((seed) => [simulatedSample(200, seed), simulatedSample(200, seed + 1)]);
  const ours = timeEach(trials, ([first, second]) => compareSurvivalCurves(first, second, OPTIONS));
  const twin = (): number => timeEach(trials, ([first, second]) => twinTwoSampleTest(first, second, OPTIONS));
  const lines = race(ours, [{ name: "the slow twin", targets: [20], time: twin }]);

  const addExponentials = await compileGenerator();
  const steps = trials.map(([first, second]) => stepsOf(first) + stepsOf(second));
  const generator = timeEach(steps, (count) => addExponentials(count, OPTIONS.draws));
  return [...lines, multipleOf(ours, "its random numbers", generator)];
}

export const fiducialBenchmarks: Benchmark[] = [
  { name: "compareSurvivalCurves, 200 a group, 1,000 draws", run: twoSampleTest },
];
