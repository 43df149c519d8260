import { type AgentMessage, asRecord, asRecords, retryNotice } from "@agentyard/core/backend";
import { translate } from "../translate.js";
import { text, type Wire } from "../wire.js";

/** The app-server's names for the items that `codex exec` reports. */
const TOOL_ITEMS = new Map<unknown, string>([
  ["command_execution", "commandExecution"],
  ["file_change", "fileChange"],
  ["mcp_tool_call", "mcpToolCall"],
  ["collab_tool_call", "collabAgentToolCall"],
  ["web_search", "webSearch"],
]);
const QUIET = new Set<unknown>(["thread.started", "turn.started", "turn.completed", "turn.failed"]);

function translateItem(event: Wire, idPrefix: string): AgentMessage[] {
  const item = asRecord(event.item);
  const ended = event.type === "item.completed";
  const type = TOOL_ITEMS.get(item.type);
  if (type) {
    const renamed = {
      type,
      id: idPrefix + text(item.id),
      aggregatedOutput: item.aggregated_output,
      exitCode: item.exit_code,
    };
    return translate(ended ? "item/completed" : "item/started", { item: { ...item, ...renamed } });
  }
  switch (item.type) {
    case "agent_message":
      return ended ? [{ type: "text", content: text(item.text) }] : [];
    case "reasoning":
      return ended ? [{ type: "thinking", content: text(item.text) }] : [];
    case "error":
      return [{ type: "system", subtype: "warning", content: text(item.message) }];
    case "todo_list": {
      const plan = asRecords(item.items).map((todo) => ({
        step: todo.text,
        status: todo.completed && "completed",
      }));
      // The list comes once more, unchanged, as the turn ends.
      return ended ? [] : translate("turn/plan/updated", { plan });
    }
    default:
      return [{ type: "raw", event }];
  }
}

/** The messages for one line of `codex exec --json`. Item ids start afresh in each process, hence `idPrefix`. */
export function translateExec(event: Wire, idPrefix: string): AgentMessage[] {
  if (text(event.type).startsWith("item.")) return translateItem(event, idPrefix);
  if (event.type === "error") {
    // A final error comes again as `turn.failed`.
    return text(event.message).startsWith("Reconnecting") ? [retryNotice(text(event.message))] : [];
  }
  return QUIET.has(event.type) ? [] : [{ type: "raw", event }];
}
