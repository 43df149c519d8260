import { homedir } from "node:os";
import { resolve } from "node:path";
import {
  asString,
  asStrings,
  defined,
  isRecord,
  type ToolCall,
  type ToolKind,
  tryParseJson,
} from "@agentyard/core/backend";
import type { Fields } from "./wire.js";

const KINDS = new Map<string, ToolKind>([
  ["bash", "shell"],
  ["powershell", "shell"],
  ["local_shell", "shell"],
  ["write_bash", "shell"],
  ["write_powershell", "shell"],
  ["view", "read"],
  ["create", "edit"],
  ["edit", "edit"],
  ["apply_patch", "edit"],
  ["str_replace_editor", "edit"],
  ["grep", "search"],
  ["rg", "search"],
  ["glob", "search"],
  ["web_fetch", "fetch"],
  ["web_search", "fetch"],
  ["task", "agent"],
  ["write_agent", "other"],
  ["stop_bash", "other"],
  ["stop_powershell", "other"],
  ["store_memory", "other"],
  ["lsp", "other"],
]);

/** Tools that change nothing outside the conversation. */
const HARMLESS = new Set([
  "ask_user",
  "fetch_copilot_cli_documentation",
  "list_agents",
  "list_bash",
  "list_powershell",
  "read_agent",
  "read_bash",
  "read_powershell",
  "report_intent",
  "skill",
  "sql",
  "task_complete",
  "tool_search_tool",
  "update_todo",
]);

/** The statements by which the session's own SQLite database could reach another file. */
const LEAVES_DATABASE = /\b(?:attach|vacuum)\b/i;
const SQL_TEXT = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;
const PATCHED_FILE = /^\s*\*\*\* (?:(?:Add|Update|Delete) File|Move to):(.+)$/gm;

/** The name under which the model sees an in-process tool. Copilot refuses one that a built-in has. */
export function wireToolName(name: string): string {
  return KINDS.has(name) || HARMLESS.has(name) ? `app_${name}` : name;
}

/** A freeform tool, such as `apply_patch`, takes bare text. It is shown as `{ input }`. */
function inputOf(args: unknown): Fields {
  const value = typeof args === "string" ? tryParseJson(args) : args;
  return isRecord(value) ? value : typeof args === "string" ? { input: args } : {};
}

/** An edited input, in the form in which the call came. */
export function argumentsLike(original: unknown, input: Fields): unknown {
  return typeof original === "string" && !isRecord(tryParseJson(original)) ? (input.input ?? "") : input;
}

function pathsOf(name: string, input: Fields): string[] {
  if (name !== "apply_patch") return asStrings([input.path, input.paths].flat());
  const patch = asStrings([input.input, input.patch]).join("\n");
  return [...patch.matchAll(PATCHED_FILE)].map((found) => (found[1] ?? "").trim());
}

export function describeCall(
  call: { id: string; name: string; args: unknown; parentId?: string },
  cwd: string,
): ToolCall {
  const { name } = call;
  const toolInput = inputOf(call.args);
  const views = name === "str_replace_editor" && toolInput.command === "view";
  const kind = views ? "read" : (KINDS.get(name) ?? "other");
  const paths = (["read", "edit", "search"].includes(kind) ? pathsOf(name, toolInput) : []).map((path) =>
    // Taken as relative, a path in the home folder would pass for one inside `cwd`.
    resolve(cwd, path.replace(/^~(?=$|[\\/])/, homedir)),
  );
  const escapes =
    name === "sql" && LEAVES_DATABASE.test((asString(toolInput.query) ?? "").replace(SQL_TEXT, " "));
  return defined({
    toolUseId: call.id,
    toolName: name,
    toolInput,
    kind,
    command: kind === "shell" ? (asString(toolInput.command) ?? asString(toolInput.input)) : undefined,
    paths: paths.length > 0 ? paths : undefined,
    readOnly: (HARMLESS.has(name) && !escapes) || undefined,
    parentToolUseId: call.parentId,
  });
}
