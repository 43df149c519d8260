import { closeSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import {
  type CompiledQuery,
  type DatabaseConnection,
  Kysely,
  type QueryResult,
  SqliteDialect,
  SqliteDriver,
  sql,
} from "kysely";
import { type Db, type Engine, LOCK_TIMEOUT_MS, storable } from "./engine.js";
import { codeOf } from "./errors.js";

const MAX_CACHED_STATEMENTS = 256;

/** Keeps prepared statements, and waits for a lock without blocking the event loop as SQLite's own timeout does. */
class Connection implements DatabaseConnection {
  readonly #file: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement>();

  constructor(file: Sqlite.Database) {
    this.#file = file;
  }

  async executeQuery<R>(query: CompiledQuery): Promise<QueryResult<R>> {
    const started = performance.now();
    for (;;) {
      try {
        return this.#run(query);
      } catch (error) {
        if (!codeOf(error).startsWith("SQLITE_BUSY") || performance.now() - started > LOCK_TIMEOUT_MS)
          throw error;
        await delay(1 + Math.random() * 4);
      }
    }
  }

  streamQuery(): never {
    throw new Error("The store reads in pages, not streams.");
  }

  #run<R>(query: CompiledQuery): QueryResult<R> {
    let statement = this.#statements.get(query.sql);
    if (!statement) {
      if (this.#statements.size >= MAX_CACHED_STATEMENTS) this.#statements.clear();
      statement = this.#file.prepare(query.sql);
      this.#statements.set(query.sql, statement);
    }
    const parameters = query.parameters.map(storable);
    if (statement.reader) return { rows: statement.all(parameters) as R[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }
}

class Driver extends SqliteDriver {
  readonly #connection: Connection;

  constructor(file: Sqlite.Database) {
    super({ database: file });
    this.#connection = new Connection(file);
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    await super.acquireConnection();
    return this.#connection;
  }
}

/** Transcripts are private, and SQLite gives its side files the mode of this one. */
function createPrivateFile(path: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    // Only a new file: closing any descriptor of an open database drops this process's locks on it.
    closeSync(openSync(path, "wx", 0o600));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
}

export function openSqlite(path: string, fsync: boolean): Engine {
  if (path !== ":memory:") createPrivateFile(path);
  const file = new Sqlite(path, { timeout: 0 });
  const dialect = new SqliteDialect({ database: file });
  dialect.createDriver = () => new Driver(file);
  const db: Db = new Kysely({ dialect });
  return {
    dialect: "sqlite",
    db,
    beginWrite: "begin immediate",
    beginRead: "begin",
    findFormatTable: "select 1 from sqlite_master where name = 'agentyard_format'",
    async configure() {
      const pragmas = [
        "journal_mode = wal",
        `synchronous = ${fsync ? "full" : "normal"}`,
        "secure_delete = fast",
        "cache_size = -65536",
      ];
      for (const pragma of pragmas) await sql.raw(`pragma ${pragma}`).execute(db);
    },
    placeholder: () => "?",
    createTextIndex: (table) => [
      `create virtual table ${table} using fts5(words, content='', contentless_delete=1, detail=none, tokenize='ascii')`,
    ],
    textValue: (terms) => sql`${terms.join(" ")}`,
    textMatch(table, groups) {
      const query = groups.map((group) => `("${group.join('" OR "')}")`).join(" AND ");
      // With detail=none only the hidden column named after the table can be matched.
      return sql`${sql.ref(`hit.${table}`)} match ${query}`;
    },
  };
}
