import { type ScriptedModel, startScriptedModel } from "@agentyard/testing";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { apis, post } from "./wire.js";

let model: ScriptedModel;
beforeEach(async () => {
  model = await startScriptedModel();
});
afterEach(() => model.close());

const ask = async (prompt = "hi") =>
  (await (await post(model, apis.chat(prompt, false))).json()).choices[0].message.content;

describe.each([
  { api: "anthropic", input: '"input_tokens":7', end: "message_stop", limited: { type: "rate_limit_error" } },
  {
    api: "responses",
    input: '"input_tokens":107',
    end: "response.completed",
    limited: { code: "rate_limit_exceeded" },
  },
  { api: "chat", input: '"prompt_tokens":107', end: "[DONE]", limited: { code: "rate_limit_exceeded" } },
  {
    api: "gemini",
    input: '"promptTokenCount":107',
    end: "STOP",
    limited: { status: "RESOURCE_EXHAUSTED", details: [{ retryDelay: "30s" }] },
  },
] as const)("$api", ({ api, input, end, limited }) => {
  test("records a request in the neutral form", async () => {
    await post(model, apis[api]("你好 🙂", true));
    const results = [{ id: "c1", name: "mcp__x__add", content: "two", isError: false }];
    expect(model.requests).toMatchObject([
      {
        api,
        model: "m",
        system: "rules",
        lastUserText: "你好 🙂",
        allText: 'rules\n你好 🙂\n{"a":1}\ntwo',
        tools: [{ name: "mcp__x__add" }],
        messages: [{ role: "user" }, { role: "assistant" }, { role: "tool" }],
        toolResults: results,
        newToolResults: results,
        attachments: [{ kind: "image", mediaType: "image/png", data: "aW1hZ2U=" }],
      },
    ]);
  });

  test.each([true, false])("sends thinking, text, a resolved call and usage (stream: %s)", async (stream) => {
    model.reply({
      thinking: "hmm",
      text: "said",
      toolCalls: [{ name: "add" }],
      usage: { inputTokens: 7, cacheReadTokens: 100 },
    });
    const body = await (await post(model, apis[api]("hi", stream))).text();
    expect(body).toMatch(/"mcp__x__add"/);
    for (const part of ['"hmm"', '"said"', input, ...(stream ? [end] : [])]) expect(body).toContain(part);
  });

  test("fails in the provider's shape", async () => {
    model.reply({ error: { status: 429, message: "slow down", retryAfterMs: 30_000 } });
    const response = await post(model, apis[api]("hi", true));
    expect(response.status).toBe(429);
    expect(response.headers.get("retry-after")).toBe(api === "gemini" ? null : "30");
    expect(await response.json()).toMatchObject({ error: { message: "slow down", ...limited } });
  });

  test("stalls after its text until the client hangs up", async () => {
    model.reply({ text: "partial", stall: true });
    const response = await post(model, apis[api]("hi", true));
    let seen = "";
    for await (const text of response.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      seen += text;
      if (seen.includes("partial")) break;
    }
    expect(seen).toContain("partial");
    expect(seen).not.toContain(end);
    await (await model.waitForRequest()).closed;
  });
});

test("uses the queue, then the responder, then says ok", async () => {
  model.reply("queued");
  model.respond(async (request) => (request.lastUserText === "ping" ? "pong" : undefined));
  expect([await ask("ping"), await ask("ping"), await ask()]).toEqual(["queued", "pong", "ok"]);
  model.reply("forgotten");
  model.reset();
  expect(await ask("ping")).toBe("ok");
  expect(model.requests).toHaveLength(1);
});

test("side calls and compactions leave the queue alone", async () => {
  model.reply("queued");
  const messages = [{ role: "system", content: "You are a title generator." }];
  await post(model, { path: "/v1/chat/completions", body: { stream: true, messages } });
  const count = await post(model, { path: "/v1/messages/count_tokens", body: { system: "12345678" } });
  expect(await count.json()).toEqual({ input_tokens: 2 });
  const compact = "You are performing a CONTEXT CHECKPOINT COMPACTION.";
  expect(await ask(compact)).toMatch(/^Summary/);
  model.respondToCompaction(() => "short");
  expect(await ask(compact)).toBe("short");
  expect(await ask()).toBe("queued");
  expect(model.sideRequests).toHaveLength(2);
  expect(model.requests.map((request) => request.purpose)).toEqual(["compaction", "compaction", "turn"]);
});

test("searches for a tool that is not listed, then calls it in its namespace", async () => {
  model.reply({ toolCalls: [{ name: "add" }, { name: "apply_patch", input: "patch" }] });
  const tools = [{ type: "tool_search" }, { type: "custom", name: "apply_patch" }];
  const send = async (input: unknown[]) =>
    (await (await post(model, { path: "/v1/responses", body: { tools, input } })).json()).output;
  const [search] = await send([]);
  expect(search).toMatchObject({ type: "tool_search_call", arguments: { query: "add" } });
  const found = [{ type: "namespace", name: "mcp__x", tools: [{ type: "function", name: "add" }] }];
  expect(
    await send([search, { type: "tool_search_output", call_id: search.call_id, tools: found }]),
  ).toMatchObject([
    { type: "function_call", namespace: "mcp__x", name: "add" },
    { type: "custom_tool_call", name: "apply_patch", input: "patch" },
  ]);
  expect(model.requests).toHaveLength(1);
});

test("takes and gives many MiB", async () => {
  const big = "語".repeat(4 * 1024 * 1024);
  model.respond((request) => request.lastUserText);
  expect((await ask(big)) === big).toBe(true);
});

test("close ends stalls, delays and waits", async () => {
  model.reply({ stall: true }, { delayMs: 3_600_000 });
  const outcomes = Promise.allSettled([ask(), ask(), model.waitForRequest(() => false)]);
  await model.waitForRequest(() => model.requests.length === 2);
  await model.close();
  expect((await outcomes).map((outcome) => outcome.status)).toEqual(["rejected", "rejected", "rejected"]);
});

test("reports a mistyped reply, a broken responder and a bad request", async () => {
  expect(() => model.reply({ txt: "hi" } as never)).toThrow(/Unknown reply field "txt"/);
  model.respond(() => {
    throw new Error("oops");
  });
  const broken = await post(model, apis.chat("hi", true));
  expect([broken.status, await broken.text()]).toEqual([400, expect.stringContaining("oops")]);
  expect((await post(model, { path: "/v1/messages", body: [] })).status).toBe(400);
  expect((await post(model, { path: "/nothing", body: {} })).status).toBe(404);
});

test("wraps the default summary in tags when the prompt asks for them", async () => {
  const prompt = "Your task is to create a detailed summary of the conversation in a <summary> block.";
  expect(await ask(prompt)).toBe("<summary>Summary of the conversation so far.</summary>");
});
