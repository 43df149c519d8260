import { fakeBackend } from "@agentyard/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { clientOf, ofType, open } from "./support.js";

const limit = (retryAfterMs, category = "rate_limit") => ({ error: { category, retryAfterMs } });
const HOUR = 3_600_000;
const PATIENTLY = { timeout: 20_000 };

function two(options = {}) {
  const [a, b] = ["a", "b"].map((id) => fakeBackend({ id, ...options }));
  return { a, b, client: clientOf([a, b]) };
}

describe("history", () => {
  test.each([{}, { fork: undefined }])(
    "a rewound prompt that got no answer is gone (%j)",
    async (capabilities) => {
      const { fake, session } = await open({}, { capabilities });
      await session.query("kept");
      fake.reply({ stall: true });
      const turn = session.startTurn("regretted");
      await fake.waitForTurn(({ prompt }) => prompt === "regretted");
      await turn.interrupt();
      await session.rewind({ turns: 1 });
      await session.query("next");
      expect(fake.turns.at(-1).allText).toContain("kept");
      expect(fake.turns.at(-1).allText).not.toContain("regretted");
    },
  );

  test.each([{}, { compact: undefined }])(
    "a rewind does not undo an earlier compaction (%j)",
    async (capabilities) => {
      const { fake, session } = await open({}, { capabilities });
      await session.query("lengthy");
      fake.respond(() => "Summary");
      await session.compact();
      await session.query("regretted");
      await session.rewind({ turns: 1 });
      await session.query("next");
      expect(fake.turns.at(-1).allText).toContain("Summary");
      expect(fake.turns.at(-1).allText).not.toMatch(/lengthy|regretted/);
    },
  );

  test("the next backend learns of a prompt that the last was too limited to answer", async () => {
    const { a, b, client } = two();
    const session = await client.startSession({ backend: "a" });
    a.reply(limit(HOUR));
    await session.startTurn("Rename the module.").result;
    await session.switchBackend("b");
    await session.query("Try again.");
    expect(b.turns[0].prompt).toContain("Rename the module.");
  });

  test("a digest reaches back past the CLI's own compaction", async () => {
    const { fake, session } = await open({}, { capabilities: { compact: undefined } });
    await session.query("The port is 8123.");
    fake.reply({ text: "ok", messages: [{ type: "system", subtype: "compacted" }] });
    await session.query("more");
    fake.reply({ error: { category: "context_exceeded" } });
    await session.query("Which port?");
    expect(fake.turns.at(-1).prompt).toContain("8123");
  });

  test.each([{ type: "assistant", content: "hi" }, { type: "user" }])(
    "a seed of %j is refused",
    async (message) => {
      await expect(open({ history: [message] })).rejects.toMatchObject({ code: "invalid_options" });
    },
  );

  test("a fork takes another provider, but not the id of a closed session", async () => {
    const { fake, client, session } = await open({ provider: "one", agent: "kept" });
    await (await session.fork({ provider: "two", id: "taken" })).close();
    expect(fake.opened.at(-1)).toMatchObject({ provider: "two", agent: "kept" });
    await expect(session.fork({ id: "taken" })).rejects.toMatchObject({ code: "invalid_options" });
    expect((await client.resumeSession("taken")).info().parentId).toBe(session.id);
  });
});

describe("models", () => {
  test("one given on a resume is for the backend that the session is on", async () => {
    const { client } = two();
    const session = await client.startSession();
    await session.switchBackend("b");
    await session.close();
    const resumed = await client.resumeSession(session.id, { model: "b-large" });
    expect(resumed.info().model).toBe("b-large");
    await resumed.switchBackend("a");
    expect(resumed.info().model).toBeUndefined();
  });

  test("a stand-in for a limited backend is not given that one's", async () => {
    const { a, client } = two();
    a.reply(limit(HOUR));
    await (await client.startSession({ model: "a-large" })).query("go");
    const { backend, model } = (await client.startSession({ model: "a-large" })).info();
    expect([backend, model]).toEqual(["b", undefined]);
  });

  test("the first is back when no fallback has helped", async () => {
    const { fake, session } = await open({
      model: "large",
      routing: { fallbackModels: { fake: ["small"] } },
    });
    fake.reply(limit(), limit());
    await session.startTurn("go").result;
    await session.query("again");
    expect(fake.turns.map(({ request }) => request.model)).toEqual(["large", "small", "large"]);
  });
});

