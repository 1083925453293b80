import assert from "node:assert/strict";
import { test } from "node:test";
import { run, tool } from "../support/commands.js";
import { analysed, assertSameBits, fingerprintBy, imports } from "../support/project.js";

export default ({ project, expected }) => {
  test("every import has an analysis in test/runtimes/analyses", () => {
    assert.deepEqual(analysed.toSorted(), imports.map(({ name }) => name).sort());
  });

  test("Node, ESM: the analysis is the real one", () => {
    // binomMeld.test(4, 11, 13, 24) in R's exact2x2.
    const { lower, upper } = JSON.parse(expected).core[0];
    const limits = [lower, upper].map((bits) => Buffer.from(bits, "hex").readDoubleBE().toFixed(4));
    assert.deepEqual(limits, ["-0.2321", "0.5262"]);
  });

  test("the comparison sees one changed bit", () => {
    const changed = JSON.parse(expected);
    changed.core[0].lower = (BigInt(`0x${changed.core[0].lower}`) ^ 1n).toString(16);
    assert.throws(() => assertSameBits(JSON.stringify(changed), expected), /core differs/);
  });

  for (const [name, program, ...args] of [
    ["Node, CommonJS", process.execPath, "common.cjs"],
    ["Deno", tool("deno"), "run", "--no-prompt", "--cached-only", "--allow-write=.", "esm.js"],
    ["Bun, ESM", tool("bun"), "--no-install", "esm.js"],
    ["Bun, CommonJS", tool("bun"), "--no-install", "common.cjs"],
  ])
    test(`${name}: the same bits`, async () => assertSameBits(await fingerprintBy(project, program, args), expected));

  for (const [name, load, ...flags] of [
    ["ESM", "await import", "--input-type=module"],
    ["CommonJS", "require", "--input-type=commonjs"],
  ])
    test(`Node, ${name}: the imports share one InputError`, async () => {
      const loaded = imports.map(({ specifier }) => `(${load}("${specifier}")).InputError`);
      const code = `console.log(new Set([${loaded}].filter(Boolean)).size + "")`;
      assert.equal(await run(project, process.execPath, [...flags, "-e", code]), "1\n");
    });
};
