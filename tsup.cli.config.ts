import type { Options } from "tsup";

/** The command imports the library's own built files, so that the binary is shipped once. */
const BUILT: Record<string, string> = {
  "../index": "./index.js",
  "../plot/index": "./plot.js",
  "../distributed/node/command": "./distributed/command.js",
};

export const cliBuild: Options = {
  entry: { cli: "bindings/cli/main.ts" },
  format: "esm",
  platform: "node",
  target: "node20",
  splitting: false,
  noExternal: ["papaparse"],
  esbuildPlugins: [
    {
      name: "library-as-built",
      setup(build): void {
        build.onResolve({ filter: /^\.\.\// }, ({ path }) =>
          path in BUILT ? { path: BUILT[path], external: true } : undefined,
        );
      },
    },
  ],
};
