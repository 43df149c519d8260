import { AgentyardError, createClient, TurnError, tool, untilComplete } from "@agentyard/core";
import { fakeBackend } from "@agentyard/testing";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { clientOf, collect, folder, ofType, open, telemetry } from "./support.js";

describe("a turn", () => {
  test("streams deltas and ends with one result that holds the text after the last tool call", async () => {
    const { fake, session } = await open();
    fake.reply(
      { text: "Looking.", toolCalls: [fake.tools.readFile("a")] },
      { text: ["It is ", "日本🙂"], usage: { inputTokens: 3, outputTokens: 2 } },
    );
    const messages = await collect(session.stream("go"));
    expect(messages.map(({ type }) => type)).toEqual([
      "system",
      "text",
      "tool_use",
      "tool_result",
      "text",
      "text",
      "result",
    ]);
    expect(messages.at(-1)).toMatchObject({
      status: "completed",
      content: "It is 日本🙂",
      backend: "fake",
      usage: { inputTokens: 3 },
    });
    expect(JSON.parse(JSON.stringify(messages))).toStrictEqual(messages);
    expect(ofType(session.messages(), "text").map(({ content }) => content)).toEqual([
      "Looking.",
      "It is 日本🙂",
    ]);
  });

  test("passes through the states in order", async () => {
    const events = telemetry();
    const { session } = await open();
    await session.query("go");
    await session.close();
    const states = events.filter(({ name }) => name === "state").map(({ attributes }) => attributes.to);
    expect(states).toEqual(["initializing", "ready", "active_query", "ready", "closed"]);
  });

  test("queues behind those before it", async () => {
    const { fake, session } = await open();
    fake.respond((turn) => ({ delayMs: turn.prompt === "1" ? 20 : 0, text: turn.prompt }));
    const results = await Promise.all(["1", "2", "3"].map((prompt) => session.query(prompt)));
    expect(results.map(({ content }) => content)).toEqual(["1", "2", "3"]);
    expect(fake.turns[2].history).toHaveLength(4);
  });

  test("fails as data in stream and as a TurnError in query", async () => {
    const { fake, session } = await open();
    fake.respond(() => ({ error: { category: "rate_limit", retryAfterMs: 7000 } }));
    expect((await collect(session.stream("go"))).at(-1)).toMatchObject({
      status: "failed",
      error: { category: "rate_limit" },
    });
    const error = await session.query("go").catch((thrown) => thrown);
    expect(error).toBeInstanceOf(TurnError);
    expect(error).toMatchObject({ category: "rate_limit", retryAfterMs: 7000, result: { status: "failed" } });
  });

  test("is interrupted by leaving the loop, by a signal and by close", async () => {
    const { fake, session } = await open();
    fake.respond(() => ({ text: "a", stall: true }));
    for await (const message of session.stream("one")) if (message.type === "text") break;
    expect(fake.turns[0].status).toBe("interrupted");
    const abort = new AbortController();
    const second = session.query("two", { signal: abort.signal });
    await fake.waitForTurn(({ prompt }) => prompt === "two");
    abort.abort();
    expect((await second).status).toBe("interrupted");
    const [running, queued] = [session.query("three"), session.query("four")];
    await fake.waitForTurn(({ prompt }) => prompt === "three");
    await session.close();
    expect([(await running).status, (await queued).status]).toEqual(["interrupted", "interrupted"]);
    expect(fake.turns).toHaveLength(3);
  });

  test("with a signal that has aborted never reaches the agent", async () => {
    const { fake, session } = await open();
    const messages = await collect(session.stream("never", { signal: AbortSignal.abort() }));
    expect(messages).toMatchObject([{ type: "result", status: "interrupted" }]);
    await session.query("next");
    expect(fake.turns.map(({ prompt }) => prompt)).toEqual(["next"]);
  });

  test("can be started without waiting and followed by its id, before, during and after", async () => {
    const { fake, session } = await open();
    const everything = collect(session.events());
    fake.reply("first", { text: "second", stall: true });
    session.startTurn("one");
    const turn = session.startTurn("two");
    const before = collect(session.events({ turnId: turn.id }));
    await expect.poll(() => ofType(session.messages(), "text").length).toBe(2);
    const during = collect(session.events({ turnId: turn.id }));
    await turn.interrupt();
    for (const seen of [await before, await during, await collect(session.events({ turnId: turn.id }))]) {
      expect(seen).toMatchObject([
        { type: "user", content: "two" },
        { content: "second" },
        { status: "interrupted" },
      ]);
    }
    await session.close();
    expect(ofType(await everything, "result")).toHaveLength(2);
    await expect(collect(session.events({ turnId: "nope" }))).rejects.toMatchObject({
      code: "turn_not_found",
    });
  });

  test("times out when silent or too long, but not while a tool runs", async () => {
    const { fake, session } = await open({ timeouts: { idleMs: 50 } });
    fake.reply(
      fake.tools.readFile("a", () => new Promise((resolve) => setTimeout(resolve, 200, "slow"))),
      { stall: true },
    );
    const messages = await collect(session.stream("go"));
    expect(ofType(messages, "tool_result")).toMatchObject([{ content: "slow" }]);
    expect(messages.at(-1).error.code).toBe("idle_timeout");
    const capped = await open({ timeouts: { turnMs: 30 } });
    capped.fake.reply({ stall: true });
    await expect(capped.session.query("go")).rejects.toMatchObject({ code: "turn_timeout" });
  });

  test("that ignores an interrupt loses its host, and the next turn resumes", async () => {
    const { fake, session } = await open({ timeouts: { interruptMs: 20 } });
    fake.reply("noted", { text: "stuck", ignoreInterrupt: true, stall: true });
    await session.query("remember kiwi");
    const stuck = session.query("hang");
    await expect.poll(() => session.messages().at(-1).content).toBe("stuck");
    await Promise.all([session.interrupt(), session.interrupt()]);
    expect((await stuck).status).toBe("interrupted");
    await session.query("again");
    expect(fake.hosts.map(({ state }) => state)).toEqual(["closed", "running"]);
    expect(fake.turns.at(-1).history[0].text).toBe("remember kiwi");
  });

  test.each([true, undefined])("takes steering (native: %s)", async (steer) => {
    const { fake, session } = await open({}, { capabilities: { steer } });
    fake.reply(async () => {
      await session.steer("also tests");
      return "first";
    });
    await session.query("go");
    expect(fake.turns.flatMap(({ prompt, steers }) => [prompt, ...steers])).toEqual(["go", "also tests"]);
    await expect(session.steer("late")).rejects.toMatchObject({ code: "no_active_turn" });
  });
});

