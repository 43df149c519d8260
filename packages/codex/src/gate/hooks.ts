import type { JsonRpcPeer, Verdict } from "@agentyard/core/backend";
import { asRecords } from "@agentyard/core/backend";
import { list, text, type Wire } from "../wire.js";
import { BRIDGE_NAME } from "./bridge.js";

// The dots keep them apart from in-process tools, whose names have none.
export const TOOL_HOOK = "hook.preToolUse";
export const COMPACT_HOOK = "hook.preCompact";
/** A year: a person may take any time, and Codex has no way to say so. */
export const NO_TIMEOUT_SECONDS = 31_536_000;

function handler(tool: string, more: string): string {
  return `hooks=[{type="mcp_tool",server="${BRIDGE_NAME}",tool="${tool}",timeout=${NO_TIMEOUT_SECONDS}${more}}]`;
}

const TOOL_FIELDS = ["tool_name", "tool_input", "tool_use_id"].map((name) => `${name}="\${${name}}"`).join();

/**
 * Approvals would miss reads, other tools and whatever the user's rules allow, and cannot carry an edit
 * or a reason. A hook sees all, and one of type `mcp_tool` costs no process.
 */
export const HOOK_ARGS = [
  "features.hooks=true",
  `hooks.PreToolUse=[{${handler(TOOL_HOOK, `,onFailure="block",input={${TOOL_FIELDS}}`)}}]`,
  `hooks.PreCompact=[{matcher="auto",${handler(COMPACT_HOOK, "")}}]`,
].flatMap((setting) => ["-c", setting]);

/**
 * The `hooks.state` that makes a thread run our hooks: Codex silently skips one whose hash it is not
 * given. Absent when it would not run them at all, as under a policy that allows only managed hooks.
 */
export async function trustHooks(rpc: JsonRpcPeer): Promise<Wire | undefined> {
  const ours = (await list(rpc, "hooks/list"))
    .flatMap((entry) => asRecords(entry.hooks))
    .filter((hook) => hook.source === "sessionFlags" && hook.server === BRIDGE_NAME);
  if (!ours.some((hook) => hook.tool === TOOL_HOOK)) return undefined;
  return Object.fromEntries(
    ours.map((hook) => [text(hook.key), { enabled: true, trusted_hash: hook.currentHash }]),
  );
}

export function hookOutput(verdict: Verdict): Wire {
  if (verdict.decision === "allow" && !verdict.toolInput) return {};
  // Codex 0.177 rejects a denial whose reason is blank.
  const output =
    verdict.decision === "deny"
      ? { permissionDecision: "deny", permissionDecisionReason: verdict.reason.trim() || "Denied." }
      : { permissionDecision: "allow", updatedInput: verdict.toolInput };
  return { hookSpecificOutput: { hookEventName: "PreToolUse", ...output } };
}
