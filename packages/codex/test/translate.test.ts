import fc from "fast-check";
import { expect, test } from "vitest";
import { turnFailure } from "../src/errors.js";
import { translateExec } from "../src/exec/translate.js";
import { isPlainRead } from "../src/gate/plain-read.js";
import { hookedCall } from "../src/gate/tool-call.js";
import { realtimeFailure, realtimeUsage, translateRealtime } from "../src/realtime/translate.js";
import { exhaustedUntil } from "../src/services/quota.js";
import { parseReview } from "../src/services/review.js";
import { translate, translateStored } from "../src/translate.js";

const words = (text) => text.split(/\s+/);
const METHODS = words(`item/started item/completed item/agentMessage/delta item/reasoning/summaryPartAdded
  turn/plan/updated error warning other`);
const TYPES =
  words(`commandExecution fileChange mcpToolCall dynamicToolCall collabAgentToolCall subAgentActivity
  webSearch imageView userMessage item.completed item.started error command_execution todo_list agent_message
  response.output_text.delta`);
const FIELDS = words(`item items plan error changes kind result content command delta message codexErrorInfo
  additionalDetails arguments agentsStates contentItems status exitCode id text`);

test("no translator throws on any JSON", () => {
  const { node } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.jsonValue({ maxDepth: 1 }),
      tie("node"),
      fc.array(tie("node"), { maxLength: 2 }),
    ),
    node: fc
      .tuple(
        fc.constantFrom(...TYPES),
        fc.dictionary(fc.constantFrom(...FIELDS), tie("value"), { maxKeys: 4 }),
      )
      .map(([type, fields]) => ({ type, willRetry: true, ...fields })),
  }));
  const property = fc.property(
    fc.constantFrom(...METHODS),
    node,
    node,
    fc.jsonValue(),
    (method, event, item, any) => {
      const messages = [
        ...[event, { ...event, item }, any].flatMap((params) => translate(method, params)),
        ...translateExec({ ...event, item }, "x"),
        ...translateRealtime(event),
        ...translateStored(item),
      ];
      for (const read of [turnFailure, realtimeFailure, realtimeUsage, exhaustedUntil])
        [event, any].map(read);
      return messages.every(({ type }) => typeof type === "string");
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  [{ message: "x", codexErrorInfo: "contextWindowExceeded" }, "context_exceeded"],
  [{ message: "x", codexErrorInfo: "usageLimitExceeded" }, "subscription_exhausted"],
  [{ message: "x", codexErrorInfo: "projectSpendLimitExceeded" }, "subscription_exhausted"],
  [{ message: "x", codexErrorInfo: "serverOverloaded" }, "server_error"],
  [{ message: "x", codexErrorInfo: { responseStreamDisconnected: { httpStatusCode: 429 } } }, "rate_limit"],
  [{ message: "x", codexErrorInfo: { httpConnectionFailed: { httpStatusCode: null } } }, "server_error"],
  [{ message: "Missing environment variable: `KEY`.", codexErrorInfo: "other" }, "auth_expired"],
  [{ message: "x", codexErrorInfo: "novel" }, "unknown"],
])("%j is %s", (error, category) => {
  expect(turnFailure(error).category).toBe(category);
});

test.each([
  "cat a.txt",
  "sed -n '1,200p' src/a.ts",
  `rg -n "a|b" src | head -20`,
  "pwd && ls -la; git diff HEAD~1 --stat",
  "find . -name '*.ts'",
  "cat 'naïve > file'",
])("%s is a plain read", (command) => {
  expect(isPlainRead(command, "linux")).toBe(true);
});

test.each([
  "",
  "cat a > b",
  "cat < a",
  "cat $(date)",
  "cat `date`",
  'cat "$HOME"',
  "cat a\ntouch b",
  "cat a & touch b",
  "cat a | tee b",
  "cat a;",
  "cat 'a",
  "cat a\\; b",
  "./cat a",
  "A=b cat a",
  "rg x *",
  "rg --pre=touch x",
  `rg --p''re touch x`,
  "rg -nz x",
  "find . -delete",
  "find . -fprint b",
  "sed -n '1w b' a",
  "sed -n 1p a -i",
  "git -c a=b diff",
  "git diff --outp=b",
  "git checkout a",
  "constructor",
])("%j is not", (command) => {
  expect(isPlainRead(command, "linux")).toBe(false);
});

test("a patch names every file that it touches", () => {
  const command =
    "*** Begin Patch\r\n*** Update File: a\r\n*** Move to: ../b \r\n\t*** Delete File: /c d\n+*** Add File: no";
  expect(hookedCall("1", "apply_patch", { command }, "/work").paths).toEqual(["/work/a", "/b", "/c d"]);
});

test("a stored command is shown without Codex's shell around it", () => {
  const [call] = translateStored({ type: "commandExecution", command: `/bin/bash -lc 'echo '"'a' \\"b\\""` });
  expect(call.command).toBe(`echo 'a' "b"`);
});

test("a review's findings are read from its text", () => {
  const report =
    "Two.\n\nFull review comments:\n\n- [P0] A — b — /x.ts:3-4\n  one\n  - two\n\n- Plain — C:\\y.ts:7-7\n  three";
  expect(parseReview(report)).toEqual({
    summary: "Two.",
    findings: [
      { title: "A — b", body: "one\n- two", severity: "critical", path: "/x.ts", line: 3 },
      { title: "Plain", body: "three", severity: "medium", path: "C:\\y.ts", line: 7 },
    ],
  });
  expect(parseReview("All good.")).toEqual({ summary: "All good.", findings: [] });
});

test("an account is exhausted until its last spent window resets, unless it has credits", () => {
  const limits = { primary: { usedPercent: 100, resetsAt: 5 }, secondary: { usedPercent: 99, resetsAt: 9 } };
  expect(exhaustedUntil(limits)).toBe(5000);
  expect(exhaustedUntil({ ...limits, credits: { hasCredits: true } })).toBeUndefined();
  expect(exhaustedUntil({ ...limits, limitId: "one_model" })).toBeUndefined();
});
