import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));

export default defineConfig({
  test: {
    // Timeouts only catch hangs: a real CLI on a busy machine can take many seconds to start.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 3,
    projects: [
      {
        extends: true,
        // On the source, so a change needs no build.
        resolve: {
          alias: [
            { find: /^@agentyard\/core\/(backend|otel)$/, replacement: `${packages}/core/src/$1.ts` },
            { find: /^@agentyard\/([a-z]+)$/, replacement: `${packages}/$1/src/index.ts` },
          ],
        },
        test: { name: "unit", include: ["packages/*/test/**/*.test.ts"] },
      },
      {
        extends: true,
        // On the built packages, as Node loads them for a user.
        test: {
          name: "built",
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, "test/install/**"],
          server: { deps: { external: [/\/packages\/\w+\/dist\//] } },
        },
      },
    ],
  },
});
