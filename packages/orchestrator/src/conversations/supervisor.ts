import type { Message, Session } from "@agentyard/core";
import {
  AgentyardError,
  defined,
  ignore,
  isRecord,
  KeyedLock,
  mergeDeep,
  settlesWithin,
  startTimer,
} from "@agentyard/core/backend";
import type { ConversationsOptions, EnsureOptions, Subscriber } from "./types.js";

interface Running {
  session: Session;
  idleTimer: NodeJS.Timeout;
}

/** The prefix keeps an id that a user chose from naming any other session in the store. */
export function sessionIdOf(conversationId: string): string {
  return `conversation:${conversationId}`;
}

function isBusy(session: Session): boolean {
  const { state, activeTurnId, queuedTurns } = session.info();
  return state === "connecting" || state === "initializing" || activeTurnId !== undefined || queuedTurns > 0;
}

/** Resolves when no turn runs or waits. Entering the current thread changes nothing, and queues behind them. */
export async function turnsEnded(session: Session): Promise<void> {
  try {
    while (isBusy(session)) await session.threads.resume(session.info().thread);
  } catch (error) {
    if (!AgentyardError.is(error, "session_closed")) throw error;
  }
}

/** Starts and stops conversations' sessions. `start` and `stop` must be called under `lock`. */
export class Supervisor {
  readonly lock = new KeyedLock();
  readonly #options: Required<ConversationsOptions>;
  readonly #running = new Map<string, Running>();
  readonly #starting = new Map<string, Promise<Session>>();
  readonly #subscribers = new Map<string, Set<Subscriber>>();
  #closed = false;

  constructor(options: Required<ConversationsOptions>) {
    this.#options = options;
  }

  /** The session, unless it is stopping or the app has closed it. */
  session(id: string): Session | undefined {
    const session = this.#running.get(id)?.session;
    return session && this.#options.client.session(session.id) === session ? session : undefined;
  }

  subscribe(id: string, subscriber: Subscriber): void {
    this.#subscribers.set(id, (this.#subscribers.get(id) ?? new Set<Subscriber>()).add(subscriber));
  }

  unsubscribe(id: string, subscriber: Subscriber): void {
    const subscribers = this.#subscribers.get(id);
    if (subscribers?.delete(subscriber) && subscribers.size === 0) this.#subscribers.delete(id);
  }

  assertOpen(): void {
    if (this.#closed)
      throw new AgentyardError("client_closed", "These conversations are closed. Create them anew.");
  }

  /** Racing callers share one start, and its failure too. */
  ensure(id: string, seed: EnsureOptions): Promise<Session> {
    this.assertOpen();
    const session = this.session(id);
    this.#running.get(id)?.idleTimer.refresh();
    if (session?.state === "ready" || session?.state === "active_query") return Promise.resolve(session);
    const starting =
      this.#starting.get(id) ??
      this.lock.run(id, () => this.start(id, seed)).finally(() => this.#starting.delete(id));
    this.#starting.set(id, starting);
    return starting;
  }

  async start(id: string, seed: EnsureOptions = {}): Promise<Session> {
    this.assertOpen();
    const known = this.session(id);
    if (known) {
      if (known.state !== "ready" && known.state !== "active_query") await known.reconnect();
      return known;
    }
    await this.stop(id, 0);
    const session = await this.#open(id, seed);
    const idleTimer = startTimer(() => this.#onIdle(id), this.#options.idleMs).unref();
    this.#running.set(id, { session, idleTimer });
    return session;
  }

  async stop(id: string, graceMs: number): Promise<void> {
    const running = this.#running.get(id);
    if (!running) return;
    this.#running.delete(id);
    clearTimeout(running.idleTimer);
    if (graceMs > 0) await settlesWithin(turnsEnded(running.session), graceMs);
    await running.session.close();
  }

  async close(graceMs: number): Promise<void> {
    this.#closed = true;
    const ids = new Set([...this.#running.keys(), ...this.lock.keys()]);
    await Promise.all([...ids].map((id) => this.lock.run(id, () => this.stop(id, graceMs))));
    this.#subscribers.clear();
  }

  async #open(id: string, seed: EnsureOptions): Promise<Session> {
    const { client, store, factory } = this.#options;
    const sessionId = sessionIdOf(id);
    // One that a routine opened lacks the factory's hooks and the subscribers.
    const foreign = client.session(sessionId);
    if (foreign) await turnsEnded(foreign).then(() => foreign.close());
    const made = await factory(id);
    if (!isRecord(made as unknown) || made.id !== undefined)
      throw new AgentyardError(
        "invalid_options",
        "A conversation's factory must return session options, with no id.",
      );
    const { history, todos, metadata, ...lasting } = made;
    const onMessage = (message: Message): void => this.#deliver(id, message, made.onMessage);
    if (await store.sessions.get(sessionId))
      return client.resumeSession(sessionId, { ...lasting, onMessage });
    const fresh = {
      history,
      todos: seed.todos ?? todos,
      metadata: mergeDeep(metadata ?? {}, seed.metadata ?? {}),
    };
    const session = await client.startSession({ ...lasting, ...defined(fresh), id: sessionId, onMessage });
    if (await store.sessions.get(sessionId)) return session;
    await session.close();
    throw new AgentyardError(
      "invalid_options",
      "The client does not record to this store. Pass it to createClient() too.",
    );
  }

  #deliver(id: string, message: Message, own: Subscriber | undefined): void {
    this.#running.get(id)?.idleTimer.refresh();
    const tell = async (subscriber: Subscriber): Promise<unknown> => subscriber(message);
    if (own) tell(own).catch(ignore);
    for (const subscriber of this.#subscribers.get(id) ?? []) tell(subscriber).catch(ignore);
  }

  #onIdle(id: string): void {
    const running = this.#running.get(id);
    if (!running) return;
    const lockedByOther = this.lock.keys().includes(id);
    if (lockedByOther || isBusy(running.session) || this.#options.idleMs === Infinity)
      running.idleTimer.refresh();
    else this.lock.run(id, () => this.stop(id, 0)).catch(ignore);
  }
}
