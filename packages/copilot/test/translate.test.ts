import { homedir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { callFailureNotice, sessionFailure } from "../src/errors.js";
import { argumentsLike, describeCall } from "../src/tool-call.js";
import { todosOf, translate, usageOf } from "../src/translate.js";
import { readEvent } from "../src/wire.js";

const cwd = resolve("/project");
const describe = (name: string, args: unknown) => describeCall({ id: "c", name, args }, cwd);

test("no JSON makes a reader throw", () => {
  const type = fc.constantFrom(
    ...["message", "message_delta", "reasoning", "reasoning_delta"].map((name) => `assistant.${name}`),
    ...["compaction_complete", "warning", "mcp_server_status_changed"].map((name) => `session.${name}`),
    ...["tool.execution_start", "tool.execution_complete", "model.call_failure", "system.notification"],
  );
  const key = fc.constantFrom(
    ...["content", "deltaContent", "toolCallId", "result", "error", "shellExecution", "success", "status"],
    ...["statusCode", "errorMessage", "errorCode", "message", "inputTokens", "quotaSnapshots", "serverName"],
  );
  const input = fc.dictionary(fc.constantFrom("path", "paths", "command", "input", "query"), fc.jsonValue());
  const call = fc.record({
    toolName: fc.constantFrom("bash", "view", "apply_patch", "grep", "sql", "constructor"),
    arguments: fc.oneof(input, fc.jsonValue()),
  });
  const data = fc.oneof(fc.dictionary(key, fc.jsonValue()), call, fc.jsonValue());
  fc.assert(
    fc.property(fc.oneof(fc.record({ type, data }), fc.jsonValue()), (wire) => {
      const event = readEvent(wire);
      expect(translate(event, cwd)?.type ?? "none").toBeTypeOf("string");
      expect(sessionFailure(event.data, event.data).message).toBeTypeOf("string");
      expect(usageOf(event.data)?.inputTokens ?? 0).toBeGreaterThanOrEqual(0);
      expect(todosOf(wire)).toBeInstanceOf(Array);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a command that exits with an error is an error result", () => {
  const data = { toolCallId: "c", success: true, shellExecution: { exitCode: 3 }, result: { content: "no" } };
  expect(translate(readEvent({ type: "tool.execution_complete", data }), cwd)).toEqual({
    type: "tool_result",
    toolUseId: "c",
    content: "no",
    isError: true,
  });
});

test("a patch names every file that it touches, and an edit of it stays text", () => {
  const patch =
    "*** Begin Patch\r\n*** Update File: a.txt\r\n*** Move to: ../b.txt\r\n*** Delete File: c d\n";
  expect(describe("apply_patch", patch)).toMatchObject({
    kind: "edit",
    toolInput: { input: patch },
    paths: ["a.txt", "../b.txt", "c d"].map((path) => resolve(cwd, path)),
  });
  expect(argumentsLike(patch, { input: "other" })).toBe("other");
  expect(argumentsLike('{"a":1}', { a: 2 })).toEqual({ a: 2 });
});

test("a path in the home folder is not taken for one in cwd", () => {
  expect(describe("create", { path: "~/notes" }).paths).toEqual([join(homedir(), "notes")]);
});

test.each([
  ["INSERT INTO todos (id, title) VALUES ('a', 'Attach the file as a PDF')", true],
  ["SELECT 1; ATTACH 'other.db' AS other", undefined],
  ["/* it's */ VACUUM INTO 'copy.db' -- '", undefined],
])("SQL is read-only unless it reaches another file: %s", (query, readOnly) => {
  expect(describe("sql", { query }).readOnly).toBe(readOnly);
});

test.each([
  [
    { errorType: "rate_limit", message: "Failed (total retry wait time: 56.10 seconds). Last error: 429" },
    {},
    "rate_limit",
  ],
  [
    { errorType: "rate_limit", message: "429 No." },
    { errorCode: "insufficient_quota" },
    "subscription_exhausted",
  ],
  [
    { errorType: "rate_limit", errorCode: "user_weekly_rate_limited", message: "No." },
    {},
    "subscription_exhausted",
  ],
  [
    { errorType: "query", message: "400 No." },
    { errorCode: "model_max_prompt_tokens_exceeded" },
    "context_exceeded",
  ],
  [{ errorType: "query", message: "Request exceeds the model's prompt budget" }, {}, "context_exceeded"],
  [{ errorType: "query", message: "No GitHub OAuth token or Copilot HMAC key provided" }, {}, "auth_expired"],
])("%o is classified, with no delay made up", (error, lastCall, category) => {
  const failure = sessionFailure(error, lastCall);
  expect([failure.category, failure.retryAfterMs]).toEqual([category, undefined]);
});

test("a spent quota gives the time until it resets", () => {
  const quotaSnapshots = { premium: { remainingPercentage: 0, resetDate: "2031-01-02T00:00:00Z" } };
  const now = Date.parse("2031-01-01T00:00:00Z");
  expect(sessionFailure({ errorType: "quota" }, { statusCode: 402, quotaSnapshots }, now)).toMatchObject({
    category: "subscription_exhausted",
    retryAfterMs: 86_400_000,
  });
});

test("only a failure that Copilot retries is announced as a retry", () => {
  expect(callFailureNotice({ statusCode: 400 })).toBeUndefined();
  expect(callFailureNotice({ failureKind: "transport" })).toMatchObject({
    category: "server_error",
    willRetry: true,
  });
});
