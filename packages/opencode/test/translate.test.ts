import fc from "fast-check";
import { expect, test } from "vitest";
import { failureFrom } from "../src/errors.js";
import { opencode } from "../src/index.js";
import { Models } from "../src/models.js";
import { isDenied, showOwn } from "../src/session-rules.js";
import { describeCall } from "../src/tool-call.js";
import { questionsOf, translate, translateHistory, translatePart, usageOf } from "../src/translate.js";
import { TurnLog } from "../src/turn-log.js";
import { readEvent, readMessages } from "../src/wire.js";

const orJunk = (...values) => fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...values) }, fc.jsonValue());
const junk = fc.jsonValue({ maxDepth: 2 });
const shaped = (fields) => fc.oneof({ weight: 6, arbitrary: fc.record(fields) }, junk);
const part = fc.record({
  id: orJunk("prompt", "a", "b"),
  messageID: orJunk("user", "answer"),
  type: orJunk("tool", "text", "reasoning", "step-finish"),
  tool: orJunk("bash", "apply_patch", "todowrite", "grep", "task"),
  text: junk,
  tokens: junk,
  state: shaped({
    status: orJunk("running", "completed", "error"),
    input: shaped({ patchText: junk, todos: junk, path: junk }),
    metadata: junk,
  }),
});
const event = shaped({
  type: orJunk("session.status", "session.error", "message.part.updated", "message.part.delta"),
  properties: shaped({ part, status: shaped({ type: orJunk("retry"), next: junk, message: junk }) }),
});

function startedLog() {
  const emitted = [];
  const log = new TurnLog({
    sessionId: "s",
    cwd: "/work",
    promptPartId: "prompt",
    isInProcess: () => false,
    emit: (message) => emitted.push(message),
    progress() {},
  });
  const user = { id: "user", sessionID: "s", role: "user", time: { created: 5 } };
  const answer = { id: "answer", sessionID: "s", role: "assistant", parentID: "user" };
  log.restore([
    { info: user, parts: [{ id: "prompt", messageID: "user" }] },
    { info: answer, parts: [] },
  ]);
  return { log, emitted, answer };
}

test("no reader throws on any JSON", () => {
  fc.assert(
    fc.property(event, part, junk, (wire, stored, other) => {
      startedLog().log.read(readEvent(wire));
      usageOf(stored);
      questionsOf({ questions: other });
      translateHistory(readMessages([{ info: other, parts: [stored] }]), "/work");
      expect(failureFrom({ name: other, data: other }).message).toBeTypeOf("string");
      for (const message of [...translate(readEvent(wire), 0), ...translatePart(stored, "/work")]) {
        expect(message.type).toBeTypeOf("string");
      }
    }),
    { seed: 7, numRuns: 500 },
  );
});

test("an unknown event, status or part is passed on as raw", () => {
  const status = readEvent({ type: "session.status", properties: { status: { type: "dreaming" } } });
  const unknown = readEvent({ type: "session.dreamt", properties: {} });
  expect(translate(status, 0)).toEqual([{ type: "raw", event: status }]);
  expect(translate(unknown, 0)).toEqual([{ type: "raw", event: unknown }]);
  expect(translatePart({ type: "dream" }, "/")).toEqual([{ type: "raw", event: { type: "dream" } }]);
});

test("text that loses deltas in a gap still arrives exactly once", () => {
  const { log, emitted, answer } = startedLog();
  const text = (text) => ({ id: "t", messageID: "answer", type: "text", text });
  const delta = (delta) => ({
    type: "message.part.delta",
    properties: { partID: "t", field: "text", delta },
  });
  log.read({ type: "message.part.updated", properties: { part: text("") } });
  log.read(delta("one "));
  log.restore([{ info: answer, parts: [text("")] }]);
  log.read(delta("three"));
  log.read({ type: "message.part.updated", properties: { part: text("one two three") } });
  log.restore([{ info: answer, parts: [text("one two three")] }]);
  expect(emitted.map(({ content }) => content)).toEqual(["one ", "two three"]);
});

test("an answer to an earlier prompt is not the turn's", () => {
  const { log, emitted } = startedLog();
  log.restore([
    { info: { id: "old", sessionID: "s", role: "user", time: { created: 1 } }, parts: [] },
    {
      info: { id: "late", sessionID: "s", role: "assistant", parentID: "old" },
      parts: [{ id: "t", messageID: "late", type: "text", text: "stale" }],
    },
  ]);
  expect([emitted, log.lastMessageId]).toEqual([[], "answer"]);
});

test("a patch names every file that it touches, a move's target too", () => {
  const patchText = "*** Add File: a\n+x\n*** Update File: b\r\n*** Move to: ../c\n*** Delete File: /d";
  expect(describeCall("1", "apply_patch", { patchText }, "/work").paths).toEqual([
    "/work/a",
    "/work/b",
    "/c",
    "/d",
  ]);
});

test("the user's denials hold for a session's own tools", () => {
  const permission = [
    { permission: "*", pattern: "*", action: "allow" },
    { permission: "*_delete", pattern: "*", action: "deny" },
    { permission: "db_drop", pattern: "*", action: "deny" },
  ];
  const rules = showOwn("ay-000000", { permission }, ["db"]);
  const denied = ["db_delete", "db_drop", "db_read"].map((name) => isDenied(rules, `ay-000000_${name}`, "*"));
  expect(denied).toEqual([true, true, false]);
});

test("effort takes the nearest variant, and a model with none is refused", () => {
  const models = new Models({
    providers: [{ id: "p", models: { a: { variants: { low: {}, high: {} } }, b: {} } }],
  });
  expect(models.variant(models.choose("a", undefined), "max")).toBe("high");
  expect(() => models.variant(models.choose("p/b", undefined), "low")).toThrow(/no levels of effort/);
  expect(() => models.choose("p/c", undefined)).toThrow(/no model "p\/c"/);
});

test.each([
  [{ password: "x" }, /`password` needs `url`/],
  [{ url: "127.0.0.1:4096" }, /such as http/],
  [{ url: "http://me:pw@127.0.0.1" }, /as `username` and `password`/],
  [{ url: "http://127.0.0.1", cliPath: "x" }, /`cliPath` has no effect/],
  [{ pasword: "x" }, /Did you mean "password"/],
])("bad options %j name the fix", (options, message) => {
  expect(() => opencode(options)).toThrow(message);
});
