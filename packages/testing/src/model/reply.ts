export interface ScriptedToolCall {
  /** A bare name such as `add` also finds an offered `mcp__math__add`. A name that matches nothing is sent as it is. */
  name: string;
  /** A string is sent as it is: the input of a freeform tool, or malformed arguments. */
  input?: Record<string, unknown> | string;
  id?: string;
  /** The Responses namespace, needed only for a tool that the request does not list. */
  namespace?: string;
}

/** The counts do not overlap. OpenAI and Gemini get the sum of the three input counts as their input total. */
export interface ScriptedUsage {
  /** Input that was neither read from a cache nor written to one. Default 10. */
  inputTokens?: number;
  /** Default 5. */
  outputTokens?: number;
  cacheReadTokens?: number;
  cacheWriteTokens?: number;
}

export interface ScriptedError {
  status: number;
  message?: string;
  /** Anthropic's and OpenAI's `error.type`, Gemini's `error.status`. Default: what the provider sends with this status. */
  type?: string;
  /** OpenAI's `error.code`, such as `insufficient_quota`; the `reason` of a Gemini error. */
  code?: string;
  retryAfterMs?: number;
  headers?: Record<string, string>;
  /** Further members of the body's `error` object, such as `resets_at`. */
  fields?: Record<string, unknown>;
}

/** One model response. Its parts are sent in the order thinking, text, tool calls. */
export interface ScriptedResponse {
  /** An array is sent as one delta per item. */
  text?: string | readonly string[];
  thinking?: string | readonly string[];
  toolCalls?: readonly ScriptedToolCall[];
  usage?: ScriptedUsage;
  /** Answer with an HTTP error instead. */
  error?: ScriptedError;
  /** Wait this long before the first byte. */
  delayMs?: number;
  /** Send the content, if there is any, but never finish. Ends when the client hangs up or the model closes. */
  stall?: boolean;
}

/** A response, or short for one: only text, or only one tool call. */
export type ScriptedReply = ScriptedResponse | ScriptedToolCall | string;

const RESPONSE_KEYS = ["text", "thinking", "toolCalls", "usage", "error", "delayMs", "stall"];
const CALL_KEYS = ["name", "input", "id", "namespace"];

/** Rejects a mistyped reply, which would otherwise pass for an empty answer. */
export function toResponse(reply: ScriptedReply): ScriptedResponse {
  if (typeof reply === "string") return { text: reply };
  if (typeof reply !== "object" || reply === null || Array.isArray(reply)) {
    throw new TypeError("A reply is a string, a tool call, or an object such as { text } or { toolCalls }.");
  }
  const allowed = "name" in reply ? CALL_KEYS : RESPONSE_KEYS;
  const unknown = Object.keys(reply).find((key) => !allowed.includes(key));
  if (unknown) throw new TypeError(`Unknown reply field "${unknown}". Use: ${allowed.join(", ")}.`);
  if ("name" in reply) return { toolCalls: [reply] };
  if (reply.error && !(reply.error.status >= 400 && reply.error.status <= 599)) {
    throw new TypeError("A reply's error needs a status from 400 to 599, as in { error: { status: 429 } }.");
  }
  return reply;
}