describe("bad input names the fix", () => {
  test.each([
    [{ permisionMode: "plan" }, "invalid_options", /Did you mean "permissionMode"/],
    [{ permissionMode: "yolo" }, "invalid_options", /bypassPermissions/],
    [{ hooks: { PreToolUse: () => {} } }, "invalid_options", /Did you mean "preToolUse"/],
    [{ routing: { preferred: ["fak"] } }, "unknown_backend", /Did you mean "fake"/],
    [{ mcpServers: { a: { comand: "x" } } }, "invalid_options", /command/],
    [{ backend: "other" }, "unknown_backend", /fake/],
    [{ cwd: "/no/such/folder" }, "cwd_not_found", /Create it/],
  ])("%j", async (options, code, fix) => {
    const fake = fakeBackend();
    const error = await clientOf([fake])
      .startSession(options)
      .catch((thrown) => thrown);
    expect(AgentyardError.is(error, code)).toBe(true);
    expect(error.message).toMatch(fix);
    expect(fake.hosts).toEqual([]);
  });

  test("an empty prompt, a closed session, a closed client, a bad client", async () => {
    const { client, session } = await open();
    await expect(session.query(" ")).rejects.toMatchObject({ code: "invalid_prompt" });
    await expect(collect(session.stream(""))).rejects.toMatchObject({ code: "invalid_prompt" });
    await client.close();
    await expect(session.query("hi")).rejects.toMatchObject({ code: "session_closed" });
    await expect(client.startSession()).rejects.toMatchObject({ code: "client_closed" });
    expect(() => createClient({ backends: [fakeBackend] })).toThrow(/call the factory/);
    expect(() => createClient({ backends: [fakeBackend(), fakeBackend()] })).toThrow(/own `id`/);
  });
});

describe("outputSchema", () => {
  const outputSchema = z.object({ n: z.number() });

  test("gives a validated output, after one repair if need be", async () => {
    const { fake, session } = await open();
    fake.reply('Here:\n```json\n{"n": 1}\n```', '{"n": "two"}', '{"n": 2}');
    expect((await session.query("a", { outputSchema })).output).toEqual({ n: 1 });
    expect((await session.query("b", { outputSchema: z.toJSONSchema(outputSchema) })).output).toEqual({
      n: 2,
    });
    expect(fake.turns[2].prompt).toMatch(/could not be used: n:/);
  });

  test("fails when the repair does not fit either", async () => {
    const { fake, session } = await open();
    await expect(session.query("a", { outputSchema })).rejects.toMatchObject({ code: "invalid_output" });
    expect(fake.turns).toHaveLength(2);
  });
});

