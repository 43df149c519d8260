import type { ToolCall } from "../messages.js";
import { isInside } from "../util/paths.js";
import type { ApprovalRules, PermissionMode } from "./decisions.js";

export function approvalRule(rules: ApprovalRules | undefined, call: ToolCall): ApprovalRules[string] {
  const key = [call.toolName, call.kind].find((name) => rules && Object.hasOwn(rules, name));
  return (key && rules?.[key]) || {};
}

export function onlyReads(call: ToolCall): boolean {
  return call.kind === "read" || call.kind === "search" || call.readOnly === true;
}

/** Whether the mode wants a person's word on the call. `plan` and `dontAsk` then have theirs on top. */
export function modeAsks(
  mode: PermissionMode,
  call: ToolCall,
  folders: { root: string; cwd: string },
  rules?: ApprovalRules,
): boolean {
  if (mode === "bypassPermissions") return false;
  const { ask } = approvalRule(rules, call);
  if (ask !== undefined) return ask;
  if (onlyReads(call)) return false;
  const { kind, paths = [] } = call;
  return !(
    mode === "acceptEdits" &&
    kind === "edit" &&
    paths.length > 0 &&
    paths.every((path) => isInside(folders.root, path, folders.cwd))
  );
}
