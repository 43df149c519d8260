import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Client, createClient, tool } from "@agentyard/core";
import { opencode } from "@agentyard/opencode";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { type CliSetup, setUpCli } from "../support/clis.js";
import { place } from "../support/conformance.js";

const OAUTH_PLUGIN = `export const Lighthouse = async () => ({ auth: { provider: "lighthouse", methods: [{
  type: "oauth", label: "Browser",
  authorize: async () => ({ url: "http://127.0.0.1/authorize", instructions: "Enter code: AB-12", method: "code",
    callback: async (code) => code === "right"
      ? { type: "success", access: "oauth-access", refresh: "oauth-refresh", expires: 4e12 } : { type: "failed" } }),
}] } });`;

let setup: CliSetup;
let client: Client;
let userConfig: string;
const start = (options = {}) =>
  client.startSession({ cwd: setup.home.cwd, permissionMode: "bypassPermissions", ...options });
const lastResult = () => setup.model.requests.at(-1).newToolResults[0].content;

beforeAll(async () => {
  setup = await setUpCli("opencode");
  const { home, options } = setup;
  place(join(home.path, "oauth.mjs"), OAUTH_PLUGIN);
  place(
    join(home.cwd, ".opencode/skills/tides/SKILL.md"),
    "---\nname: tides\ndescription: Tide tables\n---\nHigh.",
  );
  userConfig = `{ // The user's own.
    "plugin": [${JSON.stringify(pathToFileURL(join(home.path, "oauth.mjs")))}],
    "permission": { "bash": { "*": "allow", "touch forbidden*": "deny", "touch asked*": "ask" } } }`;
  // The lock that an OpenCode leaves when it ends during its install. It would hold a start for a minute.
  const key = createHash("sha1").update(`npm-install:${home.path}/.config/opencode`).digest("hex");
  const lock = join(home.path, ".local/state/opencode/locks", `${key}.lock`);
  place(join(lock, "meta.json"), JSON.stringify({ pid: spawnSync("true").pid, hostname: hostname() }));
  place(join(lock, "heartbeat"), "");
  const env = { ...options.env, OPENCODE_CONFIG_CONTENT: userConfig, npm_config_offline: undefined };
  client = createClient({ backends: [opencode({ ...options, env })] });
  await client.prewarm({ cwd: home.cwd });
});
beforeEach(() => setup.model.reset());
afterAll(async () => {
  await client?.close();
  await setup?.close();
});

test("the agent's shell sees the user's variables, and none of the backend's", async () => {
  await using session = await start();
  setup.model.reply(setup.home.tools.shell("env"));
  await session.query("Show them");
  expect(lastResult()).toContain(`OPENCODE_CONFIG_CONTENT=${userConfig}`);
  expect(lastResult()).not.toMatch(/OPENCODE_SERVER_PASSWORD|npm_config_offline/);
});

test("the user's allow rules do not pass the gate, and the gate does not pass their deny rules", async () => {
  const asked = [];
  await using session = await start({
    permissionMode: "default",
    onPermission: ({ command }) => ({ decision: asked.push(command) === 1 ? "deny" : "allow" }),
  });
  const names = ["refused", "forbidden", "asked"];
  setup.model.reply(...names.map((name) => setup.home.tools.shell(`touch ${name}`)));
  await session.query("Make them");
  expect(asked).toEqual(names.map((name) => `touch ${name}`));
  expect(names.filter((name) => existsSync(join(setup.home.cwd, name)))).toEqual(["asked"]);
});

test("a file mentioned to a subagent is a read that the gate can deny", async () => {
  const path = join(setup.home.cwd, "private.txt");
  place(path, "the keeper's diary");
  const preToolUse = ({ paths }) =>
    paths?.includes(path) ? { decision: "deny", reason: "Private." } : undefined;
  await using session = await start({ hooks: { preToolUse } });
  setup.model.reply(setup.home.tools.subagent(`Sum up @${path}`));
  await session.query("Delegate");
  expect(lastResult()).toContain("Private.");
  expect(JSON.stringify(setup.model.requests)).not.toContain("keeper's diary");
});

