import { resolve } from "node:path";
import { asString, type ToolCall, type ToolKind } from "@agentyard/core/backend";
import { type Fields, text } from "./wire.js";

/** Starts the names of a session's own MCP servers, and so of their tools. */
export const OWN_PREFIX: RegExp = /^ay-[0-9a-f]{6}_/;

const KINDS = new Map<string, ToolKind>([
  ["bash", "shell"],
  ["read", "read"],
  ["lsp", "read"],
  ["edit", "edit"],
  ["write", "edit"],
  ["apply_patch", "edit"],
  ["glob", "search"],
  ["grep", "search"],
  ["webfetch", "fetch"],
  ["websearch", "fetch"],
  ["task", "agent"],
]);

/** `invalid` is how OpenCode tells the model that a call was malformed. */
const HARMLESS = new Set(["todowrite", "question", "skill", "invalid"]);

const PATCHED_FILE = /^\s*\*\*\* (?:Add File|Update File|Delete File|Move to):([^\n]*)$/gm;

function pathsOf(tool: string, kind: ToolKind, input: Fields): string[] {
  if (tool === "apply_patch") {
    return [...text(input.patchText).matchAll(PATCHED_FILE)].map(([, path = ""]) => path.trim());
  }
  if (kind === "search") return [asString(input.path) ?? "."];
  const path = asString(input.filePath);
  return path !== undefined && (kind === "read" || kind === "edit") ? [path] : [];
}

export function toolNameOf(tool: string): string {
  return tool.replace(OWN_PREFIX, "");
}

/** Describes one of OpenCode's tool calls in the gate's terms. */
export function describeCall(callId: string, tool: string, input: Fields, cwd: string): ToolCall {
  const kind = KINDS.get(tool) ?? "other";
  const call: ToolCall = { toolUseId: callId, toolName: toolNameOf(tool), toolInput: input, kind };
  // An absolute path stays as it is: resolving would cancel `link/..` before the link is followed.
  const paths = pathsOf(tool, kind, input).map((path) => (path.startsWith("/") ? path : resolve(cwd, path)));
  if (kind === "shell") call.command = text(input.command);
  if (paths.length > 0) call.paths = paths;
  if (HARMLESS.has(tool)) call.readOnly = true;
  return call;
}
