import type PQueue from "p-queue";
import type { HostOptions } from "../client/client.js";
import type { Backend, Host } from "../contract/backend.js";
import type { ConversationConfig } from "../contract/handler.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import type { Redactor } from "../secrets/redact.js";
import { traced } from "../telemetry.js";
import { abortable, ignore, sleep, startTimer } from "../util/async.js";
import { CrashLog } from "./crash-log.js";
import { PooledHost } from "./pooled-host.js";

export const DEFAULT_STARTUP_MS = 60_000;
/** A refill waits this long, or for the end of a turn, so that it does not compete with a first answer. */
const REFILL_DELAY_MS = 1500;
const MAX_PREWARMED_KINDS = 8;

export interface PoolSettings extends Required<Omit<HostOptions, "maxConcurrentStarts">> {
  maxFrameBytes: number;
  redactor: Redactor;
  /** Shared by a client's pools. */
  starts: PQueue;
}

export interface Lease {
  host: Host;
  pooled: PooledHost;
  /** `unwanted` also ends the host if nothing else has used it, so that a failed start leaves no process. */
  release(unwanted?: boolean): Promise<void>;
}

/** The CLI processes of one backend: shared where they can be, kept warm on request, and replaced. */
export class HostPool {
  readonly #backend: Backend;
  readonly #settings: PoolSettings;
  readonly #crashes: CrashLog;
  readonly #hosts = new Set<PooledHost>();
  /** What to keep spares for, by key: each `prewarm`, and the latest new conversation under `warm`. */
  readonly #prewarmed = new Map<string, ConversationConfig>();
  #latest: [string, ConversationConfig] | undefined;
  #refillTimer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(backend: Backend, settings: PoolSettings) {
    this.#backend = backend;
    this.#settings = settings;
    this.#crashes = new CrashLog(settings.maxRestarts, settings.restartWindowMs);
  }

  async acquire(config: ConversationConfig, startupMs: number, signal?: AbortSignal): Promise<Lease> {
    const key = this.#keyOf(config);
    if (config.origin.type === "new") this.expect(config);
    const alone = this.#backend.exclusive?.(config);
    const pooled = this.#usable(key, config)[0] ?? this.#start(key, config, startupMs, 1);
    clearTimeout(pooled.idleTimer);
    pooled.leases++;
    pooled.served = alone ? Number.POSITIVE_INFINITY : pooled.served + 1;
    let released = false;
    const release = async (unwanted = false): Promise<void> => {
      if (released) return;
      released = true;
      pooled.leases--;
      const neverUseful = unwanted && pooled.served === 1 && !this.#wanted().has(key);
      if (pooled.leases === 0 && (neverUseful || !this.#hasRoom(pooled))) await this.#close(pooled);
      else this.#watchIdle(pooled);
    };
    try {
      const host = await abortable(pooled.ready, signal);
      if (await pooled.confirmAlive()) return { host, pooled, release };
    } catch (error) {
      await release(true);
      throw error;
    }
    await release();
    return this.acquire(config, startupMs, signal);
  }

  /** Notes what the next conversation will probably be opened with, for a backend with `warm`. */
  expect(config: ConversationConfig, delayMs = REFILL_DELAY_MS): void {
    if (this.#backend.warm) this.#latest = [this.#keyOf(config), config];
    this.#refillIn(delayMs);
  }

  #refillIn(delayMs: number): void {
    if (this.#wanted().size === 0 || this.#closed) return;
    clearTimeout(this.#refillTimer);
    this.#refillTimer = startTimer(() => this.#refill(), delayMs).unref();
  }

  /** Brings a waiting refill forward. */
  refillNow(): void {
    if (this.#refillTimer) this.#refillIn(0);
  }

  async prewarm(config: ConversationConfig): Promise<void> {
    const key = this.#keyOf(config);
    this.#prewarmed.delete(key);
    this.#prewarmed.set(key, config);
    for (const stale of [...this.#prewarmed.keys()].slice(0, -MAX_PREWARMED_KINDS))
      this.#prewarmed.delete(stale);
    if (this.#backend.warm) this.#latest = [key, config];
    try {
      if (this.#usable(key, config).length === 0) this.#start(key, config, DEFAULT_STARTUP_MS, 0);
      this.#refill();
      await Promise.all(this.#available(key).map((pooled) => pooled.ready));
    } catch (error) {
      this.#prewarmed.delete(key);
      throw error;
    }
  }

  /** Stops giving out the running hosts, as after a login: each ends with its last session. */
  retireAll(): void {
    for (const pooled of this.#hosts) {
      pooled.served = Number.POSITIVE_INFINITY;
      if (pooled.leases === 0) void this.#close(pooled);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#refillTimer);
    await Promise.all([...this.#hosts].map((pooled) => this.#close(pooled, clientClosed())));
  }

  #keyOf(config: ConversationConfig): string {
    const env = Object.entries(config.env).sort(([a], [b]) => a.localeCompare(b));
    return JSON.stringify([this.#backend.hostKey?.(config), env]);
  }

  #wanted(): Map<string, ConversationConfig> {
    return new Map(this.#latest ? [...this.#prewarmed, this.#latest] : this.#prewarmed);
  }

  #hasRoom(pooled: PooledHost): boolean {
    const { sessionsPerHost } = this.#backend;
    const { maxSessions, recycleAfterSessions } = this.#settings;
    return (
      !pooled.closing &&
      !pooled.endReason &&
      pooled.leases < Math.min(sessionsPerHost, maxSessions) &&
      pooled.served < (sessionsPerHost === 1 ? 1 : recycleAfterSessions)
    );
  }

  #available(key: string): PooledHost[] {
    return [...this.#hosts]
      .filter((pooled) => pooled.key === key && this.#hasRoom(pooled))
      .sort((a, b) => Number(b.started) - Number(a.started));
  }

  #usable(key: string, config: ConversationConfig): PooledHost[] {
    const alone = this.#backend.exclusive?.(config);
    return this.#available(key).filter(({ served }) => !alone || served === 0);
  }

  #spareCount(key: string): number {
    return this.#wanted().has(key) ? Math.max(1, this.#backend.warm ?? 0) : 0;
  }

  #refill(): void {
    clearTimeout(this.#refillTimer);
    this.#refillTimer = undefined;
    for (const pooled of this.#hosts) {
      if (pooled.served === 0 && this.#spareCount(pooled.key) === 0) void this.#close(pooled);
    }
    try {
      for (const [key, config] of this.#wanted()) {
        const missing = this.#spareCount(key) - this.#usable(key, config).length;
        for (let count = 0; count < missing; count++) this.#start(key, config, DEFAULT_STARTUP_MS, 0);
      }
    } catch {
      // A closed pool or a crash loop: the next session that needs a host is told.
    }
  }

  #watchIdle(pooled: PooledHost, delayMs = this.#settings.idleMs): void {
    if (pooled.leases > 0) return;
    pooled.idleTimer = startTimer(() => {
      if (this.#available(pooled.key).length > this.#spareCount(pooled.key)) void this.#close(pooled);
      else this.#watchIdle(pooled, Math.max(delayMs, REFILL_DELAY_MS));
    }, delayMs).unref();
  }

  #start(key: string, config: ConversationConfig, startupMs: number, priority: number): PooledHost {
    if (this.#closed) throw clientClosed();
    const { id } = this.#backend;
    const { starts, maxFrameBytes, redactor } = this.#settings;
    const backoffMs = this.#crashes.backoffMs(id);
    const pooled = new PooledHost(key, redactor, async (self, signal) => {
      if (backoffMs > 0) await sleep(backoffMs, signal);
      const begin = (): Promise<Host> =>
        self.begin(
          (context) => this.#backend.startHost({ ...context, config, maxFrameBytes }),
          startupMs,
          () => startupTimeout(id, startupMs),
        );
      try {
        return await starts.add(() => traced("host.start", { backend: id }, begin), { priority });
      } catch (error) {
        if (AgentyardError.is(error, "cli_start_failed")) this.#crashes.record(self.startedAt, error.message);
        throw error;
      }
    });
    this.#hosts.add(pooled);
    pooled.ready.catch(() => this.#close(pooled));
    pooled.onEnd((reason) => {
      const crashed = !pooled.closing && !pooled.spent;
      if (crashed) this.#crashes.record(pooled.startedAt, messageOf(reason));
      // Nobody else would notice that a spare has gone, until it is needed.
      if (crashed && pooled.leases === 0) this.#refillIn(REFILL_DELAY_MS);
      this.#close(pooled).catch(ignore);
    });
    return pooled;
  }

  async #close(pooled: PooledHost, reason?: Error): Promise<void> {
    await pooled.close(reason);
    this.#hosts.delete(pooled);
  }
}

export function startupTimeout(backendId: string, startupMs: number): AgentyardError {
  return new AgentyardError(
    "startup_timeout",
    `Backend "${backendId}" was not ready within ${startupMs} ms. ` +
      "Check that its CLI starts by itself, or raise timeouts.startupMs.",
  );
}

export function clientClosed(): AgentyardError {
  return new AgentyardError("client_closed", "The client is closed. Make a new one with createClient().");
}
