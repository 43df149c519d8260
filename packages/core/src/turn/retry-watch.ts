import type { ErrorMessage, Failure } from "../messages.js";
import { startTimer } from "../util/async.js";
import { defined } from "../util/json.js";

/** Time for a CLI to refresh an expired token, which it does by retrying. */
const AUTH_GRACE_MS = 2000;
/** Another backend may come back during the wait, which shortens the limit. */
const RECONSIDER_MS = 500;

/** Decides when to stop waiting for a CLI that keeps retrying. */
export class RetryWatch {
  readonly #limitMs: () => Promise<number>;
  readonly #giveUp: (failure: Failure) => void;
  #since: number | undefined;
  #latest: Failure | undefined;
  #waitsUntil = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `limitMs` gives how long the retries may last from the first notice. */
  constructor(limitMs: () => Promise<number>, giveUp: (failure: Failure) => void) {
    this.#limitMs = limitMs;
    this.#giveUp = giveUp;
  }

  /** Whether the CLI is silent because it said that it would wait. */
  get waiting(): boolean {
    return performance.now() < this.#waitsUntil;
  }

  async notice({ content, category, retryAfterMs }: ErrorMessage): Promise<void> {
    const failure = defined({ message: content, category, retryAfterMs });
    if (category === "subscription_exhausted") return this.#giveUp(failure);
    this.#since ??= performance.now();
    this.#waitsUntil = performance.now() + (retryAfterMs ?? 0);
    this.#latest = failure;
    await this.#judge(failure, this.#since);
  }

  async #judge(failure: Failure, since: number): Promise<void> {
    const grace = failure.category === "auth_expired" ? AUTH_GRACE_MS : Infinity;
    const limitMs = Math.min(await this.#limitMs(), grace);
    if (this.#latest !== failure) return;
    clearTimeout(this.#timer);
    const leftMs = since + limitMs - performance.now();
    if (leftMs <= 0 || (failure.retryAfterMs ?? 0) > limitMs) return this.#giveUp(failure);
    const again = (): void => void this.#judge(failure, since).catch(() => this.#giveUp(failure));
    this.#timer = startTimer(again, Math.min(leftMs, RECONSIDER_MS));
  }

  /** The model has answered, or the attempt is over. */
  reset(): void {
    if (this.#since === undefined) return;
    this.#since = this.#latest = undefined;
    this.#waitsUntil = 0;
    clearTimeout(this.#timer);
  }
}
