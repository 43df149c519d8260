import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { acp } from "@agentyard/acp";
import { type Client, createClient, type PermissionRequest, tool } from "@agentyard/core";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { type CliSetup, setUpCli } from "../support/clis.js";

// The generic backend, on a real agent that it knows nothing about.
let cli: CliSetup;
let client: Client;

beforeAll(async () => {
  cli = await setUpCli("opencode");
  const env = { ...cli.options.env, OPENCODE_PERMISSION: '{"*":"ask"}' };
  client = createClient({ backends: [acp({ ...cli.options, args: ["acp"], env })] });
});
beforeEach(() => cli.model.reset());
afterAll(async () => {
  await client.close();
  await cli.close();
});

test("text, thinking and usage arrive, and the model and effort can change", async () => {
  const { model, home } = cli;
  const session = await client.startSession({ cwd: home.cwd });
  model.reply({ thinking: "Hmm.", text: "你好 🌍" });
  const first = await session.query("/init is just text");
  expect(first).toMatchObject({ content: "你好 🌍", usage: { inputTokens: 10, outputTokens: 5 } });
  expect(first.messages).toContainEqual(expect.objectContaining({ type: "thinking", content: "Hmm." }));
  await session.setModel(home.otherModel);
  await session.setEffort("max");
  await session.query("And now?");
  expect(model.requests.at(-1)).toMatchObject({
    model: "scripted-small",
    body: { reasoning_effort: "high" },
  });
  expect(model.requests.at(-1)?.allText).toContain("/init is just text");
});

test("an approved call runs, a denied one does not, and the model learns why", async () => {
  const { model, home } = cli;
  const asked: PermissionRequest[] = [];
  const session = await client.startSession({
    cwd: home.cwd,
    onPermission(call) {
      asked.push(call);
      return call.kind === "edit" ? { decision: "allow" } : { decision: "deny", reason: "No shell today." };
    },
  });
  model.reply(home.tools.writeFile("yes.txt", "hi"), home.tools.shell("echo hi > no.txt"), "Understood.");
  expect((await session.query("Work.")).status).toBe("completed");
  expect(asked).toMatchObject([{ paths: [join(home.cwd, "yes.txt")] }, { command: "echo hi > no.txt" }]);
  expect(readFileSync(join(home.cwd, "yes.txt"), "utf8")).toBe("hi");
  expect(existsSync(join(home.cwd, "no.txt"))).toBe(false);
  expect(model.requests.at(-1)?.allText).toContain("No shell today.");
});

test("an in-process tool answers, and is gated and reported once", async () => {
  const input = z.object({ a: z.number() });
  const double = tool({ name: "double", description: "Doubles", input, handler: ({ a }) => `is ${a * 2}` });
  const seen: string[] = [];
  const session = await client.startSession({
    cwd: cli.home.cwd,
    tools: [double],
    permissionMode: "bypassPermissions",
    hooks: { preToolUse: ({ toolName }) => void seen.push(toolName) },
  });
  cli.model.reply({ name: "double", input: { a: 21 } }, "Done.");
  const { messages } = await session.query("Double it.");
  expect(cli.model.requests.at(-1)?.newToolResults[0]?.content).toContain("is 42");
  expect(seen).toEqual(["double"]);
  expect(messages.filter(({ type }) => type === "tool_use")).toHaveLength(1);
});

test("an interrupted session is closed, resumed, listed and read", async () => {
  const { model, home } = cli;
  const session = await client.startSession({ cwd: home.cwd });
  model.reply("Noted.", { stall: true });
  await session.query("The word is plum.");
  const turn = session.startTurn("Take your time.");
  await model.waitForRequest(({ lastUserText }) => lastUserText.includes("Take your time."));
  await turn.interrupt();
  expect((await turn.result).status).toBe("interrupted");
  const { nativeId = "" } = session.info();
  await session.close();

  const resumed = await client.resumeSession(session.id);
  expect((await resumed.query("Which word?")).content).toBe("ok");
  expect(resumed.info().nativeId).toBe(nativeId);
  expect(model.requests.at(-1)?.allText).toContain("plum");
  const { history } = client.backend("acp");
  expect(await history.list(home.cwd)).toContainEqual(expect.objectContaining({ id: nativeId }));
  expect((await history.read(nativeId, home.cwd)).slice(0, 2)).toEqual([
    { type: "user", content: "The word is plum." },
    { type: "text", content: "Noted." },
  ]);
});
