import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  resolve: {
    // Tests run on the source, so a change needs no build. Child processes import dist/.
    alias: [
      { find: /^@agentyard\/core\/(backend|otel)$/, replacement: `${packages}/core/src/$1.ts` },
      { find: /^@agentyard\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    exclude: [...configDefaults.exclude, "test/install/**"],
    // Timeouts only catch hangs: a real CLI on a busy machine can take many seconds to start.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 3,
  },
});
