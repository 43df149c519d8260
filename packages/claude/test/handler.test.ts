import { deferred } from "@agentyard/core/backend";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ControlChannel } from "../src/control.js";
import { ClaudeHandler } from "../src/handler.js";
import { claude } from "../src/index.js";
import { wireEvents } from "./wire-events.js";

/** A handler on a CLI whose every line the test writes. */
function connect() {
  const written = [];
  const outside = [];
  const exit = deferred();
  let say = (..._frames) => {};
  const process = {
    exited: exit.promise,
    read: (_framing, onFrame) => {
      say = (...frames) => frames.forEach(onFrame);
    },
    write: (line) => written.push(JSON.parse(line)),
    redact: (text) => text,
  };
  const engine = {
    emit: (message) => outside.push(message),
    native() {},
    exhaustedUntil: vi.fn(),
    gate: vi.fn(async () => ({ decision: "allow" })),
  };
  const config = { origin: { type: "new" }, native: {}, tools: [] };
  const handler = new ClaudeHandler({ channel: new ControlChannel(process, {}), config, engine });
  const send = (options = {}) => {
    const messages = [];
    const emit = (message) => messages.push(message);
    const outcome = handler.send({ prompt: "hi", attachments: [], emit, progress() {}, ...options });
    return { messages, outcome, uuid: written.at(-1).uuid };
  };
  const ask = (id, request) => {
    say({ type: "control_request", request_id: id, request });
    return vi.waitUntil(() => written.find(({ response }) => response?.request_id === id)?.response, {
      interval: 1,
    });
  };
  return { handler, engine, written, outside, exit, say, send, ask };
}

const lifecycle = (uuid, state) => ({ type: "command_lifecycle", command_uuid: uuid, state });
const text = (words) => ({
  type: "stream_event",
  event: { type: "content_block_delta", delta: { type: "text_delta", text: words } },
});
const result = (uuid, extra = {}) => ({
  type: "result",
  subtype: "success",
  user_message_uuids: [uuid],
  ...extra,
});

