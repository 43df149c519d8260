import { ignore } from "@agentyard/core/backend";
import { CompiledQuery } from "kysely";
import { encode } from "../input.js";
import type { JournalEntry } from "../journal/journal.js";
import type { Scope } from "../scope.js";
import type { Cell, Db, Engine, TableName } from "./engine.js";

/** Well under both databases' limits on parameters. */
const ROWS_PER_STATEMENT = 500;
const LAST_ENTRY = CompiledQuery.raw("select seq, clock from agentyard_journal order by seq desc limit 1");

export function chunks<T>(items: readonly T[]): T[][] {
  const parts: T[][] = [];
  for (let at = 0; at < items.length; at += ROWS_PER_STATEMENT)
    parts.push(items.slice(at, at + ROWS_PER_STATEMENT));
  return parts;
}

/** Rows must have the same columns. The SQL is joined by hand, as the builder's work for each value outweighs the insert. */
export async function insertRows(
  tx: Transaction,
  table: TableName,
  rows: readonly Record<string, Cell>[],
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  for (const part of chunks(rows)) {
    const parameters: unknown[] = [];
    const tuples = part.map((row) =>
      columns.map((column) => tx.engine.placeholder(parameters.push(row[column]))).join(),
    );
    const statement = `insert into ${table} (${columns.join()}) values (${tuples.join("),(")})`;
    await tx.db.executeQuery(CompiledQuery.raw(statement, parameters));
  }
}

export function run(db: Db, statement: string): Promise<unknown> {
  return db.executeQuery(CompiledQuery.raw(statement));
}

export function inTransaction<T>(pool: Db, begin: string, work: (db: Db) => Promise<T>): Promise<T> {
  return pool.connection().execute(async (db) => {
    try {
      await run(db, begin);
      const value = await work(db);
      await run(db, "commit");
      return value;
    } catch (error) {
      // A full disk or a dropped connection has rolled back already.
      await run(db, "rollback").catch(ignore);
      throw error;
    }
  });
}

export function scopeColumns(scope: Scope): Record<string, Cell> {
  return { session_id: scope.sessionId ?? null, thread: scope.thread ?? null, run_id: scope.runId ?? null };
}

/** Holds the write lock, so it can number journal entries itself: they commit in order, with no gaps to wait for. */
export class Transaction {
  readonly now = Date.now();
  readonly db: Db;
  readonly engine: Engine;
  readonly #head: number;
  /** The latest time of any entry so far. It never falls, so its index finds where a `since` filter starts. */
  readonly #clock: number;
  readonly #entries: { tags: string[]; row: Record<string, Cell> & { seq: number } }[] = [];

  private constructor(db: Db, engine: Engine, head: number, clock: number) {
    this.db = db;
    this.engine = engine;
    this.#head = head;
    this.#clock = Math.max(clock, this.now);
  }

  static async open(db: Db, engine: Engine): Promise<Transaction> {
    const [last] = (await db.executeQuery<{ seq: number; clock: number }>(LAST_ENTRY)).rows;
    return new Transaction(db, engine, last?.seq ?? 0, last?.clock ?? 0);
  }

  /** Journals a change. A new record takes the entry's cursor for its own. */
  record<Payload>(type: string, scope: Scope, payload: Payload, tags: string[] = []): JournalEntry<Payload> {
    const seq = this.#head + this.#entries.length + 1;
    const entry = { cursor: seq, type, at: this.now, scope, payload, tags };
    const row = { seq, at: this.now, clock: this.#clock, type, ...scopeColumns(scope), data: encode(entry) };
    this.#entries.push({ tags, row });
    return entry;
  }

  /** Gives a function that forgets the entries recorded from now on. */
  mark(): () => void {
    const count = this.#entries.length;
    return () => this.#entries.splice(count);
  }

  async flush(): Promise<void> {
    const rows = this.#entries.map(({ row }) => row);
    const tagRows = this.#entries.flatMap(({ row, tags }) =>
      [...new Set(tags)].map((tag) => ({ tag, seq: row.seq })),
    );
    await insertRows(this, "agentyard_journal", rows);
    await insertRows(this, "agentyard_journal_tags", tagRows);
  }
}
