import type { Backend, ProbeResult } from "../contract/backend.js";
import type { StorePort } from "../contract/store.js";
import type { ErrorCategory, Failure } from "../messages.js";
import { ignore, promised } from "../util/async.js";
import { asNumber, asRecord, asString } from "../util/json.js";

export interface Outage {
  reason: string;
  category: ErrorCategory;
  until: number;
  /** `until` is a guess, after a fault that may have passed: the backend is still a last resort. */
  tentative?: boolean;
  /** The provider named `until`. */
  announced?: boolean;
  /** The CLI told of a spent quota, though no turn has failed on it. */
  foretold?: boolean;
}

/** How long to leave a backend alone when it did not say. */
const REST_MS: Partial<Record<ErrorCategory, number>> = {
  subscription_exhausted: 15 * 60_000,
  auth_expired: 60_000,
};
const DEFAULT_REST_MS = 30_000;
/** The faults of one machine, which other machines on the same store must not inherit. */
export const LOCAL: ErrorCategory[] = ["auth_expired", "unknown"];

/** What has been observed of each backend. Limits are shared through the store. */
export class Health {
  readonly #routing: StorePort["routing"] | undefined;
  readonly #track: (write: Promise<unknown>) => void;
  readonly #outages = new Map<string, Outage>();
  readonly #probes = new Map<string, Promise<ProbeResult>>();

  constructor(routing: StorePort["routing"] | undefined, track: (write: Promise<unknown>) => void) {
    this.#routing = routing;
    this.#track = track;
  }

  async outage(backendId: string): Promise<Outage | undefined> {
    const known = this.#outages.get(backendId);
    if (known && known.until > Date.now()) return known;
    const shared = asRecord(await this.#routing?.get(`cooldown:${backendId}`).catch(ignore));
    const until = asNumber(shared.until) ?? 0;
    return until > Date.now() && asString(shared.reason) ? (shared as unknown as Outage) : undefined;
  }

  failed(backendId: string, { message, category, retryAfterMs, code }: Failure): void {
    const restMs = REST_MS[category];
    const lasting = restMs !== undefined || code === "cli_not_found" || code === "crash_loop";
    // With a lasting fault, a short delay is only the CLI's own backoff.
    const announced = retryAfterMs !== undefined && (!lasting || retryAfterMs > 60_000);
    const known = this.#outages.get(backendId);
    // A reset time stands until the provider names another: a CLI's short backoff or a guess does not replace it.
    const outlasts =
      known?.announced && known.until > Date.now() + Math.max(retryAfterMs ?? 0, DEFAULT_REST_MS);
    if (outlasts && (retryAfterMs ?? 0) <= 60_000) return;
    this.#set(backendId, {
      reason: `${code ?? category}: ${message.slice(0, 300)}`,
      category,
      until: Date.now() + (announced ? retryAfterMs : (restMs ?? DEFAULT_REST_MS)),
      tentative: !announced && !lasting,
      announced,
    });
  }

  exhaustedUntil(backendId: string, until: number): void {
    const reason = "subscription_exhausted: its quota is used up";
    if (until > Date.now())
      this.#set(backendId, {
        reason,
        category: "subscription_exhausted",
        until,
        announced: true,
        foretold: true,
      });
  }

  /** A quota that the CLI reported as spent stays so, though the turn that spent it succeeded. */
  succeeded(backendId: string): void {
    const known = this.#outages.get(backendId);
    if (known && !known.foretold) this.forget(backendId);
  }

  forget(backendId: string): void {
    this.#outages.delete(backendId);
    this.#probes.delete(backendId);
    this.#share(backendId, undefined);
  }

  /** Notes a backend that is not installed or not logged in. A good probe is trusted until a failure. */
  async examine(backend: Backend): Promise<void> {
    const probing = this.#probes.get(backend.id) ?? probeSafely(backend);
    this.#probes.set(backend.id, probing);
    const { installed, loggedIn, fix } = await probing;
    if (installed && loggedIn !== false) return;
    const message = `it is not ${installed ? "logged in" : "installed"}${fix ? `. Run: ${fix}` : ""}`;
    this.failed(
      backend.id,
      installed
        ? { message, category: "auth_expired", code: "not_logged_in" }
        : { message, category: "unknown", code: "cli_not_found" },
    );
  }

  #set(backendId: string, outage: Outage): void {
    this.#outages.set(backendId, outage);
    if (LOCAL.includes(outage.category)) this.#probes.delete(backendId);
    else this.#share(backendId, outage);
  }

  #share(backendId: string, outage: Outage | undefined): void {
    if (this.#routing) this.#track(this.#routing.set(`cooldown:${backendId}`, outage));
  }
}

export function probeSafely(backend: Backend): Promise<ProbeResult> {
  return promised(() => backend.probe()).catch(() => ({ installed: false }));
}
