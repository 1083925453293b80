import type { Options } from "tsup";

const SOURCE = "bindings/distributed/node";

/** The parts of Method G that need Node: its executors, the pool's threads and the worker's command. */
export function distributedBuilds(esbuildPlugins: Options["esbuildPlugins"]): Options[] {
  const outDir = "dist/distributed";
  const entry = { node: `${SOURCE}/index.ts` };
  const common: Options = {
    outDir,
    platform: "node",
    target: "node20",
    loader: { ".wasm": "base64" },
    noExternal: ["papaparse"],
    esbuildPlugins,
  };
  return [
    { ...common, format: "esm", entry: { ...entry, thread: `${SOURCE}/thread.ts`, command: `${SOURCE}/command.ts` } },
    { ...common, format: "cjs", entry, shims: true },
  ];
}

export const distributedTypes = { "distributed/node": `${SOURCE}/index.ts` };
