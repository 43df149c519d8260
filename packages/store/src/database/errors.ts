import { AgentyardError, asRecord, asString, messageOf } from "@agentyard/core/backend";

export function codeOf(error: unknown): string {
  return asString(asRecord(error).code) ?? "";
}

/** By SQLite's code, PostgreSQL's SQLSTATE, the system's code, or the words of a driver that gives none. */
const KINDS: [pattern: RegExp, code: string, advice: string][] = [
  [
    /^ERR_MODULE_NOT_FOUND .*'better-sqlite3'|Could not locate the bindings file|^ERR_DLOPEN_FAILED/,
    "store_unavailable",
    "SQLite's driver is not built for this Node. Run `npm install better-sqlite3@12` and `npm rebuild better-sqlite3`, or `pnpm add better-sqlite3@12 --allow-build=better-sqlite3`.",
  ],
  [
    /^(SQLITE_FULL|SQLITE_IOERR_(WRITE|SHMSIZE)|53100|ENOSPC|EDQUOT)\b/,
    "store_full",
    "Nothing was written. Free some disk space, then try again.",
  ],
  [
    /^(SQLITE_BUSY|SQLITE_LOCKED|55P03)/,
    "store_busy",
    "Another process holds the write lock. Nothing was written; try again.",
  ],
  [
    /^(SQLITE_CORRUPT|SQLITE_NOTADB|XX00[12])/,
    "store_corrupt",
    "Check that the url names an Agentyard store, or restore it from a backup.",
  ],
  [
    /^(SQLITE_(CANTOPEN|READONLY|PERM|IOERR)|08|28|3D000|25P03|53300|57P|E[A-Z_]+ )|connection|timeout/i,
    "store_unavailable",
    "Check the url, its permissions and that the database is up, then try again.",
  ],
];

export function storeError(error: unknown): AgentyardError {
  if (AgentyardError.is(error)) return error;
  const message = messageOf(error) || codeOf(error);
  const [, code = "store_failed", advice = ""] =
    KINDS.find(([pattern]) => pattern.test(`${codeOf(error)} ${message}`)) ?? [];
  // An invalid URL's error holds the URL, password and all.
  const options = codeOf(error) === "ERR_INVALID_URL" ? undefined : { cause: error };
  return new AgentyardError(code, `The store failed: ${message}. ${advice}`.trim(), options);
}

export function notFound(what: string, id: string): AgentyardError {
  return new AgentyardError(
    `${what}_not_found`,
    `The store has no ${what} "${id}". Check the id against list().`,
  );
}

export function alreadyExists(what: string, id: string): AgentyardError {
  return new AgentyardError("already_exists", `The store already has the ${what} "${id}". Give another id.`);
}
