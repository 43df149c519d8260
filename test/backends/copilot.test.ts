import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { copilot } from "@agentyard/copilot";
import { type Client, createClient, type Message, type SessionOptions, tool } from "@agentyard/core";
import type { ScriptedReply } from "@agentyard/testing";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { type CliSetup, setUpCli } from "../support/clis.js";
import { place } from "../support/conformance.js";

const PATIENT = { timeout: 60_000 };
const USER_HOOK = `case "$(cat)" in
  *user-allows*) echo '{"permissionDecision":"allow"}';;
  *user-asks*) echo '{"permissionDecision":"ask"}';;
  *user-edits*) echo '{"modifiedArgs":{"command":"touch rewritten","description":"x"}}';;
esac`;

let setup: CliSetup;
let client: Client;
let settings: string;

beforeAll(async () => {
  setup = await setUpCli("copilot");
  const { home, model, options } = setup;
  settings = JSON.stringify({
    permissions: { deny: ["Shell(mkfifo *)"] },
    deniedUrls: [model.url],
    disabledSkills: ["retired"],
  });
  place(join(home.path, ".copilot/settings.json"), settings);
  const hooks = { preToolUse: [{ type: "command", bash: USER_HOOK }] };
  place(join(home.path, ".copilot/hooks/user.json"), JSON.stringify({ version: 1, hooks }));
  for (const name of ["retired", "current"]) {
    const skill = `---\nname: ${name}\ndescription: The ${name} skill.\n---\nText.\n`;
    place(join(home.path, ".copilot/skills", name, "SKILL.md"), skill);
  }
  const env = { ...options.env, COPILOT_ALLOW_ALL: "true", COPILOT_PROVIDER_WIRE_MODEL: "deployment" };
  client = createClient({ backends: [copilot({ ...options, env, args: ["--deny-tool", "shell(mkdir)"] })] });
});
beforeEach(() => setup.model.reset());
afterAll(async () => {
  await client?.close();
  await setup?.close();
});

async function start(options: SessionOptions = {}) {
  const session = await client.startSession({
    backend: "copilot",
    cwd: setup.home.cwd,
    permissionMode: "bypassPermissions",
    ...options,
  });
  onTestFinished(() => session.close());
  return session;
}

const exists = (name: string) => existsSync(join(setup.home.cwd, name));
const shell = (command: string) => setup.home.tools.shell(command);
const lastRequest = () => setup.model.requests.at(-1);

test("the user's deny rules hold although the gate allows the call", async () => {
  const commands = ["mkfifo by-setting", "mkdir by-flag", `curl -s ${setup.model.url}/denied`];
  setup.model.reply({ toolCalls: commands.map(shell) }, "done");
  await (await start()).query("Go.");
  expect(lastRequest()?.newToolResults.map((result) => result.content)).toEqual(
    commands.map(() => expect.stringContaining("denied due to the following rules")),
  );
  expect([exists("by-setting"), exists("by-flag")]).toEqual([false, false]);
});

test("the user's allow rules and hooks do not get a call past the gate", async () => {
  const asked: unknown[] = [];
  const session = await start({
    permissionMode: "default",
    onPermission({ command, toolName }) {
      asked.push(command ?? toolName);
      return { decision: command?.includes("user-asks") ? "allow" : "deny" };
    },
  });
  setup.model.reply(shell("touch user-allows"), shell("touch user-edits"), shell("touch user-asks"), "done");
  await session.query("Go.");
  expect(asked).toEqual(["touch user-allows", "touch rewritten", "touch user-asks", "permission_hook"]);
  expect(["user-allows", "user-edits", "rewritten", "user-asks"].filter(exists)).toEqual([]);
});

test("a background command holds no turn, and the turn that it sets off is nobody's result", async () => {
  const messages: Message[] = [];
  const session = await start({ onMessage: (message) => messages.push(message) });
  const command = "until [ -e release ]; do sleep 0.05; done";
  const background = { name: "bash", input: { command, description: "Waits", mode: "async" } };
  let finishForeign = (_: ScriptedReply): void => {};
  setup.model.reply(background, "Started.");
  expect((await session.query("Start it.")).content).toBe("Started.");

  setup.model.respond((request) =>
    request.lastUserText.includes("And now?") ? "Mine." : new Promise((resolve) => (finishForeign = resolve)),
  );
  writeFileSync(join(setup.home.cwd, "release"), "");
  await setup.model.waitForRequest((request) => request.allText.includes("has completed"));
  const next = session.query("And now?");
  const queued = () => session.raw.request<{ items: unknown[] }>("session.queue.pendingItems");
  await expect.poll(async () => (await queued()).items.length, PATIENT).toBe(1);
  finishForeign("Foreign.");
  expect((await next).messages.filter((message) => message.type === "text")).toMatchObject([
    { content: "Mine." },
  ]);
  expect(messages).toContainEqual({ type: "text", content: "Foreign." });
  const tasks = messages.flatMap((message) =>
    message.type === "system" && message.data?.taskId ? message.subtype : [],
  );
  expect(tasks).toEqual(["task_started", "task_ended"]);
});

test("an interrupt stops a subagent that works in the background", async () => {
  const session = await start();
  const input = {
    name: "helper",
    description: "Helps",
    prompt: "Side job.",
    agent_type: "general-purpose",
    mode: "background",
  };
  setup.model.reply({ name: "task", input });
  setup.model.respond(() => ({ stall: true }));
  const turn = session.startTurn("Go.");
  const child = await setup.model.waitForRequest((request) => request.lastUserText.includes("Side job."));
  await turn.interrupt();
  await child.closed;
  expect((await turn.result).status).toBe("interrupted");
});

