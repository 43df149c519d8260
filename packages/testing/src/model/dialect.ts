import type { Json } from "./json.js";
import type { ScriptedError, ScriptedUsage } from "./reply.js";
import type { Conversation, ModelApi } from "./request.js";

export interface AnswerCall {
  id: string;
  name: string;
  /** JSON, or the text of a freeform call. */
  arguments: string;
  namespace?: string;
  freeform?: boolean;
}

/** A scripted response with its defaults filled in and its tool names resolved. */
export interface Answer {
  id: string;
  model: string;
  thinking: readonly string[];
  text: readonly string[];
  toolCalls: AnswerCall[];
  usage: Required<ScriptedUsage>;
  /** Stop the stream after the last delta, with nothing closed. */
  stall: boolean;
}

/** One model API. Pure: the server does the I/O. */
export interface Dialect {
  api: ModelApi;
  paths: RegExp;
  read(body: Json, path: string): Conversation;
  /** Server-sent events, framed. */
  stream(answer: Answer): Iterable<string>;
  whole(answer: Answer): Json;
  errorBody(error: ScriptedError & { message: string }): Json;
}

export function dataEvent(data: Json): string {
  return `data: ${JSON.stringify(data)}\n\n`;
}

export function namedEvent(type: string, fields: Json = {}): string {
  return `event: ${type}\n${dataEvent({ type, ...fields })}`;
}

export function totalInput(usage: Answer["usage"]): number {
  return usage.inputTokens + usage.cacheReadTokens + usage.cacheWriteTokens;
}
