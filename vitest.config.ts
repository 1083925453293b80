import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path: string): string => fileURLToPath(new URL(`bindings/${path}`, import.meta.url));

export default defineConfig({
  plugins: [
    {
      name: "wasm-as-base64",
      enforce: "pre",
      load: (id: string): string | null =>
        id.endsWith(".wasm") ? `export default "${readFileSync(id, "base64")}";` : null,
    },
  ],
  resolve: {
    alias: [
      { find: /^fiducial$/, replacement: source("index.ts") },
      { find: /^fiducial\/([\w/]+)$/, replacement: source("$1/index.ts") },
    ],
  },
  test: { include: ["test/**/*.test.ts"], exclude: ["test/runtimes/**", "test/queue/**"], testTimeout: 60_000 },
});
