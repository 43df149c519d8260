import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { claude } from "@agentyard/claude";
import { codex } from "@agentyard/codex";
import { copilot } from "@agentyard/copilot";
import { createClient } from "@agentyard/core";
import { gemini } from "@agentyard/gemini";
import { opencode } from "@agentyard/opencode";
import { createWorkspace } from "@agentyard/workspace";
import { expect, test } from "vitest";
import { CLI_NAMES, setUpCli } from "../support/clis.js";

const FACTORIES = { claude, codex, gemini, opencode, copilot };

test.each(CLI_NAMES)("the guard, the tools and checkpoints hold on %s", { timeout: 300_000 }, async (cli) => {
  await using setup = await setUpCli(cli);
  const { model, home } = setup;
  const at = (name) => join(home.cwd, name);
  const [asked, ran, backends] = [[], [], new Set()];
  const workspace = createWorkspace({
    root: home.cwd,
    checkpoints: { folder: join(home.path, "checkpoints") },
    guard: {
      // Harmless stand-ins for what a guard is there to stop.
      rules: [
        { program: "touch", decision: "deny", reason: "Touching is off limits." },
        { program: "mkdir", decision: "ask", reason: "It makes a folder." },
      ],
      validate: (_command, { backend }) => void backends.add(backend),
      onExecution: ({ command }) => ran.push(command),
    },
  });
  writeFileSync(at("changed"), "old", { mode: 0o644 });
  writeFileSync(at("moved"), Buffer.of(0, 255));

  await using client = createClient({ backends: [FACTORIES[cli](setup.options)] });
  const session = await client.startSession({
    backend: cli,
    cwd: home.cwd,
    middleware: [workspace.guard.middleware(), workspace.checkpoints.middleware()],
    tools: workspace.tools(),
    onPermission(call) {
      asked.push(call.reason ?? "the mode");
      return call.command?.includes("unwanted") ? { decision: "deny", reason: "No." } : { decision: "allow" };
    },
  });

  model.reply(home.tools.shell("echo a > first && sh -c 'touch blocked'"), "done");
  await session.query("Try something that the guard denies.");
  expect([existsSync(at("first")), existsSync(at("blocked")), asked]).toEqual([false, false, []]);
  expect(model.requests.at(-1).allText).toContain("Touching is off limits");

  // The guard has nothing against this one, and that must not lift the session's own question.
  model.reply(home.tools.shell("echo a > unwanted"), "done");
  await session.query("Try something that the person denies.");
  expect([existsSync(at("unwanted")), asked]).toEqual([false, ["the mode"]]);

  model.reply(
    home.tools.shell("mkdir new && mv moved new/ && echo new > changed && chmod 700 changed"),
    { name: "workspace_run", input: { command: "mkdir by-tool && echo made-$((40 + 2))" } },
    "done",
  );
  await session.query("Change the files.");
  expect(asked).toEqual(["the mode", "It makes a folder.", "It makes a folder."]);
  expect(model.requests.at(-1).allText).toContain("made-42");
  expect(ran).toEqual([expect.stringContaining("mkdir new"), expect.stringContaining("mkdir by-tool")]);
  expect([...backends]).toEqual([cli]);
  const [{ id }] = await workspace.checkpoints.list();
  expect((await workspace.checkpoints.diff(id)).map(({ status, path }) => `${status} ${path}`)).toEqual([
    "modified changed",
    "deleted moved",
    "added new/moved",
  ]);

  await session.rewind({ turns: 1, files: true });
  expect([readFileSync(at("changed"), "utf8"), statSync(at("changed")).mode & 0o700]).toEqual(["old", 0o600]);
  expect([...readFileSync(at("moved"))]).toEqual([0, 255]);
  expect([existsSync(at("new")), existsSync(at("by-tool"))]).toEqual([false, false]);
});
