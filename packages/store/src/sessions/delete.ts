import { sql } from "kysely";
import type { Database } from "../database/database.js";
import { all, is } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { deleteEntries } from "../journal/journal.js";
import { unindex } from "../search/text-index.js";

async function deleteAll(tx: Transaction, id: string, keepJournal: boolean): Promise<boolean> {
  const { db } = tx;
  const own = [is("session_id", id)];
  // A run may have joined the session after its steps and artifacts began.
  const ownRuns = sql`run_id in (select id from agentyard_runs where session_id = ${id})`;
  let count = 0;
  for (const conditions of [own, [sql<boolean>`session_id is null and ${ownRuns}`]]) {
    if (!keepJournal) count += await deleteEntries(db, conditions);
    for (const table of ["agentyard_artifacts", "agentyard_memories"] as const)
      await unindex(db, table, conditions);
    for (const table of ["artifacts", "memories", "shares", "routines"] as const) {
      const gone = await db.deleteFrom(`agentyard_${table}`).where(all(conditions)).executeTakeFirst();
      count += Number(gone.numDeletedRows);
    }
  }
  await db
    .deleteFrom("agentyard_steps")
    .where(all([sql`${ownRuns}`]))
    .execute();
  await db.deleteFrom("agentyard_messages").where(all(own)).execute();
  count += Number((await db.deleteFrom("agentyard_runs").where(all(own)).executeTakeFirst()).numDeletedRows);
  const found =
    (await db.deleteFrom("agentyard_sessions").where("id", "=", id).executeTakeFirst()).numDeletedRows > 0;
  if (found || count > 0) tx.record("session.deleted", {}, { id });
  return found;
}

/** Forks and child sessions are sessions of their own, and stay. */
export function deleteSession(database: Database, id: string, keepJournal: boolean): Promise<boolean> {
  return database.write(
    "sessions.delete",
    { sessionId: id },
    (tx) => deleteAll(tx, String(id), keepJournal),
    "first",
  );
}
