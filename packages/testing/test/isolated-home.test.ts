import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { createIsolatedHome } from "@agentyard/testing";
import { afterEach, expect, test, vi } from "vitest";

const model = { url: "http://127.0.0.1:1" };
afterEach(() => vi.unstubAllEnvs());

test.each(["claude", "codex", "gemini", "opencode", "copilot"] as const)(
  "%s gets a private home that points at the model",
  async (cli) => {
    vi.stubEnv("ANTHROPIC_API_KEY", "the-real-key");
    const home = await createIsolatedHome(cli, { model, cliPath: "/bin/agent" });
    const files = readdirSync(home.path, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    const settings = [
      ...Object.values(home.options.env),
      ...files.map((file) => readFileSync(join(file.parentPath, file.name))),
    ].join();
    expect(settings).toContain(model.url);
    expect(settings).not.toContain("the-real-key");
    expect(home.options).toMatchObject({
      inheritEnv: false,
      cliPath: "/bin/agent",
      env: { HOME: home.path },
    });
    expect(statSync(dirname(home.path)).mode & 0o077).toBe(0);
    expect(JSON.stringify(home.tools.writeFile("a.txt", "x"))).toContain(join(home.cwd, "a.txt"));
    await home.cleanup();
    expect([existsSync(home.path), existsSync(home.cwd)]).toEqual([false, false]);
  },
);

test("names the fix for an unknown CLI or a missing model", async () => {
  await expect(createIsolatedHome("cursor" as never, { model })).rejects.toThrow(/Use one of: claude/);
  await expect(createIsolatedHome("claude", {} as never)).rejects.toThrow(/startScriptedModel/);
});
