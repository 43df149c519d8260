import {
  type AgentMessage,
  asArray,
  asNumber,
  asRecord,
  asRecords,
  asString,
  type ToolCall,
} from "@agentyard/core/backend";
import { BRIDGE_NAME } from "./gate/bridge.js";
import { shellCall } from "./gate/tool-call.js";
import { text, type Wire } from "./wire.js";

const SHELL_WRAPPER = /^\S*sh -l?c (.*)$/s;
const QUOTED_PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;
const MAX_UNWRAPPED_CHARS = 65_536;

/** Codex reports `echo hi` as `/bin/bash -lc 'echo hi'`. */
function unwrapped(command: string): string {
  const quoted = command.length > MAX_UNWRAPPED_CHARS ? undefined : SHELL_WRAPPER.exec(command)?.[1];
  const unquote = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? double?.replace(/\\([$`"\\])/g, "$1") ?? escaped ?? "";
  return quoted?.replace(QUOTED_PART, unquote) ?? command;
}

function changedPaths(item: Wire): string[] {
  return asRecords(item.changes)
    .flatMap((change) => [text(change.path), text(asRecord(change.kind).move_path)])
    .filter(Boolean);
}

/** The tool call that an item stands for, if any. */
export function itemCall(item: Wire): ToolCall | undefined {
  const toolUseId = text(item.id);
  const named = (toolName: string, kind: ToolCall["kind"], toolInput: Wire): ToolCall => ({
    toolUseId,
    toolName,
    toolInput,
    kind,
  });
  switch (item.type) {
    case "commandExecution":
      return shellCall(toolUseId, unwrapped(text(item.command)));
    case "fileChange":
      return {
        ...named("apply_patch", "edit", { changes: asArray(item.changes) }),
        paths: changedPaths(item),
      };
    case "mcpToolCall":
      return named(`mcp__${text(item.server)}__${text(item.tool)}`, "other", asRecord(item.arguments));
    case "dynamicToolCall":
      return named(text(item.tool), "custom", asRecord(item.arguments));
    case "collabAgentToolCall":
      return named(text(item.tool), "agent", { message: text(item.prompt) });
    case "subAgentActivity":
      return item.kind === "completed"
        ? undefined
        : named("spawn_agent", "agent", { path: text(item.agentPath) });
    case "webSearch":
      return named("web_search", "search", { query: text(item.query) });
    case "imageView":
      return { ...named("view_image", "read", { path: text(item.path) }), paths: [text(item.path)] };
    default:
      return undefined;
  }
}

/** The engine reports calls of in-process tools itself. */
export function isOwnTool(item: Wire): boolean {
  return item.type === "mcpToolCall" && item.server === BRIDGE_NAME;
}

export function joinedText(parts: unknown): string {
  return asRecords(parts)
    .map((part) => asString(part.text) ?? `[${text(part.type)}]`)
    .join("\n");
}

function outputOf(item: Wire): string {
  switch (item.type) {
    case "commandExecution":
      return text(item.aggregatedOutput);
    case "fileChange":
      return `${text(item.status)}: ${changedPaths(item).join(", ")}`;
    case "mcpToolCall":
      return asString(asRecord(item.error).message) ?? joinedText(asRecord(item.result).content);
    case "collabAgentToolCall":
      return JSON.stringify(asRecord(item.agentsStates));
    default:
      return joinedText(item.contentItems);
  }
}

export function itemResult(
  item: Wire,
  { toolUseId }: ToolCall,
): Extract<AgentMessage, { type: "tool_result" }> {
  const failed = (item.status ?? "completed") !== "completed";
  return {
    type: "tool_result",
    toolUseId,
    content: outputOf(item),
    isError: failed || Boolean(asNumber(item.exitCode)),
  };
}
