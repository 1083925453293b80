// fiducial/distributed/node, in a project that has not installed the queue's optional packages.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, run } from "../support/commands.js";

const directory = JSON.stringify(join(ROOT, "examples/shards"));

const script = (load) => `(async () => {
  const { InputError, methodG } = ${load}("fiducial/distributed");
  const { fileExecutor, threadExecutor } = ${load}("fiducial/distributed/node");
  const fit = (executor, files = ["east.csv", "west.csv"]) => methodG("cauchy-regression", files, { executor, draws: 1000 });
  const threads = threadExecutor({ directory: ${directory}, threads: 2 });
  console.log(JSON.stringify({
    here: await fit(fileExecutor({ directory: ${directory} })),
    there: await fit(threads),
    isInputError: await fit(threads, ["north.csv"]).catch((error) => error instanceof InputError),
  }));
  await threads.close();
})()`;

export default ({ project }) => {
  for (const [name, load, flag] of [
    ["ESM", "await import", "--input-type=module"],
    ["CommonJS", "require", "--input-type=commonjs"],
  ])
    test(`Node, ${name}: threads give the same result, and the same InputError`, async () => {
      const { here, there, isInputError } = JSON.parse(
        await run(project, process.execPath, [flag, "-e", script(load)]),
      );
      assert.deepEqual(here.rows, [40, 40]);
      assert.deepEqual(there, here);
      assert.equal(isInputError, true);
    });
};