describe("attachments", () => {
  const png = Buffer.from("89504e470d0a1a0a0000", "hex");

  test("reach the agent by their content, whatever their name or encoding", async () => {
    const cwd = folder({ "notes.txt": Buffer.from("\ufeffgrüße ```", "utf16le"), "shot.dat": png });
    const { fake, session } = await open({ cwd });
    await session.query("see", {
      attachments: ["notes.txt", { path: "shot.dat" }, { mention: "notes.txt" }],
    });
    expect(fake.turns[0].prompt).toContain("````\ngrüße ```\n````");
    expect(fake.turns[0].prompt).toContain(`${cwd}/notes.txt`);
    expect(fake.turns[0].request.attachments).toMatchObject([
      { mediaType: "image/png", data: png.toString("base64") },
    ]);
  });

  test("are refused, never dropped", async () => {
    const { fake, session } = await open({}, { capabilities: { images: undefined } });
    const refused = [
      "missing.txt",
      { data: Buffer.from([1, 0, 0, 0xff, 9]) },
      { data: Buffer.alloc(3 << 20, "a") },
      { data: "not base64!" },
    ];
    for (const attachment of refused) {
      await expect(session.query("see", { attachments: [attachment] })).rejects.toMatchObject({
        code: "invalid_attachment",
      });
    }
    await expect(collect(session.stream("see", { attachments: [{ data: png }] }))).rejects.toMatchObject({
      code: "unsupported",
    });
    expect(fake.turns).toEqual([]);
  });
});

describe("middleware", () => {
  test("runs before in order and after in reverse, and adds a prompt, tools and hooks", async () => {
    const order = [];
    const layer = (name) => ({
      name,
      systemPrompt: `be ${name}`,
      tools: [tool({ name, description: name, handler: () => name })],
      beforeTurn: ({ prompt }) => ({ prompt: `${prompt}+${name}` }),
      afterTurn: () => void order.push(name),
    });
    const { fake, session } = await open(
      { middleware: [layer("b")], systemPrompt: "be c" },
      {},
      { middleware: [layer("a")] },
    );
    await session.query("go");
    expect(fake.turns[0]).toMatchObject({
      prompt: "go+a+b",
      config: { systemPrompt: "be a\n\nbe b\n\nbe c", tools: [{ name: "a" }, { name: "b" }] },
    });
    expect(order).toEqual(["b", "a"]);
  });

  test("that throws before a turn fails it, and after a turn is a warning", async () => {
    const boom = () => Promise.reject(new Error("boom"));
    const before = await open({ middleware: [{ name: "m", beforeTurn: boom }] });
    await expect(before.session.query("go")).rejects.toThrow(/"m" failed before the turn: boom/);
    expect(before.fake.turns).toEqual([]);
    const after = await open({ middleware: [{ name: "m", afterTurn: boom }] });
    expect(ofType((await after.session.query("go")).messages, "system")).toMatchObject([
      { subtype: "warning" },
    ]);
  });

  test("untilComplete carries on until the tool is called, under the cap", async () => {
    const { fake, session } = await open({ middleware: [untilComplete()], limits: { maxTurns: 3 } });
    fake.reply("half", { name: "task_complete" }, "all done");
    const messages = await collect(session.stream("work"));
    expect(ofType(messages, "result")).toMatchObject([{ status: "completed", content: "all done" }]);
    await expect(session.query("never ends")).rejects.toMatchObject({ code: "max_turns" });
    expect(fake.turns).toHaveLength(5);
  });
});

describe("a slow reader", () => {
  const flood = ({ request }) => {
    for (let index = 0; index < 20_000; index++) request.emit({ type: "text", content: `${index},` });
    return {};
  };

  test("gets all the text, joined, while it fits the buffer", async () => {
    const { fake, session } = await open();
    fake.reply(flood);
    const stream = session.stream("go");
    await session.query("behind it");
    const texts = ofType(await collect(stream), "text");
    expect(texts.map(({ content }) => content).join("")).toBe(
      Array.from({ length: 20_000 }, (_, index) => `${index},`).join(""),
    );
    expect(texts.length).toBeLessThan(5000);
  });

  test("is told when it does not, and the transcript stays bounded", async () => {
    const events = telemetry();
    const { fake, session } = await open({ limits: { maxBufferBytes: 10_000, maxTranscriptBytes: 50_000 } });
    const watcher = session.events();
    fake.reply(flood);
    const stream = session.stream("go");
    expect((await session.query("behind it")).status).toBe("completed");
    expect((await collect(stream)).at(-1)).toMatchObject({ status: "failed", error: { code: "overflow" } });
    await session.close();
    expect((await collect(watcher)).at(-1)).toMatchObject({ type: "system", subtype: "overflow" });
    expect(JSON.stringify(ofType(session.messages(), "text")).length).toBeLessThan(50_000);
    const buffers = events
      .filter(({ name }) => name === "overflow")
      .map(({ attributes }) => attributes.buffer);
    expect(new Set(buffers)).toEqual(new Set(["stream", "events", "transcript"]));
  });
});

test("an attachment in a code page is refused with the line at fault", async () => {
  const { session } = await open();
  const attachments = [{ data: Buffer.from("one\ncaf\u00e9 au lait", "latin1") }];
  await expect(session.query("Read it.", { attachments })).rejects.toMatchObject({
    code: "invalid_attachment",
    message: expect.stringContaining("line 2"),
  });
});
