import type { ResultMessage, TodoItem, ToolCall, ToolResultMessage } from "../messages.js";
import type { CallbackContext, MaybePromise, PermissionDecision, PermissionRequest } from "./decisions.js";

export type Veto = { decision: "deny"; reason?: string } | { decision: "allow" };

/** `allow` skips the mode's question. It lifts neither a policy, `plan`, nor another hook's `ask` or `deny`. */
export type PreToolUseDecision =
  | { decision: "allow"; toolInput?: Record<string, unknown> }
  | { decision: "deny"; reason?: string }
  | { decision: "ask"; reason?: string; toolInput?: Record<string, unknown> };

export type FinishedCall = ToolCall & Pick<ToolResultMessage, "content" | "isError">;

/** For each hook: what it gets, and what it may return. One that can only observe has `unknown`. */
export interface HookTypes {
  preToolUse: [ToolCall, PreToolUseDecision];
  userPromptSubmit: [{ prompt: string }, Veto | { decision?: "allow"; prompt: string }];
  /** Runs just before a person would be asked, and may answer for them. */
  permissionRequest: [PermissionRequest, PermissionDecision];
  subagentStart: [ToolCall, Veto];
  preCompact: [{ trigger: "manual" | "policy" | "context_exceeded" | "backend" }, Veto];
  configChange: [
    { changes: Record<string, unknown>; persist: boolean },
    Veto | { changes: Record<string, unknown> },
  ];
  postToolUse: [FinishedCall, unknown];
  postToolUseFailure: [FinishedCall, unknown];
  stop: [ResultMessage, unknown];
  sessionStart: [{ resumed: boolean }, unknown];
  sessionEnd: [{ sessionId: string }, unknown];
  subagentStop: [FinishedCall, unknown];
  notification: [{ message: string }, unknown];
  /** A todo item was ticked off, or a background task ended. */
  taskCompleted: [{ todo?: TodoItem; taskId?: string }, unknown];
  teammateIdle: [Record<string, unknown>, unknown];
}

export type HookName = keyof HookTypes;

export type HookFunction<Name extends HookName> = (
  event: HookTypes[Name][0],
  context: CallbackContext,
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook with no opinion returns nothing
) => MaybePromise<HookTypes[Name][1] | undefined | void>;

export interface HookEntry<Name extends HookName> {
  /** Limits a tool hook. A string is a tool name or a kind, or several joined by `|`; `*` is a wildcard. */
  matcher?: string | RegExp;
  handler: HookFunction<Name>;
  /** Default: the session's `timeouts.hookMs`. */
  timeoutMs?: number;
}

/**
 * Hooks run in order: the client's middleware, the session's middleware, then the session's own.
 * One that can block denies when it throws or times out. One that observes is reported as a warning.
 */
export type Hooks = {
  [Name in HookName]?: HookFunction<Name> | HookEntry<Name> | (HookFunction<Name> | HookEntry<Name>)[];
};
