import { copyFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { defineConfig, type Options } from "tsup";
import { cliBuild } from "./tsup.cli.config";
import { writeNotices } from "./tsup.notices.config";

const entry = { index: "bindings/index.ts", special: "bindings/special/index.ts", plot: "bindings/plot/index.ts" };

/** Edge runtimes refuse to compile bytes, so their builds import each binary as a file. */
function edgeBuild(runtime: string, suffix: string): Options {
  const outDir = `dist/${runtime}`;
  const copies = new Set<string>();
  return {
    entry,
    outDir,
    format: "esm",
    platform: "neutral",
    esbuildPlugins: [
      {
        name: "wasm-as-file",
        setup(build): void {
          build.onResolve({ filter: /\.wasm$/ }, ({ path, resolveDir }) => {
            copies.add(join(resolveDir, path));
            return { path: `./${basename(path)}${suffix}`, external: true };
          });
        },
      },
    ],
    async onSuccess(): Promise<void> {
      for (const binary of copies) copyFileSync(binary, join(outDir, basename(binary)));
    },
  };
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

// The builds run side by side, so none may clean. Chunks left from an earlier build would be packed.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  // Splitting makes the imports share one binary, one instance and one InputError.
  { entry, format: ["esm", "cjs"], platform: "neutral", splitting: true, dts: true, loader: { ".wasm": "base64" } },
  edgeBuild("workerd", ""),
  edgeBuild("edge-light", "?module"),
  ...Object.entries(entry).map(scriptBuild),
  { ...cliBuild, onSuccess: writeNotices },
]);
