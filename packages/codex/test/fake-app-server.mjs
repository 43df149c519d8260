// An app-server that misbehaves in the way that each prompt names.
import { createInterface } from "node:readline";

const threadId = "thread";
const waiting = new Map();
let turns = 0;
let stored = [];
let running;

const write = (frame) => process.stdout.write(`${JSON.stringify(frame)}\n`);
const notify = (method, params) => write({ method, params: { threadId, ...params } });
const say = (turnId, delta) => notify("item/agentMessage/delta", { turnId, itemId: turnId, delta });
const record = (id, text, status = "completed") => ({
  id,
  status,
  items: [{ type: "agentMessage", id, text }],
});
const finish = (id, text) => notify("turn/completed", { turn: record(id, text) });
const idle = () => notify("thread/status/changed", { status: { type: "idle" } });
const ask = (method, params) =>
  new Promise((resolve) => {
    waiting.set(method, resolve);
    write({ id: method, method, params: { threadId, ...params } });
  });

const scripts = {
  async drift(id) {
    notify("novel/event", { turnId: id });
    notify("item/completed", { turnId: id, item: { type: "novelItem", id: "n" } });
    const replies = [await ask("novel/request"), await ask("novel/global", { threadId: undefined })];
    finish(id, replies.map(({ error }) => error.code).join());
  },
  lostEnding(id) {
    say(id, "Half");
    stored = [record(id, "Half and whole")];
    idle();
  },
  lostTurn: idle,
  others(id) {
    say("stale", "Stale");
    finish("stale", "Stale");
    notify("turn/completed", { threadId: "stranger", turn: record(id, "Stranger") });
    say(id, "Mine");
    finish(id, "Mine");
  },
  async child(id) {
    const request = { threadId: "grandchild", itemId: "call", command: "rm -f a" };
    finish(id, (await ask("item/commandExecution/requestApproval", request)).result.decision);
  },
  async form(id) {
    const properties = { size: { type: "string", enum: ["S", "M"] }, count: { type: "integer" } };
    const request = { mode: "form", message: "Order", requestedSchema: { properties } };
    finish(id, JSON.stringify((await ask("mcpServer/elicitation/request", request)).result));
  },
  slowStart(id) {
    notify("warning", { message: "Not yet started" });
    setTimeout(() => {
      running = id;
      notify("turn/started", { turn: { id } });
    }, 100);
  },
};

const methods = {
  "hooks/list": () => ({
    data: [
      {
        hooks: process.env.NO_HOOKS
          ? []
          : [{ source: "sessionFlags", server: "agentyard", tool: "hook.preToolUse" }],
      },
    ],
  }),
  "thread/start": () => ({ thread: { id: threadId } }),
  "thread/resume"() {
    say("old", "Replayed");
    return { thread: { id: threadId } };
  },
  "thread/read": (params) => ({
    thread: { parentThreadId: { grandchild: "child", child: threadId }[params.threadId] },
  }),
  "thread/turns/list": () => ({ data: stored }),
  "turn/start"({ input: [{ text }] }) {
    const id = `turn-${++turns}`;
    // Its events may come before the reply that names the turn.
    (scripts[text] ?? (() => finish(id, "ok")))(id);
    return { turn: { id } };
  },
  "turn/interrupt"({ turnId }) {
    if (running !== turnId) throw new Error("no active turn to interrupt");
    running = undefined;
    notify("turn/completed", { turn: record(turnId, "", "interrupted") });
  },
};

createInterface({ input: process.stdin }).on("line", (line) => {
  const frame = JSON.parse(line);
  if (!frame.method) return waiting.get(frame.id)(frame);
  if (frame.id === undefined) return;
  try {
    write({ id: frame.id, result: methods[frame.method]?.(frame.params) ?? {} });
  } catch ({ message }) {
    write({ id: frame.id, error: { code: -32600, message } });
  }
});
