import { sql } from "kysely";
import { encode, type Page } from "../input.js";
import type { Scope } from "../scope.js";
import type { Cell, Condition, Db, TableName } from "./engine.js";
import { notFound } from "./errors.js";
import { insertRows, scopeColumns, type Transaction } from "./transaction.js";

const DEFAULT_LIMIT = 1000;

export type Conditions = (Condition | undefined)[];

/** No condition for `undefined`; any of them for a list. */
export function is(column: string, value: Cell | readonly Cell[] | undefined): Condition | undefined {
  if (value === undefined) return undefined;
  if (value === null) return sql`${sql.ref(column)} is null`;
  if (!Array.isArray(value)) return sql`${sql.ref(column)} = ${value}`;
  return value.length === 0 ? sql`1 = 0` : sql`${sql.ref(column)} in (${sql.join(value)})`;
}

export function compare(
  column: string,
  operator: "<" | "<=" | ">" | ">=",
  value?: number,
): Condition | undefined {
  return value === undefined ? undefined : sql`${sql.ref(column)} ${sql.raw(operator)} ${value}`;
}

export function inScope(scope: Scope = {}): Conditions {
  return [is("session_id", scope.sessionId), is("thread", scope.thread), is("run_id", scope.runId)];
}

export function all(conditions: Conditions): Condition {
  const given = conditions.filter((condition) => condition !== undefined);
  return given.length === 0 ? sql`1 = 1` : sql`${sql.join(given, sql` and `)}`;
}

/** The end of a query: its conditions, the page's cursor, its order and its limit. */
export function paged(page: Page, conditions: Conditions, column = "seq"): Condition {
  const newest = page.order === "newest";
  const where = all([...conditions, compare(column, newest ? "<" : ">", page.cursor)]);
  return sql`where ${where} order by ${sql.ref(column)} ${sql.raw(newest ? "desc" : "asc")} limit ${page.limit ?? DEFAULT_LIMIT}`;
}

export function decodeRows<T>(rows: readonly { data: string }[]): T[] {
  return rows.map((row) => JSON.parse(row.data) as T);
}

export interface Scoped {
  id: string;
  /** Its place in lists. */
  cursor: number;
  scope: Scope;
}

/** A table of records that have an id and a scope. */
export class Records<T extends Scoped> {
  readonly table: TableName;
  readonly #noun: string;
  readonly #columns: (record: T) => Record<string, Cell>;

  constructor(table: TableName, noun: string, columns: (record: T) => Record<string, Cell>) {
    this.table = table;
    this.#noun = noun;
    this.#columns = columns;
  }

  async get(db: Db, id: string): Promise<T | undefined> {
    return (await this.where(db, [is("id", String(id))]))[0];
  }

  async require(db: Db, id: string): Promise<T> {
    const record = await this.get(db, id);
    if (!record) throw notFound(this.#noun, id);
    return record;
  }

  async where(db: Db, conditions: Conditions): Promise<T[]> {
    return decodeRows(
      await db.selectFrom(this.table).select("data").where(all(conditions)).orderBy("seq").execute(),
    );
  }

  async list(db: Db, page: Page, conditions: Conditions): Promise<T[]> {
    const query = sql<{ data: string }>`select data from ${sql.table(this.table)} ${paged(page, conditions)}`;
    return decodeRows((await query.execute(db)).rows);
  }

  /** Journals `<noun>.<verb>`, and gives the record as it will be read. */
  async insert(
    tx: Transaction,
    verb: string,
    fields: Omit<T, "cursor">,
    extra?: Record<string, Cell>,
  ): Promise<T> {
    const { cursor } = tx.record(`${this.#noun}.${verb}`, fields.scope, { id: fields.id });
    const row = this.#row({ ...fields, cursor } as T);
    await insertRows(tx, this.table, [{ ...row, ...extra, seq: cursor, id: fields.id }]);
    return JSON.parse(row.data) as T;
  }

  /** Without a verb it journals nothing. */
  async save(tx: Transaction, verb: string | undefined, record: T, extra?: Record<string, Cell>): Promise<T> {
    if (verb) tx.record(`${this.#noun}.${verb}`, record.scope, { id: record.id });
    const row = this.#row(record);
    await tx.db
      .updateTable(this.table)
      .set({ ...row, ...extra })
      .where("seq", "=", record.cursor)
      .execute();
    return JSON.parse(row.data) as T;
  }

  /** Gives how many went. */
  async delete(tx: Transaction, verb: string, conditions: Conditions): Promise<number> {
    const gone = await tx.db.deleteFrom(this.table).where(all(conditions)).returning("data").execute();
    for (const { id, scope } of decodeRows<T>(gone)) tx.record(`${this.#noun}.${verb}`, scope, { id });
    return gone.length;
  }

  #row(record: T): Record<string, Cell> & { data: string } {
    return { ...scopeColumns(record.scope), ...this.#columns(record), data: encode(record) };
  }
}
