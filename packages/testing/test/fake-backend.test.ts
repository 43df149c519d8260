import { createClient, type SessionOptions, tool } from "@agentyard/core";
import { type FakeBackendOptions, fakeBackend } from "@agentyard/testing";
import { expect, onTestFinished, test } from "vitest";

async function setUp(options?: SessionOptions, fakeOptions?: FakeBackendOptions) {
  const fake = fakeBackend(fakeOptions);
  const client = createClient({ backends: [fake] });
  onTestFinished(() => client.close());
  return { fake, client, session: await client.startSession({ backend: fake.id, ...options }) };
}

test("the queue comes first, then the responder, then ok", async () => {
  const { fake, session } = await setUp();
  fake.reply({ thinking: "Hm.", text: ["a", "b"] });
  fake.respond(({ prompt }) => (prompt === "two" ? "responded" : undefined));
  const answers = [];
  for (const prompt of ["one", "two", "three"]) answers.push((await session.query(prompt)).content);
  expect(answers).toEqual(["ab", "responded", "ok"]);
  expect(fake.turns[2]?.history.map(({ text }) => text)).toEqual(["one", "ab", "two", "responded"]);
});

test("calls pass the gate, session tools run, and usage is summed over the steps", async () => {
  const { fake, session } = await setUp({
    tools: [tool({ name: "word", description: "", readOnly: true, handler: () => "teal" })],
    onPermission: ({ command }) =>
      command === "no"
        ? { decision: "deny", reason: "Not that." }
        : { decision: "allow", toolInput: { command: "edited" } },
    onQuestion: () => ({ answers: ["Yes"] }),
  });
  const usage = { inputTokens: 3, outputTokens: 1 };
  const toolCalls = [
    fake.tools.shell("no"),
    fake.tools.shell("yes", ({ command }) => `ran ${command}`),
    { name: "word" },
  ];
  fake.reply({ toolCalls, questions: [{ question: "Sure?", options: [] }], usage }, { text: "Done.", usage });
  expect(await session.query("Go.")).toMatchObject({
    content: "Done.",
    usage: { inputTokens: 6, outputTokens: 2 },
  });
  expect(fake.turns[0]?.toolResults).toMatchObject([
    { content: expect.stringContaining("Not that."), isError: true },
    { content: "ran edited", isError: false },
    { content: "teal" },
    { content: "Yes" },
  ]);
});

test("a scripted error fails the turn with its category", async () => {
  const { fake, session } = await setUp();
  fake.reply({ error: { category: "rate_limit", retryAfterMs: 5 } });
  await expect(session.query("Go.")).rejects.toMatchObject({ category: "rate_limit", retryAfterMs: 5 });
});

test("a conversation outlives a crash of its host", async () => {
  const { fake, session } = await setUp();
  fake.reply("First.", { crash: true });
  await session.query("One.");
  await expect(session.query("Two.")).rejects.toMatchObject({ code: "cli_crashed" });
  await session.query("Three.");
  expect(fake.hosts.map(({ state }) => state)).toEqual(["crashed", "running"]);
  expect(fake.opened[1]?.origin.type).toBe("resume");
  expect(fake.turns[2]?.history).toContainEqual({ role: "assistant", text: "First." });
});

test.for([false, true])("a stall ends on an interrupt (ignored: %s)", async (ignoreInterrupt) => {
  const { fake, session } = await setUp({ timeouts: { interruptMs: ignoreInterrupt ? 20 : 60_000 } });
  fake.reply({ text: "Hm", stall: true, ignoreInterrupt });
  for await (const message of session.stream("Go.")) {
    if (message.type === "text") void session.interrupt();
    if (message.type === "result") expect(message.status).toBe("interrupted");
  }
  await expect.poll(() => fake.hosts[0]?.state).toBe(ignoreInterrupt ? "closed" : "running");
});

test("rewind, compact and steer change the native history", async () => {
  const { fake, session } = await setUp();
  await session.query("Kept.");
  await session.query("Dropped.");
  await session.rewind({ turns: 1 });
  fake.reply(() => session.steer("Steered.").then(() => "First."), "Second.");
  await session.query("Next.");
  expect(fake.turns[2]).toMatchObject({ allText: "Kept.\nok\nNext.", steers: ["Steered."], step: 1 });
  await session.compact();
  await session.query("Last.");
  expect(fake.turns[3]?.history).toHaveLength(1);
});

test("services claim their capability, and a withdrawn claim falls to the engine", async () => {
  const services = { models: async () => [{ id: "small" }] };
  const { client } = await setUp({}, { services, capabilities: { fork: undefined } });
  expect(await client.backend("fake").models()).toEqual([{ id: "small" }]);
  expect(client.capabilities("fake").fork.implementation).toBe("universal");
});

test("a fake that is not installed cannot start", async () => {
  await expect(setUp({}, { installed: false })).rejects.toMatchObject({ code: "cli_not_found" });
});

test("a mistyped option or reply is refused", () => {
  expect(() => fakeBackend({ wram: 1 } as never)).toThrow(/Did you mean "warm"/);
  expect(() => fakeBackend().reply({ txet: "a" } as never)).toThrow(/Did you mean "text"/);
});
