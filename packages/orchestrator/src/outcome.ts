import type { ResultMessage, Usage } from "@agentyard/core";
import { asNumber, asRecord, asString, defined, messageOf } from "@agentyard/core/backend";
import type { RunError } from "@agentyard/store";

/** What an agent answered. */
export interface AgentResult {
  content: string;
  backend: string;
  sessionId: string;
  usage?: Usage;
  /** The validated answer, where there was an `outputSchema`. */
  output?: unknown;
}

export interface Outcome {
  status: "completed" | "failed" | "cancelled";
  result?: AgentResult;
  usage?: Usage;
  error?: RunError;
  metadata?: Record<string, unknown>;
}

export function toRunError(error: unknown): RunError {
  const { code, category, retryAfterMs } = asRecord(error);
  return defined({
    message: messageOf(error),
    code: asString(code),
    category: asString(category) as RunError["category"],
    retryAfterMs: asNumber(retryAfterMs),
  });
}

export function outcomeOf(turn: ResultMessage, sessionId: string): Outcome {
  const { status, content, backend, usage, output, error } = turn;
  const result = defined({ content, backend, sessionId, usage, output });
  return status === "interrupted"
    ? { status: "cancelled", result, usage, error: { code: "aborted", message: "The turn was interrupted." } }
    : { status, result, usage, error };
}
