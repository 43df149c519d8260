import { describe, expect, test, vi } from "vitest";
import { ofType, open } from "./support.js";

const NO_NATIVE = {
  resume: undefined,
  fork: undefined,
  rewind: undefined,
  compact: undefined,
  systemPrompt: undefined,
};
const seen = (fake) => fake.turns.at(-1).allText;

describe.each([
  ["natively", {}],
  ["by handover", NO_NATIVE],
])("%s", (_name, capabilities) => {
  const start = (options) => open(options, { capabilities });

  test("a closed session resumes with its history, settings and metadata", async () => {
    const { fake, client, session } = await start({
      systemPrompt: "be brief",
      model: "m",
      metadata: { a: 1 },
    });
    await session.query("apple");
    expect(await client.resumeSession(session.id)).toBe(session);
    await session.close();
    const [resumed, twin] = await Promise.all([
      client.resumeSession(session.id),
      client.resumeSession(session.id),
    ]);
    await resumed.query("next");
    expect(twin).toBe(resumed);
    expect(
      seen(fake)
        .match(/apple|be brief/g)
        ?.sort(),
    ).toEqual(["apple", "be brief"]);
    expect(resumed.info()).toMatchObject({ model: "m", metadata: { a: 1 }, turns: 2 });
    await expect(client.resumeSession("nope")).rejects.toMatchObject({ code: "session_not_found" });
  });

  test("an open session refuses a resume that asks for what it lacks", async () => {
    const { client, session } = await start({ model: "m", onPermission: () => ({ decision: "allow" }) });
    const same = { model: "m", cwd: session.info().cwd, onPermission: () => ({ decision: "allow" }) };
    expect(await client.resumeSession(session.id, same)).toBe(session);
    await expect(
      client.resumeSession(session.id, { ...same, permissionMode: "plan", hooks: { preToolUse() {} } }),
    ).rejects.toMatchObject({
      code: "session_busy",
      message: expect.stringContaining("permissionMode, hooks"),
    });

    await session.close();
    const [first, second, third] = await Promise.allSettled(
      ["plan", "bypassPermissions", "plan"].map((permissionMode) =>
        client.resumeSession(session.id, { permissionMode }),
      ),
    );
    expect(first.value.info().permissionMode).toBe("plan");
    expect(second.reason.code).toBe("session_busy");
    expect(third.value).toBe(first.value);
  });

  test("a fork and its parent do not see each other's later turns", async () => {
    const { fake, session } = await start();
    await session.query("apple");
    const fork = await session.fork();
    await session.query("banana");
    await fork.query("cherry");
    expect(seen(fake).match(/apple|banana|cherry/g)).toEqual(["apple", "cherry"]);
    await session.query("date");
    expect(seen(fake).match(/apple|banana|cherry/g)).toEqual(["apple", "banana"]);
  });

  test("rewind takes turns back, down to none", async () => {
    const { fake, session } = await start();
    for (const prompt of ["apple", "banana", "cherry"]) await session.query(prompt);
    await session.rewind({ turns: 2 });
    await session.query("date");
    expect(seen(fake).match(/apple|banana|cherry/g)).toEqual(["apple"]);
    await expect(session.rewind({ turns: 3 })).rejects.toThrow(/has 2/);
    await expect(session.rewind({ turns: 1, files: true })).rejects.toMatchObject({ code: "unsupported" });
    await session.rewind({ turns: 2 });
    await session.query("elder");
    expect(seen(fake).trim()).toBe("elder");
  });

  test("threads are apart, and can be forked, rolled back and archived", async () => {
    const { fake, session } = await start();
    await session.query("apple");
    await session.threads.start("side");
    await session.query("banana");
    expect(seen(fake)).not.toContain("apple");
    await session.threads.fork("main", "copy");
    await session.query("cherry");
    await session.query("date", { thread: "main" });
    expect(seen(fake).match(/apple|banana|cherry/g)).toEqual(["apple"]);
    await session.threads.rollback("copy", { turns: 1 });
    expect(ofType(session.threads.read("copy"), "user")).toMatchObject([{ content: "apple" }]);
    await session.threads.archive("side");
    expect(session.threads.list().map(({ name }) => name)).toEqual(["main", "copy"]);
    await expect(session.threads.resume("side")).rejects.toThrow(/archived/);
    await session.threads.unarchive("side");
    await session.threads.resume("side");
    await session.query("elder");
    expect(seen(fake).match(/apple|banana|cherry/g)).toEqual(["banana"]);
    await expect(session.threads.resume("mian")).rejects.toMatchObject({ code: "thread_not_found" });
  });

  test("compact shortens what the agent is sent", async () => {
    const { fake, session } = await start();
    await session.query("long ".repeat(2000));
    await session.compact();
    await session.query("next");
    expect(seen(fake).length).toBeLessThan(2000);
    expect(ofType(session.messages(), "system")).toMatchObject([{ subtype: "compacted" }]);
  });

  test("a full context is compacted and retried, once", async () => {
    const { fake, session } = await start();
    const full = { error: { category: "context_exceeded" } };
    await session.query("long ".repeat(5000));
    fake.reply(full, "fits now");
    expect((await session.query("go")).content).toBe("fits now");
    expect(seen(fake).length).toBeLessThan(10_000);
    fake.respond(() => full);
    await expect(session.query("again")).rejects.toMatchObject({ category: "context_exceeded" });
  });
});

test("a conversation that the CLI has lost is told again, with a warning", async () => {
  const { fake, session } = await open();
  await session.query("apple");
  fake.hosts[0].crash();
  fake.conversations.clear();
  await expect.poll(() => session.state).toBe("error");
  const { messages } = await session.query("next");
  expect(messages).toContainEqual(
    expect.objectContaining({ subtype: "warning", content: expect.stringMatching(/could not reopen/) }),
  );
  expect(seen(fake)).toContain("apple");
  expect(session.state).toBe("ready");
});

test.each([{ atShare: 0.5 }, { atMessages: 2 }, { afterIdleMs: 1 }])(
  "compaction by policy: %j",
  async (compaction) => {
    const preCompact = vi.fn().mockReturnValueOnce({ decision: "deny", reason: "not yet" });
    const { fake, session } = await open({ compaction, hooks: { preCompact } });
    fake.respond(() => ({ text: "ok", context: { usedTokens: 600, windowTokens: 1000 } }));
    for (const compacted of [0, 0, 1]) {
      await new Promise((resolve) => setTimeout(resolve, 5));
      const { messages } = await session.query("go");
      expect(messages.filter(({ subtype }) => subtype === "compacted")).toHaveLength(compacted);
    }
    expect(preCompact.mock.calls[0][0]).toEqual({ trigger: "policy" });
    expect(session.context()).toMatchObject({ usedTokens: 600, remainingTokens: 400, estimated: false });
  },
);

test("seeded history and todos reach the agent with the first prompt only", async () => {
  const history = [
    { type: "user", content: "apple" },
    { type: "text", content: "noted" },
  ];
  const { fake, session } = await open({ history, todos: [{ content: "peel it", status: "pending" }] });
  await session.query("one");
  await session.query("two");
  expect(fake.turns.map(({ prompt }) => prompt)).toEqual([
    expect.stringMatching(/apple[\s\S]*peel it/),
    "two",
  ]);
});
