import { sql } from "kysely";
import { z } from "zod";
import type { Db } from "../database/engine.js";
import { all, type Conditions, is, paged } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { encode, type Page, pageFields } from "../input.js";

export interface KeyedValue<Value = unknown> {
  key: string;
  value: Value;
  updatedAt: number;
  cursor: number;
}

export interface KeyFilter extends Page {
  prefix?: string;
}

export const keyFilterSchema = z.strictObject({ prefix: z.string().optional(), ...pageFields });

/** Values of one kind by key: settings, policies, credentials, routing state and acks. */
export class Values<Value> {
  readonly #kind: string;

  constructor(kind: string) {
    this.#kind = kind;
  }

  async get(db: Db, key: string): Promise<Value | undefined> {
    return (await this.#select(db, {}, [is("name", String(key))]))[0]?.value;
  }

  list(db: Db, { prefix, ...page }: KeyFilter): Promise<KeyedValue<Value>[]> {
    return this.#select(db, page, [
      prefix ? sql`substr(name, 1, ${[...prefix].length}) = ${prefix}` : undefined,
    ]);
  }

  all(db: Db): Promise<KeyedValue<Value>[]> {
    return this.#select(db, { limit: Number.MAX_SAFE_INTEGER }, []);
  }

  /** Journals `<kind>.set` with the key, never the value. */
  set(tx: Transaction, key: string, value: Value): Promise<void> {
    return this.put(tx, key, value, tx.record(`${this.#kind}.set`, {}, { key }).cursor);
  }

  /** Journals nothing. `cursor` counts only for a new key. */
  async put(tx: Transaction, key: string, value: Value, cursor: number): Promise<void> {
    const data = encode({ key, value, updatedAt: tx.now });
    await tx.db
      .insertInto("agentyard_values")
      .values({ kind: this.#kind, name: key, seq: cursor, data })
      .onConflict((conflict) => conflict.columns(["kind", "name"]).doUpdateSet({ data }))
      .execute();
  }

  async delete(tx: Transaction, key: string): Promise<boolean> {
    return (await this.#delete(tx, [is("name", String(key))])) > 0;
  }

  clear(tx: Transaction): Promise<number> {
    return this.#delete(tx, []);
  }

  async #delete(tx: Transaction, conditions: Conditions): Promise<number> {
    const where = all([is("kind", this.#kind), ...conditions]);
    const gone = await tx.db.deleteFrom("agentyard_values").where(where).returning("name").execute();
    for (const row of gone) tx.record(`${this.#kind}.deleted`, {}, { key: row.name });
    return gone.length;
  }

  async #select(db: Db, page: Page, conditions: Conditions): Promise<KeyedValue<Value>[]> {
    const rest = paged(page, [is("kind", this.#kind), ...conditions]);
    const { rows } = await sql<{
      seq: number;
      data: string;
    }>`select seq, data from agentyard_values ${rest}`.execute(db);
    return rows.map((row) => ({ ...(JSON.parse(row.data) as KeyedValue<Value>), cursor: row.seq }));
  }
}
