import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { ROOT, run, tool } from "../support/commands.js";
import { copyExamples, imports, manifest } from "../support/project.js";

const MAX_ROOT_BYTES = 60_000;

export default ({ project, tarball }) => {
  test("publint is clean", () => run(project, tool("publint"), ["run", tarball, "--strict"]));

  test("attw is clean", () => run(project, tool("attw"), [tarball, "--no-definitely-typed"]));

  test("the examples compile against the shipped types", () =>
    run(copyExamples(project), join(ROOT, "node_modules/.bin/tsc"), []));

  test("the command is installed", async () => {
    const output = await run(project, join(project, "node_modules/.bin/fiducial"), ["--version"]);
    assert.ok(output.includes(manifest.version), output);
  });

  test("every bundled package has its notice", () => {
    const read = (file) => readFileSync(join(project, "node_modules/fiducial/dist", file), "utf8");
    const code = readdirSync(join(project, "node_modules/fiducial/dist")).filter((file) => file.endsWith(".js"));
    // esbuild heads each module's code with its path.
    const paths = code.flatMap((file) => [...read(file).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)]);
    const bundled = new Set(paths.map(([, name]) => name).filter((name) => name !== "tsup"));
    assert.ok(bundled.has("d3-scale"));
    for (const name of bundled) assert.ok(read("THIRD-PARTY-NOTICES.md").includes(`## ${name} `), `${name} has none`);
  });

  test("the root import, with its binary, is at most 60 KB gzipped", async (t) => {
    const sizes = {};
    for (const { name, specifier } of imports) {
      const stdin = { contents: `export * from "${specifier}";`, resolveDir: project };
      const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
      sizes[name] = gzipSync(outputFiles[0].contents).length;
      t.diagnostic(`${specifier}: ${sizes[name]} bytes`);
    }
    assert.ok(sizes.core <= MAX_ROOT_BYTES, `it is ${sizes.core} bytes`);
  });
};
