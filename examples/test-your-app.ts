// Tests an app with no account and no network: first on a fake agent, then on the real Codex.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { codex } from "@agentyard/codex";
import { type Backend, createClient } from "@agentyard/core";
import { createIsolatedHome, fakeBackend, startScriptedModel } from "@agentyard/testing";

/** The app. It takes its backend as an argument, so a test can pass another. */
async function writeChangelog(backend: Backend, cwd: string): Promise<string> {
  await using client = createClient({ backends: [backend] });
  const session = await client.startSession({
    cwd,
    permissionMode: "acceptEdits",
    onPermission: () => ({ decision: "deny", reason: "Only edit files." }),
  });
  return (await session.query("Write CHANGELOG.md.")).content;
}

test("the app does not let the agent publish", async () => {
  const fake = fakeBackend();
  fake.reply(fake.tools.shell("npm publish"), "I may not publish.");

  assert.equal(await writeChangelog(fake, "."), "I may not publish.");
  assert.match(fake.turns[0]?.toolResults[0]?.content ?? "", /Only edit files/);
});

test("the real CLI writes the file", async () => {
  await using model = await startScriptedModel();
  await using home = await createIsolatedHome("codex", { model });
  model.reply(home.tools.writeFile("CHANGELOG.md", "# 1.0\n"), "Written.");

  assert.equal(await writeChangelog(codex(home.options), home.cwd), "Written.");
  assert.ok(existsSync(join(home.cwd, "CHANGELOG.md")));
});
