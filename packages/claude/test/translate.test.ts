import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accountOf, quotaOf } from "../src/account.js";
import { turnFailure } from "../src/errors.js";
import { translate, usageOf } from "../src/translate.js";
import { promptMessage } from "../src/wire.js";
import { wireEvents } from "./wire-events.js";

const assistant = (content, extra = {}) => ({ type: "assistant", message: { id: "m1", content }, ...extra });
const delta = (inner, extra = {}) => ({
  type: "stream_event",
  event: { type: "content_block_delta", delta: inner },
  ...extra,
});

describe("translate", () => {
  test("never throws, changes nothing, and gives plain JSON", () => {
    fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), wireEvents), (value) => {
        const text = JSON.stringify(value);
        const event = JSON.parse(text);
        const messages = translate(event);
        expect(JSON.parse(JSON.stringify(messages))).toEqual(messages);
        expect(JSON.stringify(event)).toBe(text);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("text comes once: as deltas, or whole when it was not streamed", () => {
    const whole = assistant([{ type: "text", text: "hi" }]);
    expect(translate(delta({ type: "text_delta", text: "hi" }))).toEqual([{ type: "text", content: "hi" }]);
    expect(translate(whole, { streamedMessageId: "m1" })).toEqual([]);
    expect(translate(whole, { streamedMessageId: "m0" })).toEqual([{ type: "text", content: "hi" }]);
  });

  test("neither a subagent's words nor an API error are the turn's text", () => {
    const child = { parent_tool_use_id: "call" };
    const text = [{ type: "text", text: "hi" }];
    expect(translate(delta({ type: "text_delta", text: "hi" }, child))).toEqual([]);
    expect(translate(assistant(text, child))).toEqual([]);
    expect(translate(assistant(text, { is_api_error_message: true }))).toEqual([]);
  });

  test.each([
    { type: "hologram" },
    { type: "system", subtype: "hologram" },
    { type: "stream_event", event: { type: "hologram" } },
    delta({ type: "hologram_delta" }),
    assistant([{ type: "hologram" }]),
  ])("what is unknown is passed on as raw: %j", (event) => {
    expect(translate(event)).toEqual([{ type: "raw", event }]);
  });

  test.each([
    ["Monitor", { command: "tail -f log" }, { kind: "shell", command: "tail -f log" }],
    ["NotebookEdit", { notebook_path: "/a.ipynb" }, { kind: "edit", paths: ["/a.ipynb"] }],
    ["Grep", { pattern: "x", path: "/src" }, { kind: "search", paths: ["/src"] }],
    ["ToolSearch", {}, { kind: "other", readOnly: true }],
    ["Skill", {}, { kind: "other" }],
    ["constructor", {}, { kind: "other" }],
    ["mcp__files__Read", { path: "/a" }, { kind: "custom" }],
  ])("a %s call gets its kind", (name, input, facts) => {
    expect(translate(assistant([{ type: "tool_use", id: "t", name, input }]))).toEqual([
      { type: "tool_use", toolUseId: "t", toolName: name, toolInput: input, ...facts },
    ]);
  });

  test("a retry that waits for a usage limit gives the time until the reset", () => {
    const event = { type: "system", subtype: "api_retry", error: "rate_limit", error_status: 429 };
    expect(
      translate({ ...event, retry_delay_ms: 900, usage_limit: { resets_at: 700 } }, { now: 100_000 }),
    ).toMatchObject([
      { type: "error", category: "subscription_exhausted", retryAfterMs: 600_000, willRetry: true },
    ]);
  });
});

test("usage sums the models of one turn, and is absent when no model was called", () => {
  const model = { inputTokens: 10, outputTokens: 5, cacheReadInputTokens: 2, costUSD: 0.25 };
  expect(usageOf({ model_usage_since_last_result: { a: model, b: model } })).toEqual({
    inputTokens: 20,
    outputTokens: 10,
    cacheReadTokens: 4,
    cacheWriteTokens: 0,
    costUsd: 0.5,
  });
  expect(usageOf({ usage: { input_tokens: 0, output_tokens: 0 } })).toBeUndefined();
});

test("a refusal by the subscription carries its reset time", () => {
  const hints = { code: "rate_limit", limitResetsAt: 61_000 };
  expect(turnFailure({ api_error_status: 429 }, "Refused", hints, 1000)).toMatchObject({
    category: "subscription_exhausted",
    retryAfterMs: 60_000,
  });
});

test.each([
  ["/clear", true],
  ["  /clear", true],
  ["read @.env", true],
  ["見て。@.env", true],
  ["write to ada@example.com about a/b", undefined],
])("the prompt %j is kept from the CLI's expansions: %s", (prompt, composed) => {
  expect(promptMessage("id", { prompt, attachments: [] }).client_composed).toBe(composed);
});

test.each([
  [{ tokenSource: "none", apiProvider: "firstParty" }, false, "none"],
  [{ tokenSource: "none", apiKeySource: "apiKeyHelper" }, true, "api_key"],
  [{ email: "user@example.com", subscriptionType: "max" }, true, "subscription"],
  [{ tokenSource: "CLAUDE_CODE_OAUTH_TOKEN" }, true, "subscription"],
  [{ tokenSource: "ANTHROPIC_AUTH_TOKEN" }, true, "unknown"],
  [{ tokenSource: "none", apiProvider: "bedrock" }, true, "unknown"],
])("the account %j", (account, loggedIn, source) => {
  expect(accountOf({ account })).toMatchObject({ loggedIn, source });
});

test("quota windows are read as the get_usage schema gives them", () => {
  const rate_limits = {
    five_hour: { utilization: 75, resets_at: "1970-01-01T00:00:02Z" },
    seven_day: { utilization: 103, resets_at: null },
    seven_day_opus: { utilization: 100, resets_at: null },
    extra_usage: { utilization: 100 },
  };
  expect(quotaOf({ rate_limits })).toEqual([
    { name: "five_hour", remaining: 0.25, resetsAt: 2000 },
    { name: "seven_day", remaining: 0 },
  ]);
  expect(quotaOf({ rate_limits: null })).toEqual([]);
});
