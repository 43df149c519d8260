import type { Host, HostContext } from "../contract/backend.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { isGone } from "../process/is-gone.js";
import type { Redactor } from "../secrets/redact.js";
import { abortable, deferred, ignore, settlesWithin, startTimer } from "../util/async.js";

const CLOSE_TIMEOUT_MS = 10_000;

/** One host, from before its start until it is gone, with the pool's bookkeeping. */
export class PooledHost {
  readonly key: string;
  readonly ready: Promise<Host>;
  /** Knows the app's secrets, and those that the host was started with. */
  redactor: Redactor;
  startedAt = performance.now();
  leases = 0;
  served = 0;
  idleTimer: NodeJS.Timeout | undefined;
  /** Its only conversation is closing, which may end the process: that is no crash. */
  spent = false;
  /** Why the host ended, once it has. */
  endReason: Error | undefined;
  // A set, not `exited.then`: a promise would hold on to every session that the host ever served.
  readonly #listeners = new Set<(reason: Error) => void>();
  readonly #abort = new AbortController();
  #starting: Promise<Host> | undefined;
  #host: Host | undefined;
  #closed: Promise<void> | undefined;

  /** `schedule` runs `begin` when it is this host's turn to start. */
  constructor(
    key: string,
    redactor: Redactor,
    schedule: (host: PooledHost, signal: AbortSignal) => Promise<Host>,
  ) {
    this.key = key;
    this.redactor = redactor;
    this.ready = abortable(schedule(this, this.#abort.signal), this.#abort.signal);
    this.ready.catch(ignore);
  }

  get closing(): boolean {
    return this.#closed !== undefined;
  }

  get started(): boolean {
    return this.#host !== undefined;
  }

  async begin(
    start: (context: Pick<HostContext, "signal" | "protect" | "redact">) => Promise<Host>,
    timeoutMs: number,
    onTimeout: () => Error,
  ): Promise<Host> {
    const { signal } = this.#abort;
    signal.throwIfAborted();
    this.startedAt = performance.now();
    const protect = (source: Record<string, unknown>): void => {
      this.redactor = this.redactor.learn(source);
    };
    this.#starting = start({ signal, protect, redact: (text) => this.redactor.text(text) });
    // Whoever needs the host holds the event loop. A spare must not.
    const late = deferred<never>();
    const timer = startTimer(() => late.reject(onTimeout()), timeoutMs).unref();
    const host = await abortable(Promise.race([this.#starting, late.promise]), signal).finally(() =>
      clearTimeout(timer),
    );
    this.#host = host;
    void host.exited.then(
      (reason) => this.#end(reason),
      (reason) => this.#end(reason),
    );
    return host;
  }

  onEnd(listener: (reason: Error) => void): () => void {
    if (this.endReason) listener(this.endReason);
    else this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** True a moment before the host reports its end, which waits for the process's descendants. */
  get processGone(): boolean {
    const pid = this.#host?.pid;
    return pid !== undefined && isGone(pid);
  }

  async confirmAlive(): Promise<boolean> {
    if (this.#host && !this.endReason && this.processGone)
      await settlesWithin(this.#host.exited, CLOSE_TIMEOUT_MS);
    return !this.endReason && !this.closing;
  }

  close(reason: Error = new AgentyardError("cli_crashed", "The CLI was stopped.")): Promise<void> {
    clearTimeout(this.idleTimer);
    this.#closed ??= (async () => {
      if (!this.#host) this.#abort.abort(reason);
      const stopped = Promise.resolve(this.#starting).then((host) => host?.close());
      await settlesWithin(stopped, CLOSE_TIMEOUT_MS);
      this.#end(reason);
    })();
    return this.#closed;
  }

  #end(reason: Error): void {
    if (this.endReason) return;
    this.endReason = reason;
    for (const listener of this.#listeners) listener(reason);
    this.#listeners.clear();
  }
}
