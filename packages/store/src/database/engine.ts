import type { Kysely, RawBuilder } from "kysely";

export type Dialect = "sqlite" | "postgres";

export type Cell = string | number | null;

/** A record is JSON in `data`. The other columns exist to find it, and are listed in migrations.ts. */
export interface Row {
  seq: number;
  data: string;
  [column: string]: Cell;
}

export type SearchTable = "agentyard_artifacts" | "agentyard_memories";

export type TableName =
  | SearchTable
  | `${SearchTable}_text`
  | "agentyard_format"
  | "agentyard_journal"
  | "agentyard_journal_tags"
  | "agentyard_sessions"
  | "agentyard_messages"
  | "agentyard_shares"
  | "agentyard_runs"
  | "agentyard_steps"
  | "agentyard_routines"
  | "agentyard_values";

export type Db = Kysely<Record<TableName, Row>>;
export type Condition = RawBuilder<boolean>;

/** Each group must match, by any one of its terms. Terms hold no ASCII but letters and digits. */
export type TermGroups = readonly (readonly string[])[];

/** All that differs between the two databases. */
export interface Engine {
  dialect: Dialect;
  db: Db;
  /** Starts a transaction that holds the store's one write lock, across processes. */
  beginWrite: string;
  /** Starts a transaction whose reads all see one moment. */
  beginRead: string;
  /** Gives a row if the store's tables exist. */
  findFormatTable: string;
  /** Runs once the format is known to be ours; nothing before it may change the database. */
  configure(): Promise<void>;
  /** For the parameter at `position`, from 1. */
  placeholder(position: number): string;
  createTextIndex(table: `${SearchTable}_text`): string[];
  textValue(terms: readonly string[]): RawBuilder<string>;
  /** A condition on a text index that goes by the alias `hit`. */
  textMatch(table: `${SearchTable}_text`, groups: TermGroups): Condition;
}

/** How long a write waits for the lock. */
export const LOCK_TIMEOUT_MS = 30_000;

const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** JSON already escapes NUL and lone surrogates; this covers the columns beside it, which PostgreSQL would refuse. */
export function storable(parameter: unknown): unknown {
  if (typeof parameter !== "string") return parameter;
  return parameter.replace(UNSTORABLE, (unit) => `\uFFFF${unit.charCodeAt(0).toString(16)};`);
}
