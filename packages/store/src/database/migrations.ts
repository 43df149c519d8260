import { AgentyardError } from "@agentyard/core/backend";
import { sql } from "kysely";
import type { Db, Engine } from "./engine.js";
import { inTransaction } from "./transaction.js";

const SCOPE = "session_id text, thread text, run_id text";

function index(table: string, ...columns: string[]): string {
  const name = `agentyard_${table}_by_${columns[0]}`;
  return `create index ${name} on agentyard_${table} (${columns.join(", ")}) where ${columns[0]} is not null`;
}

function formatOne(engine: Engine): string[] {
  // Only `integer` makes the key SQLite's own row id.
  const seq = `seq ${engine.dialect === "sqlite" ? "integer" : "bigint"} primary key`;
  const records = (table: string, columns: string): string[] => [
    `create table agentyard_${table} (${seq}, id text not null unique, ${SCOPE}, ${columns}, data text not null)`,
    index(table, "session_id", "seq"),
    index(table, "run_id", "seq"),
  ];
  const searchable = "kind text not null, tags text not null, weight double precision not null";
  return [
    "create table agentyard_format (version integer not null)",
    "insert into agentyard_format values (0)",

    `create table agentyard_journal (${seq}, at bigint not null, clock bigint not null, type text not null, ${SCOPE}, data text not null)`,
    ...["type", "clock", "session_id", "thread", "run_id"].map((column) => index("journal", column, "seq")),
    "create table agentyard_journal_tags (tag text not null, seq bigint not null, primary key (tag, seq))",
    index("journal_tags", "seq"),

    `create table agentyard_sessions (${seq}, id text not null unique, backend text not null, cwd text not null,
      parent_id text, updated_at bigint not null, last_message bigint not null, extras text not null, data text not null)`,
    index("sessions", "parent_id", "seq"),
    `create table agentyard_messages (session_id text not null, seq bigint not null, thread text not null, turn_id text,
      type text not null, reverted integer not null, data text not null, primary key (session_id, seq))`,
    ...records("shares", "expires_at bigint"),

    ...records("runs", "kind text not null, status text not null, parent_id text, lease_until bigint"),
    ...["status", "parent_id", "lease_until"].map((column) => index("runs", column, "seq")),
    ...records("steps", "status text not null"),
    ...records(
      "routines",
      "idempotency_key text unique, state text not null, due_at bigint, lease_until bigint",
    ),
    ...["due_at", "lease_until"].map((column) => index("routines", column, "seq")),

    ...records("artifacts", `format text not null, ${searchable}, terms text not null`),
    ...engine.createTextIndex("agentyard_artifacts_text"),
    ...records(
      "memories",
      `namespace text, scope_key text not null, pinned integer not null, priority double precision not null,
      expires_at bigint, ${searchable}, terms text not null`,
    ),
    index("memories", "scope_key", "priority", "seq"),
    ...["namespace", "expires_at"].map((column) => index("memories", column, "seq")),
    ...engine.createTextIndex("agentyard_memories_text"),

    `create table agentyard_values (kind text not null, name text not null, seq bigint not null, data text not null,
      primary key (kind, name))`,
  ];
}

/** Entry n takes format n to n + 1. A released entry never changes: add another. */
const MIGRATIONS = [formatOne];

async function readFormat(engine: Engine, db: Db): Promise<number> {
  if ((await sql.raw(engine.findFormatTable).execute(db)).rows.length === 0) return 0;
  const row = await db.selectFrom("agentyard_format").select("version").executeTakeFirstOrThrow();
  const format = Number(row.version);
  if (format <= MIGRATIONS.length) return format;
  throw new AgentyardError(
    "store_too_new",
    `The store has format ${format}, and this release knows up to ${MIGRATIONS.length}. It was left untouched. Upgrade @agentyard/store.`,
  );
}

export async function migrate(engine: Engine): Promise<void> {
  const format = await readFormat(engine, engine.db);
  await engine.configure();
  if (format === MIGRATIONS.length) return;
  await inTransaction(engine.db, engine.beginWrite, async (db) => {
    // Another process may have got there first.
    for (const migration of MIGRATIONS.slice(await readFormat(engine, db))) {
      for (const statement of migration(engine)) await sql.raw(statement).execute(db);
    }
    await db.updateTable("agentyard_format").set({ version: MIGRATIONS.length }).execute();
  });
}
