import {
  AgentyardError,
  asNumber,
  asRecord,
  asString,
  type ErrorMessage,
  type Failure,
  failureOf,
  retryNotice,
  tryParseJson,
} from "@agentyard/core/backend";
import { asTime, type Fields } from "./wire.js";

/** Copilot's own error types and codes, as the codes that core's classifier knows. */
const CODES: [RegExp, string][] = [
  [/^(?:authentication|authorization)$/, "unauthenticated"],
  [/^quota$|(?:weekly|monthly)_rate_limited/, "quota_exceeded"],
  [/^context_limit$|max_prompt_tokens_exceeded/, "context_length_exceeded"],
];
const MISSING_SESSION =
  /session not found|no persisted or in-memory events|journal is unavailable|invalid session ?id/i;
const OVER_BUDGET = /exceeds the model's prompt budget/i;
const NO_LOGIN = /No GitHub OAuth token|Not authenticated/i;

function codeOf(...reports: Fields[]): string {
  const codes = reports.flatMap(({ errorCode, errorType }) =>
    [asString(errorCode) ?? [], asString(errorType) ?? []].flat(),
  );
  return codes.map((code) => CODES.find(([pattern]) => pattern.test(code))?.[1] ?? code).join(" ");
}

/** How long until the quota that a failed call reported as spent comes back. */
function quotaDelay({ statusCode, quotaSnapshots }: Fields, now: number): number | undefined {
  if (statusCode !== 402) return undefined;
  const resets = Object.values(asRecord(quotaSnapshots))
    .map(asRecord)
    .filter((quota) => quota.remainingPercentage === 0 && !quota.isUnlimitedEntitlement)
    .flatMap((quota) => asTime(quota.resetDate) ?? [])
    .filter((time) => time > now);
  return resets.length > 0 ? Math.min(...resets) - now : undefined;
}

/** The notice for a `model.call_failure` that Copilot will retry. It does not say for how long it waits. */
export function callFailureNotice(data: Fields): ErrorMessage | undefined {
  const status = asNumber(data.statusCode);
  if (status !== undefined && status < 500 && ![401, 408, 429].includes(status)) return undefined;
  const body = asString(data.errorMessage) ?? "The model call failed.";
  const parsed = asRecord(tryParseJson(body));
  const text = asString(parsed.message) ?? asString(asRecord(parsed.error).message) ?? body;
  const code = status === undefined ? "server_error" : codeOf(data, { errorCode: parsed.code });
  return retryNotice(status === undefined ? text : `${status} ${text}`, { status, code });
}

/** A `session.error`. It lacks the provider's own code, which the failed call before it had. */
export function sessionFailure(data: Fields, lastCall: Fields = {}, now = Date.now()): Failure {
  // This figure is time already spent, and must not be read as a delay.
  const message = (asString(data.message) ?? "Copilot reported an error.").replace(
    /[,;]?\s*\(?total retry wait time[^)]*?(?:seconds?|\ds\b)\)?/i,
    "",
  );
  if (NO_LOGIN.test(message)) {
    return {
      message: `${message}. Log in with: copilot login`,
      category: "auth_expired",
      code: "not_logged_in",
    };
  }
  if (OVER_BUDGET.test(message)) return { message, category: "context_exceeded" };
  return failureOf(message, {
    now,
    code: codeOf(lastCall, data),
    status: asNumber(data.statusCode) ?? asNumber(lastCall.statusCode),
    retryAfterMs: quotaDelay(lastCall, now),
  });
}

/** Copilot 1.0 gives every error reply one code, so only the wording tells them apart. */
export function typedError(error: unknown): unknown {
  if (!AgentyardError.is(error, "protocol_error")) return error;
  const detail = error.message.replace(/^Request \S+ failed with message: /, "");
  if (MISSING_SESSION.test(detail)) {
    return new AgentyardError(
      "session_not_found",
      `Copilot has no such conversation (${detail}). Check the id.`,
    );
  }
  if (NO_LOGIN.test(detail)) {
    return new AgentyardError(
      "not_logged_in",
      "Copilot is not logged in to GitHub. Log in with: copilot login",
    );
  }
  if (/Custom agent .* not found/.test(detail)) {
    return new AgentyardError(
      "invalid_options",
      `${detail}. session.catalog.list("agent") names the agents.`,
    );
  }
  return /^user\.settings\.set: /.test(detail) ? new AgentyardError("invalid_options", detail) : error;
}
