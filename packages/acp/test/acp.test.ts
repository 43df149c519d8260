import { fileURLToPath } from "node:url";
import { acp } from "@agentyard/acp";
import { createClient, type Session, type SessionOptions, tool } from "@agentyard/core";
import { expect, onTestFinished, test } from "vitest";
import { z } from "zod";

const cliPath = fileURLToPath(new URL("./fake-agent.mjs", import.meta.url));
const options = ["allow_always", "allow_once", "reject_once"].map((kind) => ({ optionId: kind, kind }));
const toolCall = { toolCallId: "c1", kind: "execute", title: "Run", rawInput: { command: "make" } };
const permission = (params = {}) => ({
  ask: "session/request_permission",
  params: { toolCall, options, ...params },
});

function clientOf(quirks = {}) {
  const client = createClient({ backends: [acp({ cliPath, args: [JSON.stringify(quirks)] })] });
  onTestFinished(() => client.close());
  return client;
}
const start = (session: SessionOptions = {}, quirks = {}) => clientOf(quirks).startSession(session);
const run = (session: Session, ...steps: object[]) => session.query(JSON.stringify(steps));

test("a missing or mistyped option names the fix", () => {
  expect(() => acp(undefined as never)).toThrow(/cliPath: name the agent's executable/);
  expect(() => acp({ cliPath, arg: [] } as never)).toThrow(/Did you mean "args"/);
});

test("what is unknown comes through as raw, and every request is answered", async () => {
  const update = { sessionUpdate: "weather", sky: "clear" };
  const end = { result: { stopReason: "bored" } };
  const { content, messages } = await run(await start(), { update }, { ask: "fs/teleport" }, { end });
  expect(content).toBe("-32601");
  expect(messages.filter(({ type }) => type === "raw")).toMatchObject([
    { event: update },
    { event: { method: "fs/teleport" } },
    { event: end.result },
  ]);
});

test("an approval is for once only, and is withheld if the agent offers no such thing", async () => {
  const session = await start({ permissionMode: "bypassPermissions" });
  expect((await run(session, permission())).content).toContain('"optionId":"allow_once"');
  const onlyAlways = permission({ options: options.slice(0, 1) });
  expect((await run(session, onlyAlways)).content).toContain("cancelled");
});

test("an edited call is refused, and a denial does not fail the turn", async () => {
  const session = await start({ onPermission: () => ({ decision: "allow", toolInput: { command: "ls" } }) });
  const { status, messages } = await run(session, permission(), {
    end: { result: { stopReason: "cancelled" } },
  });
  expect(status).toBe("completed");
  expect(JSON.stringify(messages)).toContain("reject_once");
});

test("a subagent that asks under its own id gets the parent's answer", async () => {
  const asked: unknown[] = [];
  const session = await start({
    onPermission: ({ command }) => {
      asked.push(command);
      return { decision: "allow" };
    },
  });
  expect((await run(session, permission({ sessionId: "child" }))).content).toContain("allow_once");
  expect(asked).toEqual(["make"]);
});

test("a cancel that the agent misses is sent again", async () => {
  const session = await start();
  const { pid } = session.info();
  const statuses = [];
  for await (const message of session.stream(JSON.stringify([{ say: "working", cancels: 2 }]))) {
    if (message.type === "text") void Promise.all([session.interrupt(), session.interrupt()]);
    if (message.type === "result") statuses.push(message.status);
  }
  expect(statuses).toEqual(["interrupted"]);
  expect((await session.query("next")).content).toBe("heard: next");
  expect(session.info().pid).toBe(pid);
});

test("text that comes after a turn is an event, and no part of the next turn", async () => {
  const session = await start();
  const events = session.events();
  await run(session, { afterEnd: "late" });
  for await (const event of events) if (event.type === "text" && event.content === "late") break;
  expect((await session.query("next")).content).toBe("heard: next");
});

test.each([false, true])("a dropped session is loaded, with no replay (late: %s)", async (lateReplay) => {
  const session = await start({}, { lateReplay });
  await run(session, { say: "first", forget: true });
  const { nativeId } = session.info();
  expect((await session.query("again")).content).toBe("heard: again");
  expect(session.info().nativeId).toBe(nativeId);
  expect(JSON.stringify(session.messages())).not.toContain("old answer");
});

test("an agent that keeps no sessions is told the transcript", async () => {
  const session = await start({}, { initialize: { agentCapabilities: {} } });
  await run(session, { say: "the word is plum", forget: true });
  expect((await session.query("again")).content).toContain("the word is plum");
});

test.each([
  [{ error: { code: 429, message: "Slow down" } }, { category: "rate_limit" }],
  [
    { error: { code: -32603, message: "Internal error", data: "Invalid API key" } },
    { category: "auth_expired" },
  ],
  [{ result: { stopReason: "refusal" } }, { code: "refusal" }],
])("%j fails the turn", async (end, error) => {
  await expect(run(await start(), { end })).rejects.toMatchObject({ result: { error } });
});

test("a turn's cost is its share of the session's", async () => {
  const session = await start();
  const end = { result: { stopReason: "end_turn", usage: { inputTokens: 3, outputTokens: 1 } } };
  const total = (amount: number) => ({ sessionUpdate: "usage_update", cost: { amount, currency: "USD" } });
  await run(session, { update: total(0.5), end });
  expect((await run(session, { update: total(0.75), end })).usage?.costUsd).toBe(0.25);
});

test("commands that are announced before the session's id are kept", async () => {
  expect(await (await start()).catalog.list("command")).toMatchObject([{ name: "init" }]);
});

test("set-up faults have their own codes", async () => {
  const refuse = { "session/new": { code: -32000, message: "Authentication required" } };
  const ping = tool({ name: "ping", description: "Pings", input: z.object({}), handler: () => "pong" });
  await expect(start({}, { refuse })).rejects.toMatchObject({ code: "not_logged_in" });
  const newer = { initialize: { protocolVersion: 2 } };
  await expect(start({}, newer)).rejects.toMatchObject({ code: "cli_incompatible" });
  for (const wish of [{ model: "big" }, { effort: "high" as const }, { tools: [ping] }]) {
    await expect(start(wish)).rejects.toMatchObject({ code: "unsupported" });
  }
});

test("200 sessions leave nothing open in the agent or here", async () => {
  const client = clientOf();
  const keeper = await client.startSession({});
  const handles = process.getActiveResourcesInfo().length;
  for (let index = 0; index < 200; index++) {
    const session = await client.startSession({});
    await session.query("hi");
    await session.close();
  }
  expect((await run(keeper, { sayOpen: true })).content).toBe("1");
  expect(process.getActiveResourcesInfo().length).toBeLessThan(handles + 10);
});