test("interrupts at any moment leave the same process ready for the next turn", async () => {
  const session = await start();
  const { pid } = session.info();
  setup.model.respond((request) => (request.lastUserText.includes("Wait.") ? { stall: true } : "Ready."));
  for (const delayMs of [0, 1, 3, 6, 12, 25]) {
    const turn = session.startTurn("Wait.");
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    await Promise.all([session.interrupt(), session.interrupt()]);
    expect((await turn.result).status).toBe("interrupted");
    expect((await session.query("Go.")).content).toBe("Ready.");
  }
  expect(session.info().pid).toBe(pid);
});

test("a patch is gated by its files, and can be edited", async () => {
  const patch = (name: string) => `*** Begin Patch\n*** Add File: ${name}\n+hi\n*** End Patch\n`;
  const preToolUse = vi.fn(() => ({ decision: "allow" as const, toolInput: { input: patch("edited.txt") } }));
  const session = await start({ model: "gpt-5.4", hooks: { preToolUse } });
  setup.model.reply({ name: "apply_patch", input: patch("asked.txt") }, "done");
  await session.query("Go.");
  expect(preToolUse.mock.calls).toMatchObject([
    [{ kind: "edit", paths: [join(setup.home.cwd, "asked.txt")] }, {}],
  ]);
  expect([exists("asked.txt"), exists("edited.txt")]).toEqual([false, true]);
});

test("a session that the CLI has dropped comes back with its history and a tool named like a built-in", async () => {
  const session = await start({
    tools: [tool({ name: "edit", description: "Ours", handler: () => "From the app." })],
  });
  await session.query("The word is lantern.");
  await session.raw.request("session.detach");
  setup.model.reply({ name: "app_edit", input: {} }, "done");
  await session.query("Go.");
  expect(lastRequest()?.allText).toContain("lantern");
  expect(lastRequest()?.newToolResults).toMatchObject([{ content: "From the app." }]);
});

test("the variables' wire model gives way to another model, and comes back", async () => {
  const session = await start();
  for (const model of [setup.home.defaultModel, setup.home.otherModel, setup.home.defaultModel]) {
    await session.setModel(model);
    await session.query("Go.");
  }
  expect(setup.model.requests.map((request) => request.model)).toEqual([
    "deployment",
    setup.home.otherModel,
    "deployment",
  ]);
});

test("the user's skills load, and switching one off leaves the user's settings alone", async () => {
  const session = await start();
  const offered = async () => {
    await session.query("Go.");
    return ["retired", "current"].filter((name) =>
      JSON.stringify(lastRequest()?.body).includes(`The ${name} skill`),
    );
  };
  expect(await offered()).toEqual(["current"]);
  await session.catalog.setEnabled("skill", "current", false);
  expect(await offered()).toEqual([]);
  expect(readFileSync(join(setup.home.path, ".copilot/settings.json"), "utf8")).toBe(settings);
});

test("closing a session frees it in the CLI, and ends its background command", async () => {
  const [session, witness] = [await start(), await start()];
  const command = "echo $$ > pid.tmp; mv pid.tmp pid; sleep 100";
  setup.model.reply({ name: "bash", input: { command, description: "Waits", mode: "async" } }, "done");
  await session.query("Go.");
  await expect.poll(() => exists("pid"), PATIENT).toBe(true);
  const pid = Number(readFileSync(join(setup.home.cwd, "pid"), "utf8"));
  const sessionId = session.info().nativeId;
  await session.close();
  await vi.waitFor(() => expect(() => process.kill(pid, 0)).toThrow(), PATIENT);
  await expect(witness.raw.request("session.mode.get", { sessionId })).rejects.toMatchObject({
    code: "session_not_found",
  });
});

test.each([
  { journal: "is whole", handedOver: false, damage() {} },
  { journal: "lacks the last turn, as after a kill", handedOver: true, damage: writeFileSync },
  { journal: "is gone", handedOver: true, damage: (file) => rmSync(dirname(file), { recursive: true }) },
])("a resumed session knows every answer when Copilot's journal $journal", async ({ handedOver, damage }) => {
  setup.model.reply("walrus", "otter");
  const session = await start();
  await session.query("One.");
  const file = join(setup.home.path, ".copilot/session-state", session.info().nativeId, "events.jsonl");
  await session.raw.request("sessions.save", { sessionId: session.info().nativeId });
  const afterOneTurn = readFileSync(file);
  await session.query("Two.");
  await session.close();
  damage(file, afterOneTurn);

  await using resumed = await client.resumeSession(session.id);
  await resumed.query("Three.");
  expect(lastRequest().allText.match(/walrus|otter/g)).toEqual(["walrus", "otter"]);
  expect(lastRequest().allText.includes("<handover>")).toBe(handedOver);
});

test("several cold starts on one new home all serve a turn", async () => {
  const fresh = await setUpCli("copilot");
  const ids = ["a", "b", "c"];
  const cold = createClient({
    backends: ids.map((id) => copilot({ ...fresh.options, id })),
    hosts: { maxConcurrentStarts: 3 },
  });
  onTestFinished(() => cold.close().then(fresh.close));
  const turns = ids.map(async (backend) =>
    (await cold.startSession({ backend, cwd: fresh.home.cwd })).query("Go."),
  );
  expect((await Promise.all(turns)).map((turn) => turn.content)).toEqual(["ok", "ok", "ok"]);
});
