import { setImmediate as nextTick } from "node:timers/promises";
import { AgentyardError, type Deferred, deferred, ignore, traced } from "@agentyard/core/backend";
import type { Db, Engine } from "./engine.js";
import { storeError } from "./errors.js";
import { inTransaction, run, Transaction } from "./transaction.js";

const MAX_BATCH = 1000;
/** SQLite runs on the app's thread, so a batch takes no more writes after this long. */
const MAX_BATCH_MS = 10;

/** `journal`: it only records entries, so needs no savepoint. `first`: it must see all earlier entries in the table. */
type WriteKind = "journal" | "first";

interface Write {
  work(tx: Transaction): unknown;
  kind: WriteKind | undefined;
  done: Deferred<unknown>;
}

/** Runs every query. Writes that arrive together share a commit, but each succeeds or fails alone. */
export class Database {
  readonly engine: Engine;
  readonly #queue: Write[] = [];
  readonly #running = new Set<Promise<unknown>>();
  readonly #listeners = new Set<() => void>();
  #draining = false;
  #closing: Promise<void> | undefined;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  get closed(): boolean {
    return this.#closing !== undefined;
  }

  read<T>(work: (db: Db) => Promise<T>): Promise<T> {
    return this.#track(() => work(this.engine.db));
  }

  /** For a read of several queries that must agree. */
  snapshot<T>(work: (db: Db) => Promise<T>): Promise<T> {
    return this.#track(() => inTransaction(this.engine.db, this.engine.beginRead, work));
  }

  /** Resolves once committed. `work` must query through `tx` alone. */
  write<T>(
    name: string,
    attributes: object,
    work: (tx: Transaction) => T | Promise<T>,
    kind?: WriteKind,
  ): Promise<T> {
    return traced(`store.${name}`, { ...attributes, dialect: this.engine.dialect }, () =>
      this.#track(() => {
        const done = deferred<unknown>();
        this.#queue.push({ work, kind, done });
        if (!this.#draining) void this.#drain();
        return done.promise as Promise<T>;
      }),
    );
  }

  /** Calls `listener` after each commit of this process, and on closing. */
  onActivity(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#running).then(() => this.engine.db.destroy().catch(ignore));
    for (const listener of this.#listeners) listener();
    return this.#closing;
  }

  async #track<T>(start: () => Promise<T>): Promise<T> {
    if (this.closed)
      throw new AgentyardError("store_closed", "The store is closed. Close it after the client.");
    const work = start();
    this.#running.add(work);
    try {
      return await work;
    } catch (error) {
      throw storeError(error);
    } finally {
      this.#running.delete(work);
    }
  }

  async #drain(): Promise<void> {
    this.#draining = true;
    while (this.#queue.length > 0) {
      await nextTick();
      await this.#commitBatch();
    }
    this.#draining = false;
  }

  async #commitBatch(): Promise<void> {
    const taken: Write[] = [];
    const values = new Map<Write, unknown>();
    try {
      await inTransaction(this.engine.db, this.engine.beginWrite, async (db) => {
        const tx = await Transaction.open(db, this.engine);
        const deadline = performance.now() + MAX_BATCH_MS;
        const only = this.#queue.length === 1;
        for (const write of this.#queue.slice(0, MAX_BATCH)) {
          if (taken.length > 0 && (write.kind === "first" || performance.now() > deadline)) break;
          taken.push(write);
          values.set(write, await (only ? write.work(tx) : this.#isolated(tx, write)));
        }
        await tx.flush();
      });
      for (const write of taken) write.done.resolve(values.get(write));
      for (const listener of this.#listeners) listener();
    } catch (error) {
      // If it could not even begin, all that wait would meet the same fault, one timeout after another.
      for (const write of taken.length > 0 ? taken : this.#queue.splice(0)) write.done.reject(error);
    }
    this.#queue.splice(0, taken.length);
  }

  async #isolated(tx: Transaction, write: Write): Promise<unknown> {
    const forgetEntries = tx.mark();
    const savepoint = (verb: string): Promise<unknown> | undefined =>
      write.kind === "journal" ? undefined : run(tx.db, `${verb} one_write`);
    await savepoint("savepoint");
    let value: unknown;
    try {
      value = await write.work(tx);
    } catch (error) {
      write.done.reject(error);
      forgetEntries();
      await savepoint("rollback to")?.catch(() => Promise.reject(error));
    }
    await savepoint("release");
    return value;
  }
}
