// Speaks Copilot's protocol. A prompt is a JSON list of steps to play; `test.log` gives all that was received.
const log = [];
const sessions = new Set();
const waiting = new Map();
let processing = false;
let abortsToLose = 0;
let input = Buffer.alloc(0);

function send(frame) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...frame });
  process.stdout.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

function emit(sessionId, event) {
  send({ method: "session.event", params: { sessionId, event: { data: {}, ...event } } });
}

async function play(sessionId, steps) {
  for (const { from = sessionId, request, notify, params, busy, loseAborts, forget, ...event } of steps) {
    if (request) {
      const id = `server-${log.length}`;
      send({ id, method: request, params: { sessionId: from, ...params } });
      await new Promise((resolve) => waiting.set(id, resolve));
    } else if (notify) send({ method: notify, params: { sessionId: from, ...params } });
    else if (event.type) emit(from, event);
    processing = busy ?? processing;
    abortsToLose = loseAborts ?? abortsToLose;
    if (forget) sessions.delete(sessionId);
  }
}

function answer(method, { sessionId, prompt }) {
  if (method === "connect") return { protocolVersion: Number(process.env.PROTOCOL ?? 3), version: "0.9.0" };
  if (method === "test.log") return { log, argv: process.argv, env: process.env };
  if (method === "session.create" || method === "session.resume") sessions.add(sessionId);
  if (sessionId && !sessions.has(sessionId)) throw new Error(`Session not found for sessionId: ${sessionId}`);
  if (method === "session.resume") emit(sessionId, { type: "assistant.message", data: { content: "old" } });
  if (method === "session.send") setImmediate(play, sessionId, JSON.parse(prompt));
  if (method === "session.abort" && abortsToLose-- <= 0) processing = false;
  return method === "session.metadata.isProcessing" ? { processing } : {};
}

function receive(frame) {
  log.push(frame);
  if (!frame.method) return waiting.get(frame.id)?.();
  try {
    send({ id: frame.id, result: answer(frame.method, frame.params) });
  } catch (error) {
    send({ id: frame.id, error: { code: -32603, message: error.message } });
  }
}

process.stdin.on("data", (chunk) => {
  input = Buffer.concat([input, chunk]);
  for (let start = input.indexOf("\r\n\r\n") + 4; start > 3; start = input.indexOf("\r\n\r\n") + 4) {
    const end = start + Number(/\d+/.exec(input.toString("latin1", 0, start))[0]);
    if (input.length < end) return;
    receive(JSON.parse(input.toString("utf8", start, end)));
    input = input.subarray(end);
  }
});
