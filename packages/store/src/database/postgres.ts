import { ignore } from "@agentyard/core/backend";
import { Kysely, PostgresDialect, type PostgresPoolClient, sql } from "kysely";
import pg from "pg";
import { type Engine, LOCK_TIMEOUT_MS, storable } from "./engine.js";

/** Any number that no other user of the database locks. Every release must use the same one. */
const WRITE_LOCK = "7021223461983645049";

/** A connection that timed out or dropped may be inside a transaction, so it never goes back to the pool. */
async function borrow(pool: pg.Pool): Promise<PostgresPoolClient> {
  const client = await pool.connect();
  let lost: unknown;
  const query = async (text: string, parameters: readonly unknown[]): Promise<pg.QueryResult> => {
    if (lost) throw lost;
    try {
      return await client.query(text, parameters.map(storable));
    } catch (error) {
      if (!(error instanceof pg.DatabaseError) || /^(08|57P)/.test(error.code ?? "")) lost = error;
      throw error;
    }
  };
  return { query, release: () => client.release(lost !== undefined) } as unknown as PostgresPoolClient;
}

export function openPostgres(url: string, maxConnections: number): Engine {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    fallback_application_name: "agentyard",
    max: maxConnections,
    allowExitOnIdle: true,
    keepAlive: true,
    connectionTimeoutMillis: LOCK_TIMEOUT_MS,
    query_timeout: 2 * LOCK_TIMEOUT_MS,
    types,
  });
  // A dropped connection fails its query; unheard, the event would also end the process.
  pool.on("error", ignore);
  pool.on("connect", (client) => client.on("error", ignore));
  return {
    dialect: "postgres",
    db: new Kysely({
      dialect: new PostgresDialect({ pool: { connect: () => borrow(pool), end: () => pool.end() } }),
    }),
    beginWrite: [
      "begin isolation level read committed",
      `set local lock_timeout = ${LOCK_TIMEOUT_MS}`,
      // A frozen process must lose the lock before the others give up on it.
      `set local idle_in_transaction_session_timeout = ${LOCK_TIMEOUT_MS - 5000}`,
      `select pg_advisory_xact_lock(${WRITE_LOCK})`,
    ].join("; "),
    beginRead: "begin isolation level repeatable read read only",
    findFormatTable:
      "select 1 from pg_tables where tablename = 'agentyard_format' and schemaname = current_schema()",
    configure: async () => {},
    placeholder: (position) => `$${position}`,
    createTextIndex: (table) => [
      `create table ${table} (rowid bigint primary key, words tsvector not null)`,
      `create index ${table}_words on ${table} using gin (words)`,
    ],
    // Casts skip PostgreSQL's own parser, whose idea of a word depends on the server's locale.
    textValue: (terms) => sql`${terms.join(" ")}::tsvector`,
    textMatch: (_table, groups) =>
      sql`hit.words @@ ${groups.map((group) => `('${group.join("' | '")}')`).join(" & ")}::tsquery`,
  };
}