describe("health", () => {
  test("a backend whose limit ends takes over from one that is being waited out", async () => {
    const { a, b, client } = two();
    a.reply(limit(300));
    b.reply({ retry: { category: "rate_limit", retryAfterMs: HOUR }, stall: true });
    const session = await client.startSession({ timeouts: { retryMs: Infinity } });
    const { messages, backend } = await session.query("go");
    expect([backend, ofType(messages, "handoff").map(({ to }) => to)]).toEqual(["a", ["b", "a"]]);
  });

  test("two backends that are always about to be back do not pass a turn on for ever", async () => {
    const { a, b, client } = two();
    for (const fake of [a, b]) fake.respond(() => limit(0));
    await expect((await client.startSession()).query("go")).rejects.toMatchObject({
      code: "no_backend_available",
    });
    expect([a.turns.length, b.turns.length]).toEqual([2, 2]);
  });

  test("a known reset outlasts a later guess, but not a turn that succeeds", async () => {
    const { a, client } = two();
    const pinned = await client.startSession({ backend: "a" });
    a.reply(limit(5 * HOUR, "subscription_exhausted"), limit());
    await pinned.startTurn("one").result;
    await pinned.startTurn("two").result;
    expect((await client.route()).passedOver[0].until).toBeGreaterThan(Date.now() + 4 * HOUR);
    await pinned.query("three");
    expect((await client.route()).backend).toBe("a");
  });

  test("a compaction that is due does not wait for a backend known to be limited", async () => {
    const { a, client } = two({ capabilities: { compact: undefined } });
    const session = await client.startSession({ compaction: { atMessages: 1 } });
    await session.query("one");
    a.turns[0].engine.exhaustedUntil(Date.now() + HOUR);
    expect([(await session.query("two")).backend, a.turns.length]).toEqual(["b", 1]);
  });

  test("one session's bad key does not shut the others out", async () => {
    const { a, client } = two();
    a.reply(limit(undefined, "auth_expired"));
    await (await client.startSession({ backend: "a", env: { A_API_KEY: "revoked" } })).startTurn("go").result;
    expect((await client.route()).backend).toBe("a");
  });
});

describe("spares", () => {
  const running = (fake) => fake.hosts.filter(({ state }) => state === "running");

  test("one that dies is replaced", async () => {
    const fake = fakeBackend();
    await clientOf([fake]).prewarm();
    fake.hosts[0].crash();
    await vi.waitFor(() => expect(running(fake)).toHaveLength(1), PATIENTLY);
  });

  test("one that is starting does not hold the event loop", async () => {
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    await new Promise((resolve) => {
      const onStartHost = () => new Promise(() => resolve());
      clientOf([fakeBackend({ warm: 1, onStartHost })]);
    });
    const deadline = timers.mock.calls.findIndex(([, delayMs]) => delayMs === 60_000);
    expect(timers.mock.results[deadline].value.hasRef()).toBe(false);
  });

  test("a shared host is none for a session that needs its own", async () => {
    const fake = Object.assign(fakeBackend(), { exclusive: ({ agent }) => agent === "alone" });
    const client = clientOf([fake]);
    await client.startSession();
    await client.prewarm({ agent: "alone" });
    await client.startSession({ agent: "alone" });
    expect(
      running(fake)
        .map(({ openConversations }) => openConversations)
        .slice(0, 2),
    ).toEqual([1, 1]);
    await client.prewarm({ agent: "alone" });
    expect(running(fake).at(-1).openConversations).toBe(0);
  });
});

describe("a service does not wait for a turn", () => {
  const services = { raw: async () => "pong" };

  test("that has only just been queued", async () => {
    const { fake, session } = await open({}, { services });
    fake.reply({ stall: true });
    session.startTurn("go");
    expect(await session.raw.request("ping")).toBe("pong");
  });

  test("whose middleware calls it before the conversation is open", async () => {
    const beforeTurn = async ({ session }) => ({ prompt: await session.raw.request("ping") });
    const { fake, session } = await open({ middleware: [{ name: "ping", beforeTurn }] }, { services });
    await session.query("go", { thread: "other" });
    expect([fake.turns[0].prompt, fake.opened.length]).toEqual(["pong", 2]);
  });
});
