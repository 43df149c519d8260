import type { SessionChange, StoredSession } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { all, is } from "../database/records.js";
import { plain } from "../input.js";
import {
  appendMessages,
  findSession,
  insertSession,
  messageRow,
  ofTurns,
  readMessages,
  updateSession,
} from "./tables.js";

export function loadSession(database: Database, id: string): Promise<StoredSession | undefined> {
  return database.snapshot(async (db) => {
    const row = await findSession(db, id);
    return row && { session: row.record, messages: await readMessages(db, id) };
  });
}

/** Applies what the engine reports of a live session. */
export async function recordChange(database: Database, change: SessionChange): Promise<void> {
  const record = plain(change.session);
  const dropped = plain(change.dropTurns);
  const messages = change.append.map(messageRow);
  const { id } = record;
  await database.write("sessions.record", { sessionId: id, messages: messages.length }, async (tx) => {
    const old = await findSession(tx.db, id);
    if (!old) return void (await insertSession(tx, "created", record, messages));

    const doomed = dropped ? ofTurns(id, dropped.thread, dropped.turnIds) : [];
    // A thread that moves on has no place left for its reverted turns.
    const moved = new Set([dropped?.thread, ...messages.map(({ thread }) => thread)]);
    for (const { name } of old.extras.reverts) {
      if (moved.has(name)) doomed.push([is("session_id", id), is("thread", name), is("reverted", 1)]);
    }
    for (const conditions of doomed)
      await tx.db.deleteFrom("agentyard_messages").where(all(conditions)).execute();

    await appendMessages(tx.db, id, old.lastMessage, messages);
    const extras = { ...old.extras, reverts: old.extras.reverts.filter(({ name }) => !moved.has(name)) };
    await updateSession(tx.db, {
      cursor: old.cursor,
      record,
      extras,
      lastMessage: old.lastMessage + messages.length,
    });
    const payload = { id, messages: messages.length, droppedTurns: dropped?.turnIds.length ?? 0 };
    tx.record("session.updated", { sessionId: id, thread: record.thread }, payload);
  });
}
