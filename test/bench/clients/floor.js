// The least that each protocol needs for a streamed answer: no checks, no gate, no recovery.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { request } from "node:http";
import { createInterface } from "node:readline";
import { json } from "node:stream/consumers";

function start(file, args, { env, cwd }) {
  const child = spawn(file, args, { env, cwd, stdio: ["pipe", "pipe", "ignore"] });
  const exited = once(child, "exit");
  return Object.assign(child, { stop: () => child.kill("SIGKILL") && exited });
}

const onLines = (input, listener) => createInterface({ input }).on("line", listener);

function onFrames(input, listener) {
  let buffer = Buffer.alloc(0);
  input.on("data", (chunk) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let head = buffer.indexOf("\r\n\r\n"); head >= 0; head = buffer.indexOf("\r\n\r\n")) {
      const end = head + 4 + Number(/\d+/.exec(buffer.toString("latin1", 0, head))[0]);
      if (end > buffer.length) return;
      listener(buffer.toString("utf8", head + 4, end));
      buffer = buffer.subarray(end);
    }
  });
}

function rpc(child, onNotification, framed = false) {
  const pending = new Map();
  let nextId = 0;
  (framed ? onFrames : onLines)(child.stdout, (text) => {
    const { id, method, params, result, error } = JSON.parse(text);
    if (method) onNotification(method, params);
    else pending.get(id)(error ? Promise.reject(new Error(error.message)) : result);
  });
  return (method, params) =>
    new Promise((resolve) => {
      pending.set(++nextId, resolve);
      const body = JSON.stringify({ jsonrpc: "2.0", id: nextId, method, params });
      child.stdin.write(framed ? `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}` : `${body}\n`);
    });
}

/** The one turn that runs at a time. */
const turn = {
  text: "",
  end() {},
  run: (send) =>
    new Promise((resolve, reject) => {
      turn.text = "";
      turn.end = () => resolve(turn.text);
      Promise.resolve(send()).catch(reject);
    }),
};

function claude(target) {
  const streams = ["--input-format", "stream-json", "--output-format", "stream-json"];
  return {
    open() {
      const child = start(
        target.binary,
        ["-p", ...streams, "--verbose", "--include-partial-messages"],
        target,
      );
      onLines(child.stdout, (line) => {
        const { type, event } = JSON.parse(line);
        turn.text += event?.delta?.text ?? "";
        if (type === "result") turn.end();
      });
      const send = (content) =>
        child.stdin.write(`${JSON.stringify({ type: "user", message: { role: "user", content } })}\n`);
      return { ask: (text) => turn.run(() => send(text)), close: child.stop };
    },
  };
}

async function codex(target) {
  const child = start(target.binary, ["app-server"], target);
  const call = rpc(child, (method, params) => {
    if (method === "item/agentMessage/delta") turn.text += params.delta;
    if (method === "turn/completed") turn.end();
  });
  await call("initialize", { clientInfo: { name: "floor", version: "1" } });
  return {
    async open() {
      const threadId = (await call("thread/start", { cwd: target.cwd })).thread.id;
      return {
        ask: (text) => turn.run(() => call("turn/start", { threadId, input: [{ type: "text", text }] })),
        close: () => call("thread/unsubscribe", { threadId }),
      };
    },
    close: child.stop,
  };
}

async function gemini(target) {
  const env = { ...target.env, GEMINI_CLI_NO_RELAUNCH: "true" };
  const child = start(process.execPath, [target.binary, "--acp"], { ...target, env });
  const call = rpc(child, (_method, { update }) => {
    if (update?.sessionUpdate === "agent_message_chunk") turn.text += update.content.text;
  });
  await call("initialize", { protocolVersion: 1, clientCapabilities: {} });
  return {
    async open() {
      const { sessionId } = await call("session/new", { cwd: target.cwd, mcpServers: [] });
      return {
        ask: (text) =>
          turn.run(() =>
            call("session/prompt", { sessionId, prompt: [{ type: "text", text }] }).then(turn.end),
          ),
      };
    },
    close: child.stop,
  };
}

async function opencode(target) {
  const child = start(target.binary, ["serve", "--port", "0"], target);
  const url = await new Promise((resolve) =>
    onLines(child.stdout, (line) => line.includes("http") && resolve(/http\S+/.exec(line)[0])),
  );
  const send = (path, body) =>
    new Promise((resolve) => {
      const options = { method: body ? "POST" : "GET", headers: { "content-type": "application/json" } };
      request(`${url}${path}?directory=${encodeURIComponent(target.cwd)}`, options, resolve).end(
        JSON.stringify(body),
      );
    });
  onLines(await send("/event"), (line) => {
    const { type, properties } = line.startsWith("data:") ? JSON.parse(line.slice(5)) : {};
    if (type === "message.part.delta") turn.text += properties.delta;
    if (type === "session.idle") turn.end();
  }).on("error", () => {});
  return {
    async open() {
      const { id } = await json(await send("/session", { title: "floor" }));
      const prompt = async (text) =>
        (await send(`/session/${id}/prompt_async`, { parts: [{ type: "text", text }] })).resume();
      return { ask: (text) => turn.run(() => prompt(text)) };
    },
    close: child.stop,
  };
}

function copilot(target) {
  const { env, cwd } = target;
  const child = start(target.binary, ["--headless", "--no-auto-update", "--stdio"], target);
  const onEvent = (_method, { event }) => {
    if (event?.type === "assistant.message_delta") turn.text += event.data.deltaContent;
    if (event?.type === "session.idle") turn.end();
  };
  const call = rpc(child, onEvent, true);
  const provider = { baseUrl: env.COPILOT_PROVIDER_BASE_URL, apiKey: env.COPILOT_PROVIDER_API_KEY };
  return {
    async open() {
      const sessionId = randomUUID();
      await call("session.create", {
        sessionId,
        model: env.COPILOT_MODEL,
        provider,
        workingDirectory: cwd,
        streaming: true,
      });
      return {
        ask: (prompt) => turn.run(() => call("session.send", { sessionId, prompt })),
        close: () => call("session.destroy", { sessionId }),
      };
    },
    close: child.stop,
  };
}

export const connect = (target) => ({ claude, codex, gemini, opencode, copilot })[target.cli](target);
