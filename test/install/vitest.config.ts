import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["test/install/*.test.ts"],
    globalSetup: "test/install/nodes.ts",
    maxWorkers: 2,
    // Timeouts only catch hangs: an install from git downloads and builds everything.
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
