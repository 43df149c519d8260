import { setTimeout as sleep } from "node:timers/promises";
import { createConversations, todoMiddleware } from "@agentyard/orchestrator";
import { expect, test, vi } from "vitest";
import { held, setUp, until } from "./world.js";

const todos = [{ content: "Plan", status: "pending" }] as const;

async function start(options = {}) {
  const world = await setUp();
  const factory = vi.fn(() => ({ backend: "a", metadata: { plan: "free" }, middleware: [todoMiddleware()] }));
  return { ...world, factory, conversations: createConversations({ ...world.both, factory, ...options }) };
}

test("50 racing callers start one ready session, and subscribers miss nothing", async () => {
  const { conversations, factory, a } = await start();
  const seen = [];
  const broken = () => Promise.reject(new Error("Broken."));
  const subscribers = [broken, (message) => seen.push(message.subtype ?? message.type)];
  const sessions = await Promise.all(
    Array.from({ length: 50 }, () => conversations.ensure("c", { subscribers })),
  );
  expect([new Set(sessions).size, factory.mock.calls, a.opened.length]).toEqual([1, [["c"]], 1]);
  expect(sessions[0].state).toBe("ready");
  await sessions[0].query("Hello.");
  expect(seen).toEqual(["init", "user", "text", "result"]);
});

test("a failed start rejects every caller, and the next one tries again", async () => {
  const { conversations, factory } = await start();
  factory.mockRejectedValueOnce(new Error("No such user."));
  const ends = await Promise.allSettled([conversations.ensure("c"), conversations.ensure("c")]);
  expect(ends.map(({ reason }) => reason.message)).toEqual(["No such user.", "No such user."]);
  expect(conversations.isRunning("c")).toBe(false);
  expect((await conversations.ensure("c")).state).toBe("ready");
});

test("it stops when idle but never in a turn, and resumes with its state and no new seed", async () => {
  const { conversations, a } = await start({ idleMs: 30 });
  const turn = held("Noted.");
  a.reply(turn.reply);
  const session = await conversations.ensure("c", { todos, metadata: { user: 1 } });
  const answer = session.query("The word is zebra.");
  await conversations.mergeState("c", { metadata: { plan: "paid" } });
  await sleep(150);
  expect(conversations.isRunning("c")).toBe(true);
  turn.open();
  expect((await answer).status).toBe("completed");
  await until(() => expect(session.state).toBe("closed"));
  expect(conversations.isRunning("c")).toBe(false);
  await (await conversations.ensure("c", { todos: [], metadata: { user: 2 } })).query("Which word?");
  expect(a.turns[1].allText).toContain("zebra");
  expect(await conversations.getState("c")).toMatchObject({ todos, metadata: { plan: "paid", user: 1 } });
});

test("it is ready again after its CLI crashed, or after the app closed it", async () => {
  const { conversations, a } = await start();
  const session = await conversations.ensure("c");
  await session.query("The word is zebra.");
  a.hosts[0].crash();
  await until(() => expect(session.state).toBe("error"));
  expect(await conversations.ensure("c")).toBe(session);
  expect([session.state, a.hosts.length]).toEqual(["ready", 2]);
  await session.close();
  await (await conversations.ensure("c")).query("Which word?");
  expect(a.turns[1].allText).toContain("zebra");
});

test("stop lets a turn end within the grace, and interrupts it afterwards", async () => {
  const { conversations, a } = await start();
  a.reply({ delayMs: 30, text: "In time." }, { stall: true });
  for (const [graceMs, status] of [
    [100_000, "completed"],
    [20, "interrupted"],
  ]) {
    const answer = (await conversations.ensure("c")).query("Go.");
    await conversations.stop("c", { graceMs });
    expect((await answer).status).toBe(status);
  }
  await conversations.close();
  await expect(conversations.ensure("c")).rejects.toMatchObject({ code: "client_closed" });
});

test.each(["running", "stopped"])(
  "the state of a %s conversation changes what its agent knows",
  async (mode) => {
    const { conversations, a } = await start();
    const known = async (id) => {
      await (await conversations.ensure(id)).query("What do you know?");
      if (mode === "stopped") await conversations.stop(id);
      return a.turns.at(-1).allText;
    };
    expect(await conversations.getState("c")).toBeUndefined();
    a.reply("I know a zebra.");
    await known("c");
    await conversations.updateState("c", { todos, metadata: { deep: { x: 1 } } });
    const messages = [{ type: "user", content: "And a walrus." }];
    const merged = await conversations.mergeState("c", { messages, metadata: { deep: { y: 2 } } });
    expect([merged.todos, merged.metadata]).toEqual([todos, { deep: { x: 1, y: 2 } }]);
    expect(conversations.isRunning("c")).toBe(mode === "running");
    expect(await known("c")).toMatch(/zebra.*walrus/s);

    const exported = JSON.parse(JSON.stringify(await conversations.exportState("c")));
    expect(await conversations.resetState("c")).toEqual({ messages: [], todos: [], metadata: {} });
    expect(await known("c")).not.toMatch(/zebra|walrus/);
    for (const id of ["c", "copy"]) {
      expect({ version: 1, ...(await conversations.restoreState(id, exported)) }).toEqual(exported);
      expect(await known(id)).toMatch(/zebra.*walrus/s);
    }
  },
);

test("bad state is refused, and nothing is lost", async () => {
  const { conversations } = await start();
  await (await conversations.ensure("c", { todos })).query("Hello.");
  const before = await conversations.exportState("c");
  for (const change of [
    { version: 2 },
    { messages: [{ type: "user" }] },
    { todos: ["x"] },
    { metadata: 3 },
  ]) {
    const restoring = conversations.restoreState("c", { ...before, ...change });
    await expect(restoring).rejects.toMatchObject({ code: "invalid_options" });
  }
  expect(await conversations.exportState("c")).toEqual(before);
});

test("a client on another store is refused", async () => {
  const { conversations } = await start({ store: (await setUp()).store });
  await expect(conversations.ensure("c")).rejects.toThrow("createClient()");
});
