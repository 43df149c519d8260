// A toy agent CLI, which stands in for a vendor's. It knows nothing of Agentyard.
// It speaks JSON-RPC on stdio, and calls a Chat Completions API: see OPENAI_BASE_URL and OPENAI_API_KEY.
//
//   Takes   start { cwd }, prompt { text, model? } → { stop, message?, status?, code? }, cancel
//   Sends   text { text }, retry { message, status, waitMs }, ran { id, output, failed }
//   Asks    approve { id, name, input } → { allow, reason? }
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { text as readAll } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const { OPENAI_BASE_URL = "https://api.openai.com/v1", OPENAI_API_KEY } = process.env;
const history = [];
const replies = new Map();
let turn;

const send = (frame) => console.log(JSON.stringify({ jsonrpc: "2.0", ...frame }));
const notify = (method, params) => send({ method, params });

function ask(method, params) {
  const id = randomUUID();
  send({ id, method, params });
  return new Promise((resolve) => replies.set(id, resolve)).finally(() => replies.delete(id));
}

function describeTool(name, description, required) {
  const properties = Object.fromEntries(required.map((field) => [field, { type: "string" }]));
  return {
    type: "function",
    function: { name, description, parameters: { type: "object", properties, required } },
  };
}

const tools = [
  describeTool("run", "Runs a shell command.", ["command"]),
  describeTool("write", "Writes a file.", ["path", "content"]),
];

async function runTool(name, { command, path, content }, signal) {
  signal.throwIfAborted();
  if (name === "write") return writeFile(path, content).then(() => "Written.");
  const shell = spawn("sh", ["-c", `exec 2>&1\n${command}`], {
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const stop = () => process.kill(-shell.pid, "SIGKILL");
  signal.addEventListener("abort", stop);
  const [output, [code]] = await Promise.all([readAll(shell.stdout), once(shell, "close")]);
  signal.removeEventListener("abort", stop);
  if (code !== 0) throw new Error(`${output}\nExit code ${code}`);
  return output;
}

async function callModel(model, signal) {
  for (;;) {
    const response = await fetch(`${OPENAI_BASE_URL}/chat/completions`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Authorization: `Bearer ${OPENAI_API_KEY}` },
      body: JSON.stringify({ model, messages: history, tools }),
      signal,
    });
    const { choices, error } = await response.json();
    if (response.ok) return choices[0].message;
    const { status, headers } = response;
    const waitMs = Number(headers.get("retry-after")) * 1000;
    if (!waitMs) throw Object.assign(new Error(error.message), { status, code: error.code });
    notify("retry", { message: error.message, status, waitMs });
    await sleep(waitMs, undefined, { signal });
  }
}

async function answerCall({ id, function: { name, arguments: json } }, signal) {
  try {
    const input = JSON.parse(json);
    const { allow, reason } = await ask("approve", { id, name, input });
    return allow
      ? { output: await runTool(name, input, signal), failed: false }
      : { output: reason, failed: true };
  } catch (error) {
    return { output: error.message, failed: true };
  }
}

async function prompt({ text, model = "gpt-5.5" }) {
  turn = new AbortController();
  const { signal } = turn;
  history.push({ role: "user", content: text });
  try {
    for (;;) {
      const message = await callModel(model, signal);
      history.push(message);
      if (message.content) notify("text", { text: message.content });
      if (!message.tool_calls?.length) return { stop: "done" };
      for (const call of message.tool_calls) {
        const result = await answerCall(call, signal);
        history.push({ role: "tool", tool_call_id: call.id, content: result.output });
        notify("ran", { id: call.id, ...result });
      }
    }
  } catch ({ message, status, code }) {
    return signal.aborted
      ? { stop: "cancelled" }
      : { stop: "error", message, status, code: code ?? undefined };
  }
}

const methods = { prompt, start: ({ cwd }) => process.chdir(cwd), cancel: () => turn?.abort() };

if (process.argv.includes("--version")) console.log("1.0.0");
else {
  createInterface({ input: process.stdin }).on("line", async (line) => {
    const { id, method, params, result } = JSON.parse(line);
    if (!method) return replies.get(id)?.(result);
    const reply = await methods[method](params);
    if (id !== undefined) send({ id, result: reply ?? null });
  });
}
