import fc from "fast-check";
import { expect, test } from "vitest";
import { turnFailure } from "../src/errors.js";
import { describe, describePlain, questionsOf, translate } from "../src/translate.js";
import { SYSTEM_UPDATE } from "../src/wire.js";

const thought = (text: string) => translate({ sessionUpdate: "agent_thought_chunk", content: { text } });
const call = (toolName: string, toolInput: Record<string, unknown>) =>
  describe({ toolUseId: "1", toolName, toolInput, kind: "other" }, { name: toolName }, "/work");

test("no JSON makes a reader throw", () => {
  const json = fc.jsonValue();
  const update = fc.record({
    sessionUpdate: fc.oneof(
      json,
      fc.constantFrom("agent_thought_chunk", "agent_message_chunk", SYSTEM_UPDATE),
    ),
    content: fc.oneof(json, fc.record({ text: json })),
    _meta: json,
    data: json,
  });
  const name = fc.constantFrom("read_file", "glob", "run_shell_command", "constructor");
  const input = fc.record({ file_path: json, include: json, dir_path: json, command: json });
  fc.assert(
    fc.property(update, name, input, json, (event, toolName, toolInput, value) => {
      translate(event);
      questionsOf(value);
      describePlain({ toolUseId: `${toolName}__1`, toolName, toolInput, kind: "other" }, event, "/work");
      expect(call(toolName, toolInput).toolName).toBe(toolName);
      expect(turnFailure(JSON.stringify(value), 500).category).toBeTruthy();
    }),
    { seed: 1 },
  );
});

test("a retry notice is an error, not a thought", () => {
  expect(thought("[Retry 1/10] HTTP 429: Slow down. Retrying in 30s...")).toMatchObject([
    { type: "error", category: "rate_limit", retryAfterMs: 30_000, willRetry: true },
  ]);
  expect(thought("****\n[Retry 1/10] is what it says")).toEqual([
    { type: "thinking", content: "[Retry 1/10] is what it says" },
  ]);
});

test("calls get their kind and absolute paths", () => {
  expect(call("glob", { pattern: "*", path: "decoy" })).toMatchObject({ kind: "search", paths: ["/work"] });
  expect(call("replace", { file_path: "../a" })).toMatchObject({ kind: "edit", paths: ["/a"] });
  expect(call("write_todos", {})).toMatchObject({ kind: "other", readOnly: true });
  expect(call("mcp_db_drop", {}).readOnly).toBeUndefined();
});

test.each([
  ['{"error":{"code":400,"message":"API key not valid.","status":"INVALID_ARGUMENT"}}', 400, "auth_expired"],
  ["You have exhausted your daily quota on this model.", 500, "subscription_exhausted"],
  ["Something broke", 500, "server_error"],
])("%s is classified", (text, code, category) => {
  const failure = turnFailure(text, code);
  expect(failure.category).toBe(category);
  expect(failure.message).not.toContain("{");
});
