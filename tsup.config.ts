import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { defineConfig, type Options } from "tsup";
import manifest from "./package.json";
import { cliBuild } from "./tsup.cli.config";
import { distributedBuilds, distributedTypes } from "./tsup.distributed.config";
import { writeNotices } from "./tsup.notices.config";

type Entries = Record<string, string>;
type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

const core: Entries = { index: "bindings/index.ts", special: "bindings/special/index.ts" };
/** Every other import of package.json: the families and the plots. */
const others: Entries = Object.fromEntries(
  Object.keys(manifest.exports)
    .map((path) => path.slice(2))
    .filter((name) => /^[a-z]+$/.test(name) && !(name in core))
    .map((name) => [name, `bindings/${name}/index.ts`]),
);

function sharedErrors(folder: string): Plugin {
  return {
    name: "shared-errors",
    setup(build): void {
      const path = `${folder}/errors${build.initialOptions.outExtension?.[".js"]}`;
      build.onResolve({ filter: /\/(input|convergence)-error$/ }, () => ({ path, external: true }));
    },
  };
}

/** Edge runtimes refuse to compile bytes, so their builds import each binary as a file. */
function wasmAsFile(outDir: string, suffix: string): Plugin {
  return {
    name: "wasm-as-file",
    setup(build): void {
      build.onResolve({ filter: /\.wasm$/ }, ({ path, resolveDir }) => {
        mkdirSync(outDir, { recursive: true });
        copyFileSync(join(resolveDir, path), join(outDir, basename(path)));
        return { path: `./${basename(path)}${suffix}`, external: true };
      });
    },
  };
}

/** The core's imports share one binary. The others share only the errors, so they never change the core's files. */
function moduleBuilds(outDir: string, format: Options["format"], plugins: Plugin[]): Options[] {
  const common: Options = { outDir, format, platform: "neutral", loader: { ".wasm": "base64" } };
  const coreBuild = { entry: { ...core, errors: "bindings/errors.ts" }, splitting: true, esbuildPlugins: plugins };
  const otherBuild = { entry: others, splitting: false, esbuildPlugins: [sharedErrors("."), ...plugins] };
  return [coreBuild, otherBuild]
    .filter(({ entry }) => Object.keys(entry).length > 0)
    .map((build) => ({ ...common, ...build }));
}

function edgeBuilds(runtime: string, suffix: string): Options[] {
  return moduleBuilds(`dist/${runtime}`, "esm", [wasmAsFile(`dist/${runtime}`, suffix)]);
}

/** For a script tag: fiducial.js defines `fiducial`, fiducial-plot.js defines `fiducialPlot`, and so on. */
function scriptBuild([name, source]: [string, string]): Options {
  const file = name === "index" ? "fiducial" : `fiducial-${name}`;
  return {
    entry: { [file]: source },
    outDir: "dist/script",
    outExtension: () => ({ js: ".js" }),
    format: "iife",
    globalName: file.replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
    platform: "browser",
    minify: true,
    loader: { ".wasm": "base64" },
  };
}

// The builds run side by side, so none of them can be the one that clears old chunks.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  ...moduleBuilds("dist", ["esm", "cjs"], []),
  ...edgeBuilds("workerd", ""),
  ...edgeBuilds("edge-light", "?module"),
  ...Object.entries({ ...core, ...others }).map(scriptBuild),
  ...distributedBuilds([sharedErrors("..")]),
  { entry: { ...core, ...others, ...distributedTypes }, format: ["esm", "cjs"], dts: { only: true } },
  { ...cliBuild, onSuccess: writeNotices },
]);
