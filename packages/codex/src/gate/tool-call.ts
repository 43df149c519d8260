import { resolve } from "node:path";
import type { ToolCall } from "@agentyard/core/backend";
import { text, type Wire } from "../wire.js";
import { isPlainRead } from "./plain-read.js";

/** Codex trims a header before it reads it, so an indented one counts too. */
const PATCH_HEADER = /^[\s\u0085]*\*\*\* (?:(?:Add|Update|Delete) File|Move to): (.*)$/s;
// A hook gets a tool's namespace and name run together, as in `collaborationspawn_agent`.
const STARTS_WORK =
  /^(?:collaboration|multi_agent_v1)?(?:spawn_agent|resume_agent|followup_task|send_input)$/;
const BOOKKEEPING =
  /^(?:collaboration|multi_agent_v1|clock|goals|message_user)?(?:update_plan|request_user_input(?:_async)?|tool_search|list_agent_models|list_agents|wait_agent|close_agent|interrupt_agent|send_message|wait|sleep|curr_time|get_goal)$/;
const READS_RESOURCES = /^(?:list_mcp_resources|list_mcp_resource_templates|read_mcp_resource)$/;

function patchPaths(patch: string, cwd: string): string[] {
  const names = patch.split("\n").flatMap((line) => PATCH_HEADER.exec(line)?.[1] ?? []);
  return [...new Set(names.map((name) => resolve(cwd, name.replace(/(?<![\s\u0085])[\s\u0085]+$/, ""))))];
}

export function shellCall(toolUseId: string, command: string): ToolCall {
  const call: ToolCall = { toolUseId, toolName: "Bash", toolInput: { command }, kind: "shell", command };
  return isPlainRead(command) ? { ...call, readOnly: true } : call;
}

/** A call as the `PreToolUse` hook reports it. */
export function hookedCall(toolUseId: string, toolName: string, toolInput: Wire, cwd: string): ToolCall {
  if (toolName === "Bash") return shellCall(toolUseId, text(toolInput.command));
  const call = { toolUseId, toolName, toolInput };
  if (toolName === "apply_patch")
    return { ...call, kind: "edit", paths: patchPaths(text(toolInput.command), cwd) };
  if (toolName === "view_image")
    return { ...call, kind: "read", paths: [resolve(cwd, text(toolInput.path))] };
  if (READS_RESOURCES.test(toolName)) return { ...call, kind: "read" };
  if (STARTS_WORK.test(toolName)) return { ...call, kind: "agent" };
  return BOOKKEEPING.test(toolName) ? { ...call, kind: "other", readOnly: true } : { ...call, kind: "other" };
}
