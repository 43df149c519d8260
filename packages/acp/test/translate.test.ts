import fc from "fast-check";
import { expect, test } from "vitest";
import { Selectors } from "../src/selectors.js";
import { ToolCalls } from "../src/tool-calls.js";
import { toolCallOf, translate, usageOf } from "../src/translate.js";

const either = (...likely: unknown[]) => fc.oneof(fc.constantFrom(...likely), fc.jsonValue());
const anyUpdate = fc.record(
  {
    sessionUpdate: either(
      "agent_message_chunk",
      "agent_thought_chunk",
      "plan",
      "tool_call",
      "tool_call_update",
    ),
    toolCallId: either("a", "b"),
    status: either("pending", "in_progress", "completed", "failed"),
    kind: either("execute", "edit", "constructor"),
    content: either({ type: "text", text: "hi" }, [{ type: "diff" }, null]),
    rawInput: fc.oneof(fc.record({ command: fc.jsonValue() }), fc.jsonValue()),
    rawOutput: fc.jsonValue(),
    locations: fc.jsonValue(),
    entries: fc.jsonValue(),
    configOptions: fc.array(fc.record({ options: fc.jsonValue(), category: fc.jsonValue() })),
  },
  { requiredKeys: [] },
);

test("no JSON makes a reader throw", () => {
  fc.assert(
    fc.property(fc.array(anyUpdate), (updates) => {
      const calls = new ToolCalls((call) => call);
      for (const update of updates) {
        for (const message of [...translate(update), ...calls.update(update)])
          expect(message.type).toBeTruthy();
        calls.asked(update);
        usageOf(update.rawOutput);
        new Selectors().learn(update);
      }
    }),
    { seed: 1 },
  );
});

test("a call is reported once, when its input is whole", () => {
  const calls = new ToolCalls((call) => call);
  const more = (fields: object) =>
    calls.update({ sessionUpdate: "tool_call_update", toolCallId: "1", ...fields });
  expect(more({ sessionUpdate: "tool_call", title: "bash", kind: "execute", rawInput: {} })).toEqual([]);
  expect(more({ status: "in_progress", title: "ls", rawInput: { command: "ls" } })).toMatchObject([
    { type: "tool_use", toolName: "bash", kind: "shell", command: "ls" },
  ]);
  expect(more({ status: "failed", rawOutput: "no" })).toMatchObject([{ content: "no", isError: true }]);
  expect(more({ status: "completed" })).toEqual([]);
});

test("a call that its turn left open does not end in the next", () => {
  const calls = new ToolCalls((call) => call);
  calls.update({ sessionUpdate: "tool_call", toolCallId: "1", status: "in_progress" });
  calls.endTurn();
  expect(calls.update({ sessionUpdate: "tool_call_update", toolCallId: "1", status: "failed" })).toEqual([]);
});

test("the gate gets the exact command and every path", () => {
  expect(toolCallOf({ kind: "execute", rawInput: { command: ["sh", "-c", "echo 'a b'"] } }).command).toBe(
    "sh -c 'echo '\\''a b'\\'''",
  );
  const moved = { kind: "move", locations: [{ path: "/a" }], content: [{ type: "diff", path: "/b" }] };
  expect(toolCallOf(moved)).toMatchObject({ kind: "edit", paths: ["/a", "/b"] });
});

test("a plan is the todo list", () => {
  const entries = [{ content: "Read", status: "in_progress", priority: "high" }];
  expect(translate({ sessionUpdate: "plan", entries })).toEqual([
    { type: "todo", items: [{ content: "Read", status: "in_progress" }] },
  ]);
});

test("cached tokens are left out of the input, however the agent counts", () => {
  const expected = { inputTokens: 10, outputTokens: 5, cacheReadTokens: 90 };
  const reported = { outputTokens: 5, cachedReadTokens: 90, totalTokens: 105 };
  expect(usageOf({ ...reported, inputTokens: 100 })).toEqual(expected);
  expect(usageOf({ ...reported, inputTokens: 10 })).toEqual(expected);
});
