// The threads and the command run from dist.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { methodG } from "fiducial/distributed";
import { fileExecutor, queueExecutor, threadExecutor } from "fiducial/distributed/node";
import { afterAll, describe, expect, test } from "vitest";
import { expectRefusal } from "../support/close";
import { exponentialModel } from "../support/models";
import {
  csv,
  expectRejection,
  expectRising,
  FILES,
  folderOf,
  LIFETIME_FILES,
  lifetimes,
  REGRESSION_FILES,
  regression,
} from "./support";

const directory = folderOf({
  ...FILES,
  "wide.tsv": csv(
    "y\tnote\tx",
    regression[0].map(([x, y]) => `${y}\tfine\t${x}`),
  ),
  "swapped.csv": csv(
    "y,x",
    regression[1].map((row) => row.toReversed()),
  ),
  "bare.csv": lifetimes[0].join("\n"),
  "gap.csv": "x,y\n1,2\n3,\n",
  "exits.mjs": "process.exit(3);",
  "broken.json": "[1, 2",
  "broken.mjs": "export default {",
  "throws.mjs": `import model from "./exponential.mjs"; export default { ...model, cdf() { throw new RangeError("mine"); } };`,
});
const threads = threadExecutor({ directory, threads: 2 });
afterAll(() => threads.close());

describe.each([
  ["fileExecutor", fileExecutor({ directory })],
  ["threadExecutor", threads],
])("%s", (_, executor) => {
  const draws = 1000;
  const run = (model, shards, options) => methodG(model, shards, { executor, draws, ...options });

  test("gives the bits of the rows in memory, from each kind of file", async () => {
    const options = { draws, seed: 7, rawDraws: true };
    expect(await run("cauchy-regression", REGRESSION_FILES, options)).toEqual(
      await methodG("cauchy-regression", regression, options),
    );
  });

  test("loads a model from its module", async () => {
    expect(await run({ module: "exponential.mjs" }, LIFETIME_FILES)).toEqual(
      await methodG(exponentialModel(), lifetimes, { draws }),
    );
  });

  test("reads columns by name", async () => {
    const fit = await run("cauchy-regression", ["wide.tsv", "swapped.csv"], { columns: ["x", "y"] });
    expect(fit).toEqual(await methodG("cauchy-regression", regression.slice(0, 2), { draws }));
  });

  test("reads a file anew in each call", async () => {
    for (const values of [
      [1, 2, 4],
      [1, 2, 4, 8],
    ]) {
      writeFileSync(join(directory, "growing.json"), JSON.stringify(values));
      expect((await run("normal", ["growing.json"])).rows).toEqual([values.length]);
    }
  });

  test("reports progress from inside a step", async () => {
    const fractions = [];
    await run({ module: "slow.mjs" }, ["early.csv"], {
      draws: 200,
      burnIn: 0,
      onProgress: (each) => fractions.push(each),
    });
    expectRising(fractions, 20);
  });

  test("stops a step of minutes when aborted, and then works again", async () => {
    const controller = new AbortController();
    const options = { draws: 20_000, signal: controller.signal, onProgress: (done) => done > 0 && controller.abort() };
    await expectRejection(run({ module: "slow.mjs" }, ["early.csv"], options), "aborted", "AbortError");
    const start = Date.now();
    expect((await run("normal", LIFETIME_FILES)).rows).toEqual([6, 6]);
    expect(Date.now() - start).toBeLessThan(15_000);
  });

  test.each([
    ["normal", ["early.csv", "none.csv"], 'shards[1] ("none.csv"): there is no file "none.csv" in '],
    ["normal", ["../early.csv"], "it must be inside the worker's directory"],
    ["normal", ["bare.csv"], "its first line must name every column"],
    ["normal", ["broken.json"], "it could not be read: "],
    ["cauchy-regression", ["gap.csv"], 'line 3, column "y" is empty'],
    ["cauchy-regression", ["a.csv", "swapped.csv"], 'has the columns ["y","x"]; it must have those of shards[0]'],
    [{ module: "../exponential.mjs" }, LIFETIME_FILES, "it must be inside the worker's directory"],
    [{ module: "broken.mjs" }, LIFETIME_FILES, "the model's module could not be loaded"],
    [{ module: "a.csv" }, LIFETIME_FILES, "a file that ends in .js"],
    [{ module: "throws.mjs" }, LIFETIME_FILES, "mine", "RangeError"],
  ])("refuses %j with %j", (model, shards, message, name) => expectRejection(run(model, shards), message, name));
});

