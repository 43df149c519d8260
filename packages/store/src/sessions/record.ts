import type { SessionChange, SessionRecord, StoredSession } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { all, is } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { plain } from "../input.js";
import {
  appendMessages,
  findSession,
  insertSession,
  messageRow,
  ofTurns,
  readMessages,
  type SessionRow,
  updateSession,
} from "./tables.js";

export function loadSession(database: Database, id: string): Promise<StoredSession | undefined> {
  return database.snapshot(async (db) => {
    const row = await findSession(db, id);
    return row && { session: row.record, messages: await readMessages(db, id) };
  });
}

type MessageRow = ReturnType<typeof messageRow>;

/** A write that reported no success. It may have committed all the same, if its connection dropped just then. */
interface Attempt {
  messages: MessageRow[];
  lastMessage: number;
}

function hasLanded(attempt: Attempt, lastMessage: number, retry: MessageRow[]): boolean {
  if (attempt.messages.length === 0 || attempt.lastMessage !== lastMessage) return false;
  return attempt.messages.every(({ data }, at) => data === retry[at]?.data);
}

/** Applies what the engine reports of live sessions. The engine sends a failed change again, with any newer messages. */
export function createRecorder(database: Database): (change: SessionChange) => Promise<void> {
  const attempts = new Map<string, Attempt[]>();
  return async (change) => {
    const record = plain(change.session);
    const dropped = plain(change.dropTurns);
    const messages = change.append.map(messageRow);
    const { id } = record;
    await database.write("sessions.record", { sessionId: id, messages: messages.length }, async (tx) => {
      const old = await findSession(tx.db, id);
      const last = old?.lastMessage ?? 0;
      const landed = attempts.get(id)?.find((attempt) => hasLanded(attempt, last, messages));
      const fresh = messages.slice(landed?.messages.length ?? 0);
      const attempt = { messages, lastMessage: last + fresh.length };
      attempts.set(id, landed ? [landed, attempt] : [attempt]);
      if (old) await applyChange(tx, old, record, landed ? undefined : dropped, fresh);
      else await insertSession(tx, "created", record, messages);
    });
    attempts.delete(id);
  };
}

async function applyChange(
  tx: Transaction,
  old: SessionRow,
  record: SessionRecord,
  dropped: SessionChange["dropTurns"],
  messages: MessageRow[],
): Promise<void> {
  const { id } = record;
  const doomed = dropped ? ofTurns(id, dropped.thread, dropped.turnIds) : [];
  // A thread that moves on has no place left for its reverted turns.
  const moved = new Set([dropped?.thread, ...messages.map(({ thread }) => thread)]);
  for (const { name } of old.extras.reverts) {
    if (moved.has(name)) doomed.push([is("session_id", id), is("thread", name), is("reverted", 1)]);
  }
  for (const conditions of doomed)
    await tx.db.deleteFrom("agentyard_messages").where(all(conditions)).execute();

  await appendMessages(tx, id, old.lastMessage, messages);
  const extras = { ...old.extras, reverts: old.extras.reverts.filter(({ name }) => !moved.has(name)) };
  await updateSession(tx.db, {
    cursor: old.cursor,
    record,
    extras,
    lastMessage: old.lastMessage + messages.length,
  });
  const payload = { id, messages: messages.length, droppedTurns: dropped?.turnIds.length ?? 0 };
  tx.record("session.updated", { sessionId: id, thread: record.thread }, payload);
}
