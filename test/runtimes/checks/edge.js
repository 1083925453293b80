import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { EdgeVM } from "@edge-runtime/vm";
import { build } from "esbuild";
import { assertSameBits, copyExamples } from "../support/project.js";
import { bundleWithWrangler, COMPATIBILITY_DATE, startWorkerd } from "../support/workerd.js";

/** As Vercel's bundler does, turns each import of `x.wasm?module` into a module that the host compiled. */
function wasmAsModule(modules) {
  return {
    name: "wasm-as-module",
    setup(bundler) {
      bundler.onLoad({ filter: /\.wasm$/ }, ({ path, suffix }) => {
        assert.equal(suffix, "?module");
        return { contents: `export default modules[${modules.push(new WebAssembly.Module(readFileSync(path))) - 1}]` };
      });
    },
  };
}

export default ({ project, expected }) => {
  test("workerd, a Wrangler bundle: the same bits", async (t) => {
    const args = ["handler.js", "--name", "consumer", "--compatibility-date", COMPATIBILITY_DATE];
    const origin = await startWorkerd(t, await bundleWithWrangler(project, args));
    assertSameBits(await (await fetch(origin)).text(), expected);
  });

  test("edge-light, in Vercel's emulator with compiling forbidden: the same bits", async () => {
    const modules = [];
    const { outputFiles } = await build({
      entryPoints: [join(project, "handler.js")],
      bundle: true,
      write: false,
      globalName: "handler",
      conditions: ["edge-light"],
      plugins: [wasmAsModule(modules)],
    });
    const extend = (context) => Object.assign(context, { modules });
    const machine = new EdgeVM({ codeGeneration: { strings: false, wasm: false }, extend });
    const response = await machine.evaluate(`${outputFiles[0].text}; handler.default.fetch()`);
    assertSameBits(await response.text(), expected);
  });

  test("the example edge function, in workerd", async (t) => {
    const origin = await startWorkerd(t, await bundleWithWrangler(join(copyExamples(project), "edge")));
    const get = (path) => fetch(origin + path);

    // Fisher's central test of 0/5 against 5/5 has p = 2 / C(10, 5).
    const ratio = await (await get("/?first=0/5&second=5/5&contrast=ratio")).json();
    assert.ok(Math.abs(ratio.pValue - 2 / 252) < 1e-10, `p is ${ratio.pValue}`);
    assert.equal(ratio.upper, "Infinity");

    const picture = await get("/plot.svg?first=4/11&second=13/24");
    assert.equal(picture.headers.get("content-type"), "image/svg+xml");
    assert.match(await picture.text(), /^<svg.*13\/24 against 4\/11/s);

    for (const [query, message] of [
      ["", /first must be events\/trials/],
      ["?first=12/11&second=1/2", /first.events is 12/],
      ["?first=1/2&second=1/2&contrast=sum", /contrast is "sum"/],
    ]) {
      const response = await get(`/${query}`);
      assert.equal(response.status, 400);
      assert.match((await response.json()).error, message);
    }
  });
};