test("compacting by itself keeps the system prompt, and a preCompact hook can refuse it", async () => {
  let allow = true;
  const preCompact = () => (allow ? undefined : { decision: "deny", reason: "Keep it all." });
  await using session = await start({ systemPrompt: "Mind the lamp.", hooks: { preCompact } });
  const filling = { toolCalls: [setup.home.tools.shell("true")], usage: { inputTokens: 999_000 } };
  setup.model.reply(filling, "Done.");
  const { content, messages } = await session.query("Fill the context");
  expect(content).toBe("Done.");
  expect(messages).toContainEqual(expect.objectContaining({ subtype: "compacted" }));
  expect(setup.model.requests.at(-1).system).toContain("Mind the lamp.");
  allow = false;
  setup.model.reply(filling);
  await expect(session.query("Again")).rejects.toMatchObject({ category: "context_exceeded" });
});

test("a skill and a subagent can be switched off for one session", async () => {
  await using session = await start();
  const skill = { name: "skill", input: { name: "tides" } };
  await session.catalog.setEnabled("skill", "tides", false);
  await session.catalog.setEnabled("agent", "general", false);
  setup.model.reply({ toolCalls: [skill, setup.home.tools.subagent("Look")] });
  const { messages } = await session.query("Off");
  expect(messages.filter(({ type }) => type === "tool_result").map(({ content }) => content)).toEqual(
    Array(2).fill(expect.stringContaining("rule which prevents")),
  );
  await session.catalog.setEnabled("agent", "general", true);
  setup.model.reply(setup.home.tools.subagent("Look"), "All calm.");
  await session.query("On");
  expect(lastResult()).toContain("All calm.");
  expect(await session.config.keys()).toContainEqual(
    expect.objectContaining({ key: "native.compaction.auto" }),
  );
});

test("a conversation that OpenCode has lost is never silently fresh", async () => {
  await using session = await start();
  await session.query("The lamp is green");
  await session.raw.request("DELETE /session/{sessionID}");
  await session.query("Which colour?");
  expect(setup.model.requests.at(-1).allText).toContain("The lamp is green");
});

test("a folder whose name OpenCode would misread is refused", async () => {
  const cwd = join(setup.home.cwd, "a%20b");
  mkdirSync(cwd);
  await expect(start({ cwd })).rejects.toThrow(/Rename the folder/);
});

test("an OAuth login is stored, and a session's tools outlive the reload that follows", async () => {
  const lamp = tool({
    name: "lamp",
    description: "The lamp",
    input: z.object({}),
    handler: () => "It is lit.",
  });
  await using session = await start({ tools: [lamp] });
  const { account } = client.backend("opencode");
  const cancelled = await account.login({ provider: "lighthouse" });
  await cancelled.cancel();
  await expect(cancelled.done).rejects.toMatchObject({ code: "aborted" });
  const flow = await account.login({ provider: "lighthouse" });
  expect(flow).toMatchObject({ url: "http://127.0.0.1/authorize", userCode: "AB-12" });
  await flow.callback("right");
  await flow.done;
  expect(readFileSync(join(setup.home.path, ".local/share/opencode/auth.json"), "utf8")).toContain(
    "oauth-access",
  );
  setup.model.reply({ name: "lamp", input: {} });
  await session.query("Check the lamp");
  expect(lastResult()).toContain("It is lit.");
});

test("200 sessions leave nothing behind in the app", async () => {
  const sockets = () => process._getActiveHandles().length;
  await using keeper = await start();
  const before = sockets();
  for (let count = 0; count < 200; count++) await (await start()).close();
  expect(sockets()).toBeLessThanOrEqual(before + 2);
  expect((await keeper.query("Still there?")).content).toBe("ok");
});
