// An ACP agent that does what each prompt says: a prompt is a JSON list of steps.
// Its first argument is JSON too, with quirks for the life of the process.
import { createInterface } from "node:readline";

const quirks = JSON.parse(process.argv[2] ?? "{}");
const open = new Set();
const waiting = new Map();
const cancels = new Map();
let count = 0;

const line = (frame) => `${JSON.stringify({ jsonrpc: "2.0", ...frame })}\n`;
const send = (...frames) => process.stdout.write(frames.map(line).join(""));
const update = (sessionId, fields) => ({ method: "session/update", params: { sessionId, update: fields } });
const say = (sessionId, text) =>
  update(sessionId, { sessionUpdate: "agent_message_chunk", content: { type: "text", text } });

async function runTurn(id, { sessionId, prompt }) {
  const text = prompt[0].text;
  let ending = { result: { stopReason: "end_turn" } };
  for (const step of text.startsWith("[") ? JSON.parse(text) : [{ say: `heard: ${text}` }]) {
    if (step.say) send(say(sessionId, step.say));
    if (step.update) send(update(sessionId, step.update));
    if (step.sayOpen) send(say(sessionId, String(open.size)));
    if (step.forget) open.delete(sessionId);
    if (step.end) ending = step.end;
    if (step.ask) {
      const askId = `ask-${count++}`;
      send({ id: askId, method: step.ask, params: { sessionId, ...step.params } });
      const { result, error } = await new Promise((resolve) => waiting.set(askId, resolve));
      send(say(sessionId, JSON.stringify(result ?? error.code)));
    }
    for (let left = step.cancels ?? 0; left > 0; left--) {
      await new Promise((resolve) => cancels.set(sessionId, resolve));
    }
    if (step.afterEnd) ending.after = say(sessionId, step.afterEnd);
  }
  const { after, ...reply } = ending;
  send({ id, ...reply });
  if (after) setTimeout(() => send(after), 20);
}

for await (const input of createInterface({ input: process.stdin })) {
  const frame = JSON.parse(input);
  const { id, method, params } = frame;
  if (!method) waiting.get(id)(frame);
  else if (quirks.refuse?.[method]) send({ id, error: quirks.refuse[method] });
  else if (method === "initialize") {
    const agentCapabilities = { loadSession: true, sessionCapabilities: { close: {} } };
    send({ id, result: { protocolVersion: 1, agentCapabilities, ...quirks.initialize } });
  } else if (method === "session/new") {
    const sessionId = `s${count++}`;
    const availableCommands = [{ name: "init", description: "Sets up" }];
    open.add(sessionId);
    send(update(sessionId, { sessionUpdate: "available_commands_update", availableCommands }), {
      id,
      result: { sessionId },
    });
  } else if (method === "session/load") {
    const frames = [say(params.sessionId, "old answer"), { id, result: {} }];
    open.add(params.sessionId);
    send(...(quirks.lateReplay ? frames.reverse() : frames));
  } else if (method === "session/close") {
    open.delete(params.sessionId);
    send({ id, result: {} });
  } else if (method === "session/cancel") cancels.get(params.sessionId)?.();
  else if (method !== "session/prompt") send({ id, error: { code: -32601, message: "Method not found" } });
  else if (open.has(params.sessionId)) void runTurn(id, params);
  else
    send({ id, error: { code: -32603, message: "Internal error", data: { details: "Session not found" } } });
}
