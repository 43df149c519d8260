import { AgentyardError } from "../errors/agentyard-error.js";

const FIRST_BACKOFF_MS = 100;
const MAX_BACKOFF_MS = 5000;

/** A backend's recent crashes. Only time clears them, so a CLI that starts well and then dies still hits the cap. */
export class CrashLog {
  readonly #maxRestarts: number;
  readonly #windowMs: number;
  #times: number[] = [];
  #lastReason = "";

  constructor(maxRestarts: number, windowMs: number) {
    this.#maxRestarts = maxRestarts;
    this.#windowMs = windowMs;
  }

  /** Hosts that were already running at the last crash are no failed restarts: they count as one with it. */
  record(hostStartedAt: number, reason: string): void {
    this.#lastReason = reason;
    if (hostStartedAt >= (this.#times.at(-1) ?? 0)) this.#times.push(performance.now());
  }

  /** How long to wait before the next start. Throws `crash_loop` at the cap. */
  backoffMs(backendId: string): number {
    const now = performance.now();
    this.#times = this.#times.filter((time) => now - time < this.#windowMs);
    const [first, last] = [this.#times[0], this.#times.at(-1)];
    if (first === undefined || last === undefined) return 0;
    if (this.#times.length >= this.#maxRestarts) {
      const seconds = Math.ceil((first + this.#windowMs - now) / 1000);
      throw new AgentyardError(
        "crash_loop",
        `Backend "${backendId}" crashed ${this.#times.length} times in a row, and is not restarted for ` +
          `${seconds} s. Mend the cause, or raise hosts.maxRestarts. The last crash: ${this.#lastReason}`,
      );
    }
    const backoff = Math.min(MAX_BACKOFF_MS, FIRST_BACKOFF_MS * 2 ** (this.#times.length - 1));
    return Math.max(0, last + backoff * (0.5 + Math.random()) - now);
  }
}
