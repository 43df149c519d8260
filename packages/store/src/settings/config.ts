import type { Redactor } from "@agentyard/core";
import { AgentyardError, callback, ignore, parseOptions } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { name, plain } from "../input.js";
import { createKeyed, type Keyed } from "./keyed.js";
import { Values } from "./values.js";

/** `value` is `undefined` for a deleted key. A throw is ignored. */
export type ConfigListener = (key: string, value: unknown) => void;

/** Global settings. Live sessions follow the keys that `session.config` knows. */
export interface Config extends Keyed<unknown> {
  get<Value = unknown>(key: string): Promise<Value | undefined>;
  get<Value>(key: string, fallback: Value): Promise<Value>;
  all(): Promise<Record<string, unknown>>;
  /** Hears this store's changes before they resolve, and other processes' within `pollMs`. Gives a function that stops it. */
  onChange(listener: ConfigListener): () => void;
}

const values = new Values<unknown>("config");

/** Compares the settings with those last seen, so a change made during an outage is still heard after it. */
class Watcher {
  readonly #database: Database;
  readonly #pollMs: number;
  readonly #listeners = new Set<{ hear: ConfigListener }>();
  #known: Map<string, string> | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** The last check queued. It never rejects. */
  settled: Promise<void> = Promise.resolve();

  constructor(database: Database, pollMs: number) {
    this.#database = database;
    this.#pollMs = pollMs;
  }

  add(hear: ConfigListener): () => void {
    const listener = { hear };
    this.#listeners.add(listener);
    if (this.#listeners.size === 1) {
      this.#known = undefined;
      void this.check();
    }
    return () => void this.#listeners.delete(listener);
  }

  check(): Promise<void> {
    this.settled = this.settled.then(async () => {
      clearTimeout(this.#timer);
      if (this.#listeners.size === 0 || this.#database.closed) return;
      await this.#compare().catch(ignore);
      this.#timer = setTimeout(() => this.check(), this.#pollMs).unref();
    });
    return this.settled;
  }

  async #compare(): Promise<void> {
    const rows = await this.#database.read((db) => values.all(db));
    const now = new Map(rows.map(({ key, value }) => [key, JSON.stringify(value)]));
    const before = this.#known ?? now;
    this.#known = now;
    for (const key of new Set([...before.keys(), ...now.keys()])) {
      const text = now.get(key);
      if (text === before.get(key)) continue;
      for (const { hear } of this.#listeners) {
        (async () => hear(key, text === undefined ? undefined : JSON.parse(text)))().catch(ignore);
      }
    }
  }
}

function findSecretKey(key: string, value: unknown, redactor: Redactor): string | undefined {
  if (typeof value === "string") return redactor.keyOf(key) && key;
  if (typeof value !== "object" || value === null) return undefined;
  return Object.entries(value)
    .map(([inner, item]) => findSecretKey(inner, item, redactor))
    .find(Boolean);
}

export function createConfig(database: Database, pollMs: number, redactor: Redactor): Config {
  const watcher = new Watcher(database, pollMs);
  const keyed = createKeyed(database, "config", values, (key, value) => {
    parseOptions(name, key, "the key in config.set()");
    const secret = findSecretKey(key, plain(value), redactor);
    if (!secret) return value;
    throw new AgentyardError(
      "invalid_options",
      `"${secret}" names a secret, and settings are plain text. Keep it in store.credentials.`,
    );
  });
  // The watcher must have seen the old value before a change, and must see the new one before it resolves.
  const announced = async <T>(change: () => Promise<T>): Promise<T> => {
    await watcher.settled;
    const outcome = await change();
    await watcher.check();
    return outcome;
  };
  return {
    list: keyed.list,
    async get<Value>(key: string, fallback?: Value) {
      const value = await keyed.get(key);
      return (value === undefined ? fallback : value) as Value;
    },
    set: (key, value) => announced(() => keyed.set(key, value)),
    delete: (key) => announced(() => keyed.delete(key)),
    clear: () => announced(keyed.clear),
    async all() {
      await watcher.settled;
      const rows = await database.read((db) => values.all(db));
      return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
    },
    onChange: (listener) =>
      watcher.add(parseOptions(callback<ConfigListener>(), listener, "config.onChange()")),
  };
}
