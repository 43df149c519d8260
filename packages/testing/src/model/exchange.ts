import { type IncomingMessage, type ServerResponse, STATUS_CODES } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { toAnswer } from "./answer.js";
import { anthropic } from "./anthropic.js";
import { chat } from "./chat.js";
import type { Dialect } from "./dialect.js";
import { gemini } from "./gemini.js";
import { type Json, object, parseOrKeep } from "./json.js";
import { countsTokens, purposeOf, tokenCount } from "./purpose.js";
import type { ScriptedError, ScriptedResponse } from "./reply.js";
import { digest, type ModelRequest } from "./request.js";
import { responses } from "./responses.js";

const DIALECTS = [anthropic, responses, chat, gemini];
const MAX_BODY_BYTES = 256 * 1024 * 1024;
const WRITE_BATCH_CHARS = 64 * 1024;

/** Reads one HTTP request and writes the response that `decide` gives for it. */
export async function exchange(
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  decide: (request: ModelRequest) => Promise<ScriptedResponse>,
): Promise<void> {
  const hungUp = new AbortController();
  const closed = new Promise<void>((resolve) => outgoing.once("close", resolve)).then(() => hungUp.abort());
  const path = incoming.url?.split("?")[0] ?? "";
  const dialect = DIALECTS.find((each) => each.paths.test(path));
  if (!dialect || incoming.method !== "POST") {
    return sendError(outgoing, chat, { status: 404, message: `No model API at ${incoming.method} ${path}.` });
  }
  const text = await readBody(incoming);
  if (text === undefined)
    return sendError(outgoing, dialect, { status: 413, message: "The body is over 256 MiB." });
  const parsed = parseOrKeep(text);
  const body = object(parsed);
  if (body !== parsed)
    return sendError(outgoing, dialect, { status: 400, message: "The body is not a JSON object." });

  const conversation = dialect.read(body, path);
  const { model, messages, tools, stream } = conversation;
  const system = conversation.system.filter(Boolean).join("\n");
  const facts = {
    api: dialect.api,
    model,
    system,
    messages,
    tools,
    ...digest(conversation),
    path,
    headers: incoming.headers,
    body,
    closed,
  };
  const request = { ...facts, purpose: purposeOf(facts, stream) };
  try {
    const response = await decide(request);
    if (countsTokens(request)) return sendJson(outgoing, 200, tokenCount(request));
    if (response.delayMs) await sleep(response.delayMs, undefined, { signal: hungUp.signal });
    if (response.error) return sendError(outgoing, dialect, response.error);
    const answer = toAnswer(response, request);
    const hasContent = answer.thinking.length + answer.text.length + answer.toolCalls.length > 0;
    if (answer.stall && !(stream && hasContent)) return;
    if (!stream) return sendJson(outgoing, 200, dialect.whole(answer));
    sendEvents(outgoing, dialect.stream(answer), answer.stall);
  } catch (error) {
    if (outgoing.headersSent || hungUp.signal.aborted) throw error;
    // No CLI retries a 400, so the test fails at once and shows why.
    sendError(outgoing, dialect, { status: 400, message: `The model's script failed: ${String(error)}` });
  }
}

async function readBody(incoming: IncomingMessage): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  return size <= MAX_BODY_BYTES ? Buffer.concat(chunks).toString() : undefined;
}

function sendEvents(outgoing: ServerResponse, events: Iterable<string>, stall: boolean): void {
  outgoing.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-cache" });
  let batch = "";
  for (const event of events) {
    batch += event;
    if (batch.length < WRITE_BATCH_CHARS) continue;
    outgoing.write(batch);
    batch = "";
  }
  if (stall) outgoing.write(batch);
  else outgoing.end(batch);
}

function sendError(outgoing: ServerResponse, dialect: Dialect, error: ScriptedError): void {
  const { status, retryAfterMs, message = STATUS_CODES[status] ?? "Overloaded" } = error;
  const headers: Record<string, string> = {};
  // Gemini gives its delay in the body alone.
  if (retryAfterMs !== undefined && dialect.api !== "gemini") {
    headers["retry-after"] = String(Math.ceil(retryAfterMs / 1000));
    if (dialect.api !== "anthropic") headers["retry-after-ms"] = String(retryAfterMs);
  }
  sendJson(outgoing, status, dialect.errorBody({ ...error, message }), { ...headers, ...error.headers });
}

function sendJson(
  outgoing: ServerResponse,
  status: number,
  body: Json,
  headers?: Record<string, string>,
): void {
  outgoing.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
}
