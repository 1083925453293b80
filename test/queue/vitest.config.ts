import { defineConfig } from "vitest/config";
import base from "../../vitest.config";

export default defineConfig({
  ...base,
  test: { include: ["test/queue/*.test.ts"], testTimeout: 90_000, hookTimeout: 60_000 },
});
