import {
  type AgentMessage,
  asNumber,
  asRecord,
  asRecords,
  asString,
  defined,
  type TodoItem,
  type Usage,
} from "@agentyard/core/backend";
import { callFailureNotice } from "./errors.js";
import { describeCall } from "./tool-call.js";
import type { Fields, SessionEvent } from "./wire.js";

/** Bookkeeping, and events that the handler acts on. `session.raw.events()` still shows them. */
const SILENT_FAMILIES = /^(?:model|hook|permission|external_tool|user_input|subagent|sandbox|skill)\./;
const SILENT = new Set([
  "abort",
  "agent.interrupted",
  "assistant.idle",
  "assistant.intent",
  "assistant.message_start",
  "assistant.streaming_delta",
  "assistant.tool_call_delta",
  "assistant.turn_end",
  "assistant.turn_retry",
  "assistant.turn_start",
  "assistant.usage",
  "capabilities.changed",
  "commands.changed",
  "pending_messages.modified",
  "prompt_cache_break",
  "session.background_tasks_changed",
  "session.binary_asset",
  "session.compaction_start",
  "session.context_changed",
  "session.custom_agents_updated",
  "session.error",
  "session.extensions_loaded",
  "session.idle",
  "session.info",
  "session.managed_settings_resolved",
  "session.mcp_servers_loaded",
  "session.mode_changed",
  "session.mode_notice_delivered",
  "session.model_change",
  "session.resume",
  "session.shutdown",
  "session.skills_loaded",
  "session.start",
  "session.title_changed",
  "session.todos_changed",
  "session.tools_updated",
  "session.usage_checkpoint",
  "session.usage_info",
  "session.usage_record",
  "system.message",
  "tool.execution_partial_result",
  "tool.execution_progress",
  "tool.shell_output",
  "tool.user_requested",
  "user.message",
]);

const TODO_STATUS = new Map<unknown, TodoItem["status"]>([
  ["in_progress", "in_progress"],
  ["done", "completed"],
]);

function prose(type: "text" | "thinking", content: unknown, event: SessionEvent): AgentMessage | undefined {
  return typeof content === "string" && content && !event.agentId ? { type, content } : undefined;
}

function system(subtype: string, content: unknown): AgentMessage {
  return defined({ type: "system", subtype, content: asString(content) });
}

function toolResult(data: Fields): AgentMessage {
  // A command that fails is still a `success` to Copilot.
  const exitCode = asNumber(asRecord(data.shellExecution).exitCode);
  return {
    type: "tool_result",
    toolUseId: asString(data.toolCallId) ?? "",
    content: asString(asRecord(data.result).content) ?? asString(asRecord(data.error).message) ?? "",
    isError: data.success !== true || Boolean(exitCode),
  };
}

/** The message for one event, if it has one. A whole message repeats its deltas: the caller drops one of the two. */
export function translate(event: SessionEvent, cwd: string): AgentMessage | undefined {
  const { type, data } = event;
  switch (type) {
    case "assistant.message_delta":
      return prose("text", data.deltaContent, event);
    case "assistant.reasoning_delta":
      return prose("thinking", data.deltaContent, event);
    case "assistant.message":
      return prose("text", data.content, event);
    case "assistant.reasoning":
      return prose("thinking", data.content, event);
    case "tool.execution_start": {
      const id = asString(data.toolCallId) ?? "";
      const parentId = asString(data.parentToolCallId) ?? event.agentId;
      const name = asString(data.toolName) ?? "";
      return { type: "tool_use", ...describeCall({ id, name, args: data.arguments, parentId }, cwd) };
    }
    case "tool.execution_complete":
      return data.isUserRequested ? undefined : toolResult(data);
    case "model.call_failure":
      return callFailureNotice(data);
    case "session.compaction_complete":
      return data.success === true ? system("compacted", undefined) : undefined;
    case "session.warning":
      return system("warning", data.message);
    case "session.mcp_server_status_changed":
      return data.status === "failed"
        ? system(
            "warning",
            `MCP server "${asString(data.serverName)}" failed: ${asString(data.error) ?? "no reason"}`,
          )
        : undefined;
    case "system.notification":
      return system(
        "notification",
        asString(data.content)
          ?.replace(/<\/?system_notification>/g, "")
          .trim(),
      );
    default:
      return SILENT.has(type) || SILENT_FAMILIES.test(type) ? undefined : { type: "raw", event: event.wire };
  }
}

/** One model call's tokens. Copilot's `inputTokens` includes the cached ones. */
export function usageOf(data: Fields): Usage | undefined {
  const input = asNumber(data.inputTokens);
  const output = asNumber(data.outputTokens);
  if (input === undefined && output === undefined) return undefined;
  const cacheReadTokens = asNumber(data.cacheReadTokens);
  const cacheWriteTokens = asNumber(data.cacheWriteTokens);
  const inputTokens = Math.max(0, (input ?? 0) - (cacheReadTokens ?? 0) - (cacheWriteTokens ?? 0));
  return defined({ inputTokens, outputTokens: output ?? 0, cacheReadTokens, cacheWriteTokens });
}

export function todosOf(rows: unknown): TodoItem[] {
  return asRecords(rows).map((row) => ({
    content: asString(row.title) ?? asString(row.id) ?? "",
    status: TODO_STATUS.get(row.status) ?? "pending",
  }));
}