test("two threads work on two shards at once", async () => {
  // Each shard holds its thread until the other has started.
  const waiting = (own, other) => `import { existsSync, writeFileSync } from "node:fs";
    writeFileSync(new URL("${own}", import.meta.url), "");
    for (let tries = 0; !existsSync(new URL("${other}", import.meta.url)); tries++) {
      if (tries > 3000) throw new Error("it ran alone");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
    export default [1, 2, 4];`;
  writeFileSync(join(directory, "left.mjs"), waiting("left", "right"));
  writeFileSync(join(directory, "right.mjs"), waiting("right", "left"));
  const executor = threadExecutor({ directory, threads: 2 });
  const fit = await methodG("normal", ["left.mjs", "right.mjs"], { executor }).finally(() => executor.close());
  expect(fit.rows).toEqual([3, 3]);
});

test("a thread that exits fails its call, and is replaced", async () => {
  await expectRejection(methodG("normal", ["exits.mjs"], { executor: threads }), "exited with code: 3", "Error");
  expect((await methodG("normal", LIFETIME_FILES, { executor: threads, draws: 500 })).rows).toEqual([6, 6]);
});

test("closing the threads fails a call that is running", async () => {
  const executor = threadExecutor({ directory, threads: 1 });
  const onProgress = () => executor.close();
  await expectRejection(
    methodG({ module: "slow.mjs" }, LIFETIME_FILES, { executor, draws: 2000, onProgress }),
    "closed",
    "Error",
  );
});

test("the executors check their options", () => {
  expectRefusal(() => fileExecutor({ directory: join(directory, "a.csv") }), "it must be the path of a folder");
  expectRefusal(() => threadExecutor({ threads: 0 }), "threads is 0");
  expectRefusal(() => queueExecutor({}), "redis must be a URL");
  expectRefusal(() => queueExecutor({ redis: "mysql://:secret@host" }), /^(?!.*secret)redis must be a URL/);
});

test.each([
  [["--help"], 0, "Usage: fiducial worker"],
  [["--directory", directory], 2, "--redis must be a URL"],
  [["--port", "1"], 2, "Unknown option '--port'"],
])("fiducial worker %j", (args, status, text) => {
  const env = { ...process.env, FIDUCIAL_REDIS: undefined };
  const result = spawnSync(process.execPath, ["dist/cli.js", "worker", ...args], { encoding: "utf8", env });
  expect(result.stdout + result.stderr).toContain(text);
  expect(result.status).toBe(status);
});

test("the root and fiducial/distributed import no package and nothing of Node's; the rest, only on demand", async () => {
  const importsOf = async (entry) => {
    const options = {
      tsconfigRaw: {},
      bundle: true,
      write: false,
      metafile: true,
      format: "esm",
      platform: "node",
      packages: "external",
    };
    const { metafile } = await build({ entryPoints: [entry], ...options });
    return Object.values(metafile.outputs)[0].imports;
  };
  expect(await importsOf("dist/index.js")).toEqual([]);
  expect(await importsOf("dist/distributed.js")).toEqual([]);
  const heavy = (await importsOf("dist/distributed/node.js")).filter(({ path }) => /piscina|bullmq|ioredis/.test(path));
  expect(heavy.map(({ kind }) => kind)).toEqual(Array(3).fill("dynamic-import"));
});
