import type { PolicyProfile } from "@agentyard/core";
import { asNumber, parseOptions, parsePolicyProfile } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { name, plain } from "../input.js";
import { type KeyedValue, type KeyFilter, keyFilterSchema, Values } from "./values.js";

/** Values by key, shared by all processes on the store. */
export interface Keyed<Value> {
  get(key: string): Promise<Value | undefined>;
  set(key: string, value: Value): Promise<void>;
  /** Whether it was there. */
  delete(key: string): Promise<boolean>;
  list(filter?: KeyFilter): Promise<KeyedValue<Value>[]>;
  /** Gives how many went. */
  clear(): Promise<number>;
}

export type Policies = Keyed<PolicyProfile>;

/** Affinity, rotation and cool-downs. The client owns the keys. */
export interface RoutingState extends Keyed<unknown> {
  /** Atomic. Gives 1 the first time. */
  increment(key: string): Promise<number>;
}

/** `accept` checks a value before it is written. Setting `undefined` deletes. */
export function createKeyed<Value>(
  database: Database,
  domain: string,
  values: Values<Value>,
  accept: (key: string, value: Value) => Value,
): Keyed<Value> {
  const remove = (key: string): Promise<boolean> =>
    database.write(`${domain}.delete`, { key }, (tx) => values.delete(tx, key));
  return {
    get: (key) => database.read((db) => values.get(db, key)),
    async set(key, value) {
      const accepted = plain(accept(key, value));
      if (accepted === undefined) await remove(key);
      else await database.write(`${domain}.set`, { key }, (tx) => values.set(tx, key, accepted));
    },
    delete: remove,
    async list(filter = {}) {
      const parsed = parseOptions(keyFilterSchema, filter, `${domain}.list()`);
      return database.read((db) => values.list(db, parsed));
    },
    clear: () => database.write(`${domain}.clear`, {}, (tx) => values.clear(tx)),
  };
}

export function createPolicies(database: Database): Policies {
  return createKeyed(database, "policies", new Values<PolicyProfile>("policy"), (key, profile) => {
    parseOptions(name, key, "the name in policies.set()");
    return parsePolicyProfile(profile);
  });
}

export function createRoutingState(database: Database): RoutingState {
  const values = new Values<unknown>("routing");
  return {
    ...createKeyed(database, "routing", values, (_key, value) => value),
    increment: (key) =>
      database.write("routing.increment", { key }, async (tx) => {
        const next = (asNumber(await values.get(tx.db, key)) ?? 0) + 1;
        await values.set(tx, key, next);
        return next;
      }),
  };
}
