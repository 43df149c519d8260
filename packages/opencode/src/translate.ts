import {
  type AgentMessage,
  asNumber,
  asRecord,
  asRecords,
  asString,
  defined,
  type Message,
  type Question,
  retryNotice,
  type ToolResultMessage,
  type ToolUseMessage,
  todoOf,
  type Usage,
} from "@agentyard/core/backend";
import { describeCall, toolNameOf } from "./tool-call.js";
import { type Fields, type StoredMessage, text, type WireEvent } from "./wire.js";

/** Known events that say nothing new: their content also comes in parts, or in the prompt's answer. */
const QUIET_EVENTS =
  /^(?:session\.(?:created|updated|deleted|diff|idle|error|next\..*)|message\.(?:updated|removed|part\.(?:updated|delta|removed))|todo\.updated|(?:permission|question)\.(?:asked|replied|rejected)|command\.executed)$/;
const QUIET_PARTS = new Set(
  "text reasoning step-start step-finish snapshot patch file agent subtask compaction retry".split(" "),
);

/** An event that is about a conversation as a whole. `now` dates a retry. */
export function translate(event: WireEvent, now: number): AgentMessage[] {
  if (event.type === "session.compacted") return [{ type: "system", subtype: "compacted" }];
  if (event.type !== "session.status") return QUIET_EVENTS.test(event.type) ? [] : [{ type: "raw", event }];
  const status = asRecord(event.properties.status);
  if (status.type === "busy" || status.type === "idle") return [];
  if (status.type !== "retry") return [{ type: "raw", event }];
  const next = asNumber(status.next);
  return [retryNotice(text(status.message), { now, retryAfterMs: next && Math.max(0, next - now) })];
}

/** A part of an answer. Text is left out, as only the turn knows how much of it has been seen. */
export function translatePart(part: Fields, cwd: string): AgentMessage[] {
  if (part.type !== "tool") return QUIET_PARTS.has(text(part.type)) ? [] : [{ type: "raw", event: part }];
  const state = asRecord(part.state);
  const messages: AgentMessage[] = toolMessages(part, cwd);
  if (part.tool === "todowrite" && state.status === "completed") {
    messages.push({ type: "todo", items: asRecords(asRecord(state.input).todos).map(todoOf) });
  }
  return messages;
}

function toolMessages(part: Fields, cwd: string): (ToolUseMessage | ToolResultMessage)[] {
  const state = asRecord(part.state);
  if (state.status === "pending") return [];
  const [toolUseId, tool] = [text(part.callID), text(part.tool)];
  const use: ToolUseMessage = {
    type: "tool_use",
    ...describeCall(toolUseId, tool, asRecord(state.input), cwd),
  };
  if (state.status !== "completed" && state.status !== "error") return [use];
  const { exit, interrupted } = asRecord(state.metadata);
  // A command that fails or is killed, and a malformed call, all count as completed.
  const failed =
    state.status === "error" || tool === "invalid" || (tool === "bash" && exit !== undefined && exit !== 0);
  const result: ToolResultMessage = {
    type: "tool_result",
    toolUseId,
    toolName: toolNameOf(tool),
    content: text(state.status === "error" ? state.error : state.output),
    isError: failed,
  };
  if (interrupted === true) result.outcomeUnknown = true;
  return [use, result];
}

/** The tokens of a `step-finish` part. All zeros mean that the provider did not say. */
export function usageOf(part: Fields): Usage | undefined {
  const tokens = asRecord(part.tokens);
  const cache = asRecord(tokens.cache);
  const count = (value: unknown): number => asNumber(value) ?? 0;
  const usage = {
    inputTokens: count(tokens.input),
    outputTokens: count(tokens.output) + count(tokens.reasoning),
    cacheReadTokens: count(cache.read),
    cacheWriteTokens: count(cache.write),
  };
  if (!Object.values(usage).some(Boolean)) return undefined;
  return count(part.cost) > 0 ? { ...usage, costUsd: count(part.cost) } : usage;
}

export function questionsOf(request: Fields): Question[] {
  return asRecords(request.questions).map((each) =>
    defined({
      question: text(each.question),
      header: asString(each.header),
      options: asRecords(each.options).map((option) =>
        defined({ label: text(option.label), description: asString(option.description) }),
      ),
      multiSelect: each.multiple === true || undefined,
    }),
  );
}

/** A stored conversation, without what OpenCode wrote to itself. */
export function translateHistory(stored: StoredMessage[], cwd: string): Message[] {
  return stored.flatMap(({ info, parts }) =>
    parts.flatMap((part): Message[] => {
      if (part.type === "tool") return toolMessages(part, cwd);
      if (part.type !== "text" || part.synthetic || info.summary === true || !text(part.text)) return [];
      return [{ type: info.role === "user" ? "user" : "text", content: text(part.text) }];
    }),
  );
}
