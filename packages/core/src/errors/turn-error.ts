import type { ErrorCategory, ResultMessage } from "../messages.js";
import { AgentyardError } from "./agentyard-error.js";

/** What `query` rejects with when its turn failed. */
export class TurnError extends AgentyardError {
  override name = "TurnError";
  readonly category: ErrorCategory;
  readonly retryAfterMs: number | undefined;
  declare readonly result: ResultMessage;

  constructor(result: ResultMessage) {
    super(result.error?.code ?? "turn_failed", result.error?.message ?? "The turn failed.");
    this.category = result.error?.category ?? "unknown";
    this.retryAfterMs = result.error?.retryAfterMs;
    // Not enumerable: a logged error must not print the conversation.
    Object.defineProperty(this, "result", { value: result });
  }
}
