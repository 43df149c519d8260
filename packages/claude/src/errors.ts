import {
  AgentyardError,
  asNumber,
  asRecord,
  asString,
  asStrings,
  type ErrorMessage,
  type Failure,
  failureOf,
  retryNotice,
} from "@agentyard/core/backend";
import type { WireEvent } from "./wire.js";

const UNKNOWN_CONVERSATION =
  /No conversation found|No message found with message\.uuid|requires a valid session/i;

function untilSecond(epochSeconds: number | undefined, now: number): number | undefined {
  return epochSeconds === undefined ? undefined : asNumber(Math.max(0, epochSeconds * 1000 - now));
}

/** Claude Code 2.1 gives a retry's status and kind, but not the provider's words. */
export function retryOf(event: WireEvent, now: number): ErrorMessage {
  const status = asNumber(event.error_status);
  const resetsIn = untilSecond(asNumber(asRecord(event.usage_limit).resets_at), now);
  const kind = resetsIn === undefined ? (asString(event.error) ?? "unknown") : "usage_limit";
  const cause = status === undefined ? "connection error" : `status ${status}`;
  return retryNotice(`The model request failed (${cause}, ${kind}). Claude Code will retry.`, {
    now,
    status,
    code: kind,
    retryAfterMs: resetsIn ?? asNumber(event.retry_delay_ms),
  });
}

/** When a refused subscription can be used again, by a `rate_limit_event`. */
export function refusedUntil(event: WireEvent): { time: number; allModels: boolean } | undefined {
  const info = asRecord(event.rate_limit_info);
  const resetsAt = asNumber(info.resetsAt);
  if (info.status !== "rejected" || info.isUsingOverage === true || resetsAt === undefined) return undefined;
  return {
    time: resetsAt * 1000,
    allModels: !/opus|sonnet|overage/.test(asString(info.rateLimitType) ?? ""),
  };
}

/** A failed turn is often `subtype: "success"` with `is_error`. */
export function isFailure(result: WireEvent): boolean {
  return result.is_error === true || (asString(result.subtype)?.startsWith("error") ?? false);
}

export function failureText(result: WireEvent): string {
  return (
    asString(result.result) ||
    asStrings(result.errors).join("\n") ||
    `Claude Code ended the turn with ${asString(result.subtype) ?? "an error"}.`
  );
}

/** What the events before a failed `result` said about its cause. */
export interface FailureHints {
  /** The `error` of the synthetic assistant message. */
  code?: string;
  limitResetsAt?: number;
}

export function turnFailure(result: WireEvent, text: string, hints: FailureHints, now: number): Failure {
  const { limitResetsAt } = hints;
  const limited = limitResetsAt !== undefined && hints.code === "rate_limit";
  const tooLong = result.terminal_reason === "prompt_too_long" || result.terminal_reason === "blocking_limit";
  return failureOf(text, {
    now,
    status: asNumber(result.api_error_status),
    code: limited ? "usage_limit" : tooLong ? "prompt_too_long" : hints.code,
    retryAfterMs: limited ? Math.max(0, limitResetsAt - now) : undefined,
  });
}

export function conversationNotFound(id: string): AgentyardError {
  return new AgentyardError(
    "session_not_found",
    `Claude Code has no conversation "${id}", or not that part of it. Check the id, the cwd and the account.`,
  );
}

export function meansUnknownConversation(text: string): boolean {
  return UNKNOWN_CONVERSATION.test(text);
}