test("no sequence of events throws", () => {
  fc.assert(
    fc.property(fc.array(wireEvents, { maxLength: 12 }), (events) => {
      const { say, send } = connect();
      send();
      say(...JSON.parse(JSON.stringify(events)));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a turn of the CLI's own, ahead of the prompt, neither shows in the turn nor ends it", async () => {
  const { say, send, outside } = connect();
  const { uuid, messages, outcome } = send();
  const foreign = { type: "result", is_error: true, result: "Oops", origin: { kind: "task-notification" } };
  say(
    lifecycle(uuid, "queued"),
    text("theirs"),
    foreign,
    lifecycle(uuid, "started"),
    text("ours"),
    result(uuid),
  );
  expect(await outcome).toMatchObject({ status: "completed" });
  expect(messages).toEqual([{ type: "text", content: "ours" }]);
  expect(outside).toMatchObject([
    { content: "theirs" },
    { subtype: "background", data: { status: "failed" } },
  ]);
});

test("a late result for the last prompt does not end the next turn", async () => {
  const { handler, say, send } = connect();
  const first = send();
  await handler.interrupt();
  say(lifecycle(first.uuid, "cancelled"));
  expect((await first.outcome).status).toBe("interrupted");
  const second = send();
  say(
    lifecycle(second.uuid, "started"),
    result(first.uuid, { is_error: true }),
    text("new"),
    result(second.uuid),
  );
  expect((await second.outcome).status).toBe("completed");
  expect(second.messages).toEqual([{ type: "text", content: "new" }]);
});

test("a background agent's result goes where its call went", () => {
  const { say, send, outside } = connect();
  const child = (type, block) => ({ type, parent_tool_use_id: "old", message: { content: [block] } });
  const call = (id) => child("assistant", { type: "tool_use", id, name: "Bash", input: {} });
  const answer = (id) => child("user", { type: "tool_result", tool_use_id: id });
  say(call("before"));
  const { uuid, messages } = send();
  say(lifecycle(uuid, "started"), call("during"), answer("before"), answer("during"));
  expect(outside.map(({ toolUseId }) => toolUseId)).toEqual(["before", "before"]);
  expect(messages.map(({ toolUseId }) => toolUseId)).toEqual(["during", "during"]);
});

test("only tasks in the background are shown and can be stopped", async () => {
  const { handler, say, outside } = connect();
  const task = (subtype, task_id, extra) => ({ type: "system", subtype, task_id, ...extra });
  say(...["short", "long"].map((id) => task("task_started", id, { is_backgrounded: false })));
  say(task("task_updated", "long", { patch: { is_backgrounded: true } }));
  say(task("task_notification", "short"), task("task_notification", "long"));
  expect(outside.map(({ subtype, data }) => `${subtype} ${data.taskId}`)).toEqual([
    "task_started long",
    "task_ended long",
  ]);
  await expect(handler.services.stopTask("short")).rejects.toMatchObject({ code: "invalid_options" });
});

test("heartbeats and new tries are not progress, but a tool's input streaming in is", () => {
  const { say, send } = connect();
  const progress = vi.fn();
  const { uuid } = send({ progress });
  say(
    lifecycle(uuid, "started"),
    { type: "keep_alive" },
    { type: "system", subtype: "status", status: "requesting" },
  );
  expect(progress).not.toHaveBeenCalled();
  say({ type: "stream_event", event: { type: "content_block_delta", delta: { type: "input_json_delta" } } });
  expect(progress).toHaveBeenCalledOnce();
});

test.each([
  [
    [
      ["ab", "c"],
      ["a", "bcd", "e"],
    ],
    "abcde",
  ],
  [[["abc"], ["a"], ["abcd"]], "abcd"],
  [[["abc"], ["a", "x", "y"]], "abc\n\naxy"],
])("the tries %j at one answer are told as %j", (tries, expected) => {
  const { say, send } = connect();
  const { uuid, messages } = send();
  say(lifecycle(uuid, "started"));
  for (const [index, deltas] of tries.entries()) {
    say(
      { type: "stream_event", event: { type: "message_start", message: { id: `m${index}` } } },
      ...deltas.map(text),
    );
  }
  expect(messages.map(({ content }) => content).join("")).toBe(expected);
});

test("a finished message may be said again", () => {
  const { say, send } = connect();
  const { messages } = send();
  const whole = (id) => ({ type: "assistant", message: { id, content: [{ type: "text", text: "again" }] } });
  say(whole("m1"), whole("m2"));
  expect(messages.map(({ content }) => content)).toEqual(["again", "again"]);
});

test("a steer that the CLI answers in a second turn holds the outcome, and adds to its usage", async () => {
  const { handler, say, send, written } = connect();
  const { uuid, outcome } = send();
  const usage = { input_tokens: 10, output_tokens: 5 };
  await handler.steer("more");
  const steer = written.at(-1).uuid;
  say(
    lifecycle(uuid, "started"),
    result(uuid, { usage }),
    lifecycle(steer, "started"),
    result(steer, { usage }),
  );
  expect((await outcome).usage).toMatchObject({ inputTokens: 20, outputTokens: 10 });
  expect(await handler.steer("late")).toBe(false);
});

test("an interrupt is sent once, and never between turns", async () => {
  const { handler, send, written } = connect();
  await handler.interrupt();
  send();
  await Promise.all([handler.interrupt(), handler.interrupt()]);
  expect(written.map(({ request, type }) => request?.subtype ?? type)).toEqual(["user", "interrupt"]);
});

test("an interrupt during a model switch keeps the prompt from being sent", async () => {
  const { handler, say, send, written } = connect();
  const { outcome } = send({ model: "other" });
  await handler.interrupt();
  expect((await outcome).status).toBe("interrupted");
  say({ type: "control_response", response: { subtype: "success", request_id: written[0].request_id } });
  await new Promise(setImmediate);
  expect(written.map(({ type }) => type)).toEqual(["control_request"]);
});

test("a refused model fails the turn, and is tried again on the next", async () => {
  const { say, send, written } = connect();
  const { outcome } = send({ model: "other" });
  say({
    type: "control_response",
    response: { subtype: "error", request_id: written[0].request_id, error: "No" },
  });
  expect(await outcome).toMatchObject({
    status: "failed",
    error: { message: "Claude Code refused set_model: No" },
  });
  send({ model: "other" });
  await new Promise(setImmediate);
  expect(written.map(({ request }) => request.subtype)).toEqual(["set_model", "set_model"]);
});

test("every request is answered, known or not", async () => {
  const { ask, outside } = connect();
  expect(await ask("1", { subtype: "hologram" })).toMatchObject({ subtype: "error" });
  expect(await ask("2", null)).toMatchObject({ subtype: "error" });
  expect(await ask("3", { subtype: "elicitation" })).toMatchObject({ response: { action: "decline" } });
  expect(outside.map(({ type }) => type)).toEqual(["raw", "raw", "raw"]);
});

test("an edited input is not gated again, but one that changed afterwards is", async () => {
  const { ask, engine } = connect();
  const call = { tool_name: "Bash", tool_use_id: "t" };
  engine.gate.mockResolvedValueOnce({ decision: "allow", toolInput: { command: "b" } });
  engine.gate.mockResolvedValueOnce({ decision: "deny", reason: "Not c" });
  await ask("1", {
    subtype: "hook_callback",
    callback_id: "PreToolUse",
    input: { ...call, tool_input: { command: "a" } },
  });
  const permission = (id, command) => ask(id, { subtype: "can_use_tool", ...call, input: { command } });
  expect((await permission("2", "b")).response).toEqual({
    behavior: "allow",
    updatedInput: { command: "b" },
  });
  expect((await permission("3", "c")).response).toEqual({ behavior: "deny", message: "Not c" });
});

test("an outside server that takes the name of the app's is still gated", async () => {
  const { ask, engine } = connect();
  const input = { tool_name: "mcp__agentyard__add", tool_use_id: "t", mcp_server: { source: "project" } };
  await ask("1", { subtype: "hook_callback", callback_id: "PreToolUse", input });
  expect(engine.gate).toHaveBeenCalledOnce();
});

test("only a limit on every model marks the backend as exhausted", () => {
  const { say, engine } = connect();
  const limit = (info) => ({
    type: "rate_limit_event",
    rate_limit_info: { status: "rejected", resetsAt: 9, ...info },
  });
  say(
    limit({ rateLimitType: "seven_day_opus" }),
    limit({ isUsingOverage: true }),
    limit({ status: "allowed" }),
  );
  say(limit({ rateLimitType: "five_hour" }));
  expect(engine.exhaustedUntil.mock.calls).toEqual([[9000]]);
});

test("an exit rejects the turn and every request", async () => {
  const { handler, send, exit } = connect();
  const pending = [send().outcome, handler.services.raw("mcp_status")];
  exit.resolve(new Error("Gone"));
  for (const promise of pending) await expect(promise).rejects.toThrow("Gone");
});

test("--bare is refused, as it would turn the gate off", () => {
  expect(() => claude({ args: ["--bare"] })).toThrow(/--safe-mode/);
});

test.each([
  [["--safe-mode"], "files", /--setting-sources/],
  [[], "agentyard", /reserved/],
])("an MCP server that the CLI would not serve is refused: %j %s", async (args, name, fix) => {
  const config = { origin: { type: "new" }, native: {}, mcpServers: { [name]: { command: "serve" } } };
  await expect(claude({ args, cliPath: "/no/such/cli" }).startHost({ config })).rejects.toThrow(fix);
});
