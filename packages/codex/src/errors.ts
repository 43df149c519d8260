import {
  AgentyardError,
  asNumber,
  asRecord,
  asString,
  type Failure,
  failureOf,
  messageOf,
  RpcError,
} from "@agentyard/core/backend";
import { text } from "./wire.js";

const NOT_FOUND = /(?:thread|turn) not (?:found|loaded)|no rollout found|invalid (?:session|thread) id/i;

/** The kinds of `codexErrorInfo` that core would not know by their own names. */
function codeOf(kind: string | undefined, message: string): string | undefined {
  if (kind?.endsWith("SpendLimitExceeded")) return "insufficient_quota";
  if (kind === "flexUnavailable" || kind === "policyCapacityUnavailable") return "overloaded";
  return message.startsWith("Missing environment variable") ? "unauthenticated" : kind;
}

/** Reads a `TurnError`. A retry notice has its cause in `additionalDetails`. */
export function turnFailure(value: unknown): Failure {
  const { message, additionalDetails, codexErrorInfo } = asRecord(value);
  const details = asString(additionalDetails);
  const full = `${text(message) || "Codex gave no reason."}${details ? ` (${details})` : ""}`;
  const [transport] = Object.values(asRecord(codexErrorInfo));
  const status = asNumber(asRecord(transport).httpStatusCode);
  const failure = failureOf(full, { code: codeOf(asString(codexErrorInfo), full), status });
  const unreachable = failure.category === "unknown" && transport !== undefined && status === undefined;
  return unreachable && /connection|disconnected/i.test(Object.keys(asRecord(codexErrorInfo)).join())
    ? { ...failure, category: "server_error" }
    : failure;
}

export function notFound(id: string): AgentyardError {
  return new AgentyardError(
    "session_not_found",
    `Codex has no conversation "${id}". Check the id, and that CODEX_HOME is the one it was made in.`,
  );
}

export function saysNotFound(error: unknown): boolean {
  return NOT_FOUND.test(messageOf(error));
}

/** Gives Codex's refusal of a call about a thread its stable code. */
export function threadError(error: unknown, id: string): unknown {
  if (!(error instanceof RpcError)) return error;
  if (saysNotFound(error)) return notFound(id);
  return /failed to load config|invalid config/i.test(error.message)
    ? new AgentyardError("invalid_options", `Codex refused the session's settings: ${error.message}`)
    : error;
}
