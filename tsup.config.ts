import { copyFileSync } from "node:fs";
import { basename, join } from "node:path";
import { defineConfig, type Options } from "tsup";
import { cliBuild } from "./tsup.cli.config";

const entry = { index: "bindings/index.ts", special: "bindings/special/index.ts" };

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

export default defineConfig([
  // Splitting makes the imports share one binary, one instance and one InputError.
  { entry, format: ["esm", "cjs"], platform: "neutral", splitting: true, dts: true, loader: { ".wasm": "base64" } },
  edgeBuild("workerd", ""),
  edgeBuild("edge-light", "?module"),
  cliBuild,
]);
