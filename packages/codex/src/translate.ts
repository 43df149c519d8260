import {
  type AgentMessage,
  asNumber,
  asRecord,
  asRecords,
  type Message,
  type TodoItem,
  type Usage,
} from "@agentyard/core/backend";
import { turnFailure } from "./errors.js";
import { isOwnTool, itemCall, itemResult, joinedText } from "./translate-item.js";
import { type TokenCounts, text, type Wire } from "./wire.js";

/** Known notifications that tell an app nothing new, or that the handler reads for its own state. */
const QUIET = new Set([
  "thread/started",
  "thread/closed",
  "thread/status/changed",
  "thread/readState/changed",
  "thread/settings/updated",
  "thread/tokenUsage/updated",
  "thread/goal/cleared",
  "thread/compacted",
  "turn/started",
  "turn/completed",
  "turn/diff/updated",
  "hook/started",
  "hook/completed",
  "item/commandExecution/outputDelta",
  "item/commandExecution/terminalInteraction",
  "item/fileChange/outputDelta",
  "item/fileChange/patchUpdated",
  "item/mcpToolCall/progress",
  "serverRequest/resolved",
  "mcpServer/startupStatus/updated",
  "account/updated",
  "account/rateLimits/updated",
  "account/login/completed",
  "remoteControl/status/changed",
  "skills/changed",
  "app/list/updated",
]);
const QUIET_ITEMS = new Set<unknown>([
  "userMessage",
  "agentMessage",
  "plan",
  "reasoning",
  "subAgentActivity",
  "contextCompaction",
  "enteredReviewMode",
  "exitedReviewMode",
  "sleep",
]);

function todoStatus(status: unknown): TodoItem["status"] {
  return status === "inProgress" ? "in_progress" : status === "completed" ? "completed" : "pending";
}

function translateItem(method: string, params: Wire): AgentMessage[] {
  const item = asRecord(params.item);
  const ended = method === "item/completed";
  if (isOwnTool(item)) return [];
  const call = itemCall(item);
  if (call && ended) return [{ type: "tool_use", ...call }, itemResult(item, call)];
  // A search has no query until it is over.
  if (call) return item.type === "webSearch" ? [] : [{ type: "tool_use", ...call }];
  if (item.type === "contextCompaction" && ended) return [{ type: "system", subtype: "compacted" }];
  return QUIET_ITEMS.has(item.type) ? [] : [{ type: "raw", event: { method, params } }];
}

/** The messages for one of the app-server's notifications. */
export function translate(method: string, value: unknown): AgentMessage[] {
  const params = asRecord(value);
  switch (method) {
    case "item/agentMessage/delta":
    case "item/plan/delta":
      return [{ type: "text", content: text(params.delta) }];
    case "item/reasoning/summaryTextDelta":
    case "item/reasoning/textDelta":
      return [{ type: "thinking", content: text(params.delta) }];
    case "item/reasoning/summaryPartAdded":
      return asNumber(params.summaryIndex) ? [{ type: "thinking", content: "\n\n" }] : [];
    case "item/started":
    case "item/completed":
      return translateItem(method, params);
    case "turn/plan/updated": {
      const items = asRecords(params.plan).map(({ step, status }) => ({
        content: text(step),
        status: todoStatus(status),
      }));
      return [{ type: "todo", items }];
    }
    case "error": {
      // A final error comes again with the turn's end.
      if (params.willRetry !== true) return [];
      const { message, ...kind } = turnFailure(params.error);
      return [{ type: "error", content: message, ...kind, willRetry: true }];
    }
    case "warning":
    case "guardianWarning":
    case "configWarning":
    case "deprecationNotice":
      return [{ type: "system", subtype: "warning", content: text(params.message ?? params.summary) }];
    default:
      return QUIET.has(method) ? [] : [{ type: "raw", event: { method, params: value } }];
  }
}

export function toUsage({ input, output, cacheRead, cacheWrite }: TokenCounts): Usage {
  return {
    inputTokens: Math.max(0, input - cacheRead - cacheWrite),
    outputTokens: output,
    cacheReadTokens: cacheRead,
    cacheWriteTokens: cacheWrite,
  };
}

/** A stored item, as part of a transcript. */
export function translateStored(item: Wire): Message[] {
  if (item.type === "userMessage") return [{ type: "user", content: joinedText(item.content) }];
  if (item.type === "agentMessage" || item.type === "plan")
    return [{ type: "text", content: text(item.text) }];
  const call = itemCall(item);
  if (!call) return [];
  return [
    { type: "tool_use", ...call },
    { ...itemResult(item, call), toolName: call.toolName },
  ];
}
