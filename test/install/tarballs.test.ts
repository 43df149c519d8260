import { realpathSync } from "node:fs";
import { mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { type App, createApp, MANAGERS, startEmptyRegistry } from "./app.js";
import { installEnv, ROOT, run } from "./commands.js";
import { NODES } from "./nodes.js";

const DIST = join(ROOT, "dist");
const STALE = join(ROOT, "packages/claude/dist/stale.js");
let tarballs: string[];

const tarball = (name: string) =>
  join(
    DIST,
    tarballs.find((file) => file.startsWith(`agentyard-${name}-`)),
  );

beforeAll(async () => {
  await mkdir(join(STALE, ".."), { recursive: true });
  await writeFile(STALE, "");
  await run(process.execPath, ["scripts/pack.js"], ROOT, installEnv()).finally(() => rm(STALE));
  tarballs = await readdir(DIST);
});

test("each package has a tarball with the licence, a README and nothing stale", async () => {
  const names = await readdir(join(ROOT, "packages"));
  expect(tarballs).toHaveLength(names.length);
  for (const name of names) {
    const files = (await run("tar", ["-tzf", tarball(name)], ROOT, installEnv())).trim().split("\n");
    const others = files.filter((file) => !/^package\/(dist|bin)\//.test(file)).sort();
    expect(others, name).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
    expect(files).not.toContain("package/dist/stale.js");
  }
});

describe.each(MANAGERS)("with %s", (manager) => {
  let app: App;
  let registry: Awaited<ReturnType<typeof startEmptyRegistry>>;

  beforeAll(async () => {
    registry = await startEmptyRegistry();
    app = await createApp(manager, "@agentyard/", registry.npmrc);
    await app.install(["core", "claude"].map(tarball));
  });
  afterAll(async () => {
    registry?.close();
    await app?.remove();
  });

  test("core and one backend bring no other backend, database driver or vendor package", async () => {
    const unwanted = /^@(agentyard|anthropic-ai|openai|google|github)|^(openai|opencode|pg|kysely)|sqlite/;
    const found = (await app.installed()).filter((name) => unwanted.test(name));
    expect(found.sort()).toEqual(["@agentyard/claude", "@agentyard/core"]);
    expect(registry.requests).toEqual([]);
  });

  test.each(NODES)("Claude Code takes a turn on Node %s", (node) => app.expectTurn("claude", node));

  describe("and more packages", () => {
    beforeAll(() =>
      app.install(["mcp", "acp", "gemini", "opencode", "workspace"].map(tarball)).then(() => {}),
    );

    test("there is still one core, and no registry was asked for a sibling", async () => {
      // By resolving: pnpm keeps copies on disk that nothing links to any more.
      const scope = join(app.path, "node_modules/@agentyard");
      const cores = (await readdir(scope)).map((name) =>
        createRequire(realpathSync(join(scope, name, "package.json"))).resolve("@agentyard/core"),
      );
      expect(cores).toEqual(Array(7).fill(cores[0]));
      expect(registry.requests).toEqual([]);
    });

    test("Gemini takes a turn with its plugin", () =>
      app.expectTurn("gemini", manager === "npm" ? "24" : "20.19"));

    test.each(NODES)("the workspace parses commands on Node %s", async (node) => {
      expect(await app.json(node, "guard.js")).toEqual({ decisions: ["allow", "ask"], sharesCore: true });
    });

    test("a consumer type-checks", async () => {
      expect(await app.typeErrors()).toBe("");
    });

    test("the command takes a turn", async () => {
      await app.install([tarball("cli")]);
      await app.expectCommandTurn("24");
    });
  });
});
