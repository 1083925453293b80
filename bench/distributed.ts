import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { methodG } from "fiducial/distributed";
import { threadExecutor } from "fiducial/distributed/node";
import { cauchyRows } from "../studies/distributed/data";
import { withCommas } from "../studies/harness/markdown";
import { seededUniforms } from "../studies/harness/simulate";
import { type Benchmark, type Line, race } from "./harness/benchmark";

const FILES = ["first.mjs", "second.mjs"];
const COVARIATES = 5;
const DRAWS = 2000;

/** Each shard is a module that reads its rows from a file of doubles, so that little of the time is parsing. */
function writeShards(rows: number): string {
  const directory = mkdtempSync(join(tmpdir(), "fiducial-bench-"));
  const uniforms = seededUniforms(1);
  const width = COVARIATES + 1;
  for (const file of FILES) {
    const values = new Float64Array((rows / FILES.length) * width);
    for (let at = 0; at < values.length; at += width) values.set(cauchyRows(1, COVARIATES, uniforms)[0], at);
    writeFileSync(join(directory, `${file}.f64`), values);
    writeFileSync(
      join(directory, file),
      `import { readFileSync } from "node:fs";
      export default () => {
        const values = new Float64Array(new Uint8Array(readFileSync(new URL("${file}.f64", import.meta.url))).buffer);
        return Array.from({ length: values.length / ${width} }, (_, i) => values.subarray(${width} * i, ${width} * (i + 1)));
      };`,
    );
  }
  return directory;
}

/** By the wall clock, from starting the threads to the result, so it needs an idle machine. */
async function fitOn(threads: number, directory: string): Promise<{ milliseconds: number; bytes: number }> {
  const executor = threadExecutor({ directory, threads });
  const start = performance.now();
  const { bytes } = await methodG("cauchy-regression", FILES, { executor, draws: DRAWS }).finally(() =>
    executor.close(),
  );
  return { milliseconds: performance.now() - start, bytes: bytes.sent + bytes.received };
}

async function threadsAndBytes(): Promise<Line[]> {
  const [small, large] = [10_000, 1_000_000].map(writeShards);
  try {
    const [few, one, two] = [await fitOn(2, small), await fitOn(1, large), await fitOn(2, large)];
    const traffic: Line = {
      ours: `${withCommas(two.bytes)} bytes`,
      against: "the traffic for 10,000 rows",
      peer: `${withCommas(few.bytes)} bytes`,
      result: `${two.bytes - few.bytes} more`,
      targets: [{ target: "no more", met: two.bytes <= few.bytes }],
    };
    return [...race(two.milliseconds, [{ name: "one thread", time: () => one.milliseconds, targets: [1.6] }]), traffic];
  } finally {
    for (const directory of [small, large]) rmSync(directory, { recursive: true });
  }
}

export const benchmarks: Benchmark[] = [
  {
    name: "methodG, Cauchy regression, 1,000,000 rows, 2,000 particles, two threads, by the wall clock",
    run: threadsAndBytes,
  },
];
