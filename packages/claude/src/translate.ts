import {
  type AgentMessage,
  addUsage,
  asNumber,
  asRecord,
  asString,
  defined,
  isRecord,
  type SystemMessage,
  type Usage,
} from "@agentyard/core/backend";
import { retryOf } from "./errors.js";
import { toolCall } from "./tool-call.js";
import { apiUsage, blocksOf, textOf, type WireEvent } from "./wire.js";

export interface TranslateContext {
  /** The model message whose text has already come as deltas. */
  streamedMessageId?: string;
  now?: number;
}

const NOTHING: readonly AgentMessage[] = [];

/** Known events that only repeat what others say, or that the handler reads for itself. */
const QUIET_TYPES = new Set<unknown>([
  "command_lifecycle",
  "keep_alive",
  "rate_limit_event",
  "result",
  "tool_progress",
]);
const QUIET_SYSTEM = new Set<unknown>([
  "background_tasks_changed",
  "commands_changed",
  "hook_progress",
  "hook_response",
  "hook_started",
  "init",
  "permission_denied",
  "session_state_changed",
  "status",
  "task_progress",
  "thinking_tokens",
]);
const QUIET_STREAM = new Set<unknown>([
  "content_block_start",
  "content_block_stop",
  "message_delta",
  "message_start",
  "message_stop",
  "ping",
]);
const QUIET_DELTAS = new Set<unknown>(["citations_delta", "input_json_delta", "signature_delta"]);

function raw(event: unknown): AgentMessage[] {
  return [{ type: "raw", event }];
}

function words(type: "text" | "thinking", content: unknown): readonly AgentMessage[] {
  return typeof content === "string" && content ? [{ type, content }] : NOTHING;
}

function fromStream(event: WireEvent): readonly AgentMessage[] {
  if (event.parent_tool_use_id) return NOTHING;
  const inner = asRecord(event.event);
  if (inner.type !== "content_block_delta") return QUIET_STREAM.has(inner.type) ? NOTHING : raw(event);
  const delta = asRecord(inner.delta);
  if (delta.type === "text_delta") return words("text", delta.text);
  if (delta.type === "thinking_delta") return words("thinking", delta.thinking);
  return QUIET_DELTAS.has(delta.type) ? NOTHING : raw(event);
}

function fromAssistant(event: WireEvent, context: TranslateContext): readonly AgentMessage[] {
  const message = asRecord(event.message);
  // An API error is dressed as an answer, and comes again in the result.
  if (event.is_api_error_message === true || message.model === "<synthetic>") return NOTHING;
  const parent = asString(event.parent_tool_use_id);
  // The CLI asks again without streaming when a stream breaks, and then sends no deltas.
  const told = parent !== undefined || (message.id !== undefined && message.id === context.streamedMessageId);
  return blocksOf(event).flatMap((block): readonly AgentMessage[] => {
    const { type, id, name } = block;
    if (type === "text" || type === "thinking") return told ? NOTHING : words(type, block[type]);
    if (type === "tool_use" && typeof id === "string" && typeof name === "string") {
      return [{ type: "tool_use", ...toolCall(id, name, block.input, parent) }];
    }
    return type === "redacted_thinking" ? NOTHING : raw(event);
  });
}

function fromUser(event: WireEvent): readonly AgentMessage[] {
  return blocksOf(event).flatMap((block): readonly AgentMessage[] => {
    const toolUseId = asString(block.tool_use_id);
    if (block.type !== "tool_result" || toolUseId === undefined) return NOTHING;
    return [
      { type: "tool_result", toolUseId, content: textOf(block.content), isError: block.is_error === true },
    ];
  });
}

export function system(subtype: string, content: unknown, data?: WireEvent): SystemMessage {
  return defined({ type: "system", subtype, content: asString(content), data: data && defined(data) });
}

function fromSystem(event: WireEvent, context: TranslateContext): readonly AgentMessage[] {
  const task = { taskId: asString(event.task_id), toolUseId: asString(event.tool_use_id) };
  switch (event.subtype) {
    case "api_retry":
      return [retryOf(event, context.now ?? 0)];
    case "compact_boundary": {
      const { trigger, pre_tokens, post_tokens } = asRecord(event.compact_metadata);
      // The engine announces a compaction that it asked for.
      if (trigger === "manual") return NOTHING;
      const sizes = { tokensBefore: asNumber(pre_tokens), tokensAfter: asNumber(post_tokens) };
      return [system("compacted", undefined, { trigger: "backend", ...sizes })];
    }
    case "task_started":
      return [
        system("task_started", event.description, { ...task, background: event.is_backgrounded !== false }),
      ];
    case "task_updated":
      // A command that runs for long is moved to the background.
      if (asRecord(event.patch).is_backgrounded !== true) return NOTHING;
      return [system("task_started", undefined, { ...task, background: true })];
    case "task_notification":
      return [system("task_ended", event.summary, { ...task, status: asString(event.status) })];
    case "notification":
      return [system("notification", event.text)];
    case "informational":
      return [system(event.level === "warning" ? "warning" : "info", event.content)];
    default:
      return QUIET_SYSTEM.has(event.subtype) ? NOTHING : raw(event);
  }
}

/** The messages for one wire event. It keeps no state, and never throws. */
export function translate(event: unknown, context: TranslateContext = {}): readonly AgentMessage[] {
  if (!isRecord(event)) return raw(event);
  switch (event.type) {
    case "stream_event":
      return fromStream(event);
    case "assistant":
      return fromAssistant(event, context);
    case "user":
      return fromUser(event);
    case "system":
      return fromSystem(event, context);
    default:
      return QUIET_TYPES.has(event.type) ? NOTHING : raw(event);
  }
}

/** Whether the agent is getting somewhere. A heartbeat does not show that, nor does a new try at a request. */
export function showsWork(event: WireEvent): boolean {
  if (event.type === "stream_event") return asRecord(event.event).type !== "ping";
  if (event.type !== "system") return event.type === "assistant" || event.type === "user";
  return (
    event.subtype === "task_progress" || event.subtype === "thinking_tokens" || event.status === "compacting"
  );
}

/** What a `result` cost. Its `usage` leaves out subagents, and `modelUsage` is a running total. */
export function usageOf(result: WireEvent): Usage | undefined {
  const byModel = Object.values(asRecord(result.model_usage_since_last_result)).map(asRecord);
  const total =
    byModel
      .map(
        (model): Usage =>
          defined({
            inputTokens: asNumber(model.inputTokens) ?? 0,
            outputTokens: asNumber(model.outputTokens) ?? 0,
            cacheReadTokens: asNumber(model.cacheReadInputTokens) ?? 0,
            cacheWriteTokens: asNumber(model.cacheCreationInputTokens) ?? 0,
            costUsd: asNumber(model.costUSD),
          }),
      )
      .reduce<Usage | undefined>(addUsage, undefined) ?? apiUsage(result.usage);
  // A turn that never reached the model reports zeros.
  return total && Object.values(total).some((count) => count > 0) ? total : undefined;
}
