import { asRecord, asString, type ToolCall, type ToolKind } from "@agentyard/core/backend";

const KINDS = new Map<string, ToolKind>([
  ["Bash", "shell"],
  ["PowerShell", "shell"],
  ["Monitor", "shell"],
  ["Read", "read"],
  ["Write", "edit"],
  ["Edit", "edit"],
  ["MultiEdit", "edit"],
  ["NotebookEdit", "edit"],
  ["Glob", "search"],
  ["Grep", "search"],
  ["WebFetch", "fetch"],
  ["WebSearch", "fetch"],
  ["Agent", "agent"],
  ["Task", "agent"],
]);

/** The agent's own bookkeeping. `Skill` is not among them: loading a skill can run its commands. */
const READ_ONLY = new Set([
  "AskUserQuestion",
  "CronList",
  "EnterPlanMode",
  "ExitPlanMode",
  "ListAgents",
  "ListMcpResourcesTool",
  "ReportFindings",
  "TaskCreate",
  "TaskGet",
  "TaskList",
  "TaskOutput",
  "TaskUpdate",
  "TodoWrite",
  "ToolSearch",
]);

/** The name of the MCP server that holds the app's in-process tools. */
export const TOOL_SERVER = "agentyard";

export function isAppTool(toolName: string): boolean {
  return toolName.startsWith(`mcp__${TOOL_SERVER}__`);
}

export function toolCall(
  toolUseId: string,
  toolName: string,
  input: unknown,
  parentToolUseId?: string,
): ToolCall {
  const toolInput = asRecord(input);
  const kind = KINDS.get(toolName) ?? (toolName.startsWith("mcp__") ? "custom" : "other");
  const call: ToolCall = { toolUseId, toolName, toolInput, kind };
  const command = asString(toolInput.command);
  const path = asString(toolInput.file_path) ?? asString(toolInput.notebook_path) ?? asString(toolInput.path);
  if (kind === "shell" && command !== undefined) call.command = command;
  if ((kind === "read" || kind === "edit" || kind === "search") && path) call.paths = [path];
  if (READ_ONLY.has(toolName)) call.readOnly = true;
  if (parentToolUseId) call.parentToolUseId = parentToolUseId;
  return call;
}
