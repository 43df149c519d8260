import type { DecisionKind, Question, ToolCall } from "../messages.js";
import type { Session } from "../session/session.js";

export const PERMISSION_MODES = ["default", "acceptEdits", "plan", "dontAsk", "bypassPermissions"] as const;
export type PermissionMode = (typeof PERMISSION_MODES)[number];

export type MaybePromise<T> = T | Promise<T>;

/** The second argument of every hook and callback. */
export interface CallbackContext {
  session: Session;
  /** Absent between turns. */
  turnId?: string;
  /** Aborts when the answer is no longer wanted. */
  signal: AbortSignal;
}

export type PermissionDecision =
  | {
      decision: "allow";
      /** Replaces the call's input. A backend that cannot apply it denies the call. */
      toolInput?: Record<string, unknown>;
      /** Stop asking about this command, these paths or, for other kinds, this tool. */
      forSession?: boolean;
    }
  | { decision: "deny"; reason?: string }
  /** The tool does not run; the model gets `content` as its result. */
  | { decision: "result"; content: string };

/** The gate's word on a call. `toolInput` is set only when it was edited. */
export type Ruling =
  | { decision: "allow"; toolInput?: Record<string, unknown> }
  | { decision: "deny"; reason: string }
  | { decision: "result"; content: string };

export interface PermissionRequest extends ToolCall {
  /** Why the call needs approval, when a hook or a policy said. */
  reason?: string;
  /** Any other answer is taken as a denial. */
  decisions: DecisionKind[];
}

/** Runs when a call needs a person. It may take any time. A throw denies. */
export type PermissionHandler = (
  call: PermissionRequest,
  context: CallbackContext,
) => MaybePromise<PermissionDecision>;

/** One answer for each question: a label, several labels, or free text. */
export type QuestionAnswer = { answers: (string | string[])[] } | { decision: "deny"; reason?: string };

/** Runs when the agent asks something. It may take any time. A throw declines. */
export type QuestionHandler = (
  request: { questions: Question[] },
  context: CallbackContext,
) => MaybePromise<QuestionAnswer>;

/**
 * By tool name, or else by kind. `ask` replaces what `default`, `acceptEdits` and `dontAsk` would do;
 * it never lifts `plan`, and nothing asks under `bypassPermissions`.
 */
export type ApprovalRules = Record<string, { ask?: boolean; decisions?: DecisionKind[] }>;
