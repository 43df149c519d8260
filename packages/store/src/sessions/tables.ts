import type { Message, SessionRecord, StoredSession, ThreadRecord } from "@agentyard/core/backend";
import { AgentyardError, suggest } from "@agentyard/core/backend";
import type { Cell, Db, Row } from "../database/engine.js";
import { alreadyExists, notFound } from "../database/errors.js";
import { all, type Conditions, is } from "../database/records.js";
import { chunks, insertRows, type Transaction } from "../database/transaction.js";
import { encode } from "../input.js";
import type { SavedSession, SessionSummary } from "./types.js";

/** What the store adds to a session. The engine's writes replace the record, and leave this. */
interface Extras {
  summary?: SessionSummary;
  /** Each reverted thread, as it was before. */
  reverts: ThreadRecord[];
}

export interface SessionRow {
  cursor: number;
  lastMessage: number;
  extras: Extras;
  record: SessionRecord;
}

export type ThreadMessage = StoredSession["messages"][number];

export function decodeSession(row: Partial<Row>): SessionRow {
  return {
    cursor: Number(row.seq),
    lastMessage: Number(row.last_message),
    extras: JSON.parse(String(row.extras)) as Extras,
    record: JSON.parse(String(row.data)) as SessionRecord,
  };
}

export function toSaved({ record, cursor, extras: { summary, reverts } }: SessionRow): SavedSession {
  return { ...record, cursor, ...(summary && { summary }), reverted: reverts.map(({ name }) => name) };
}

export async function findSession(db: Db, id: string): Promise<SessionRow | undefined> {
  const row = await db
    .selectFrom("agentyard_sessions")
    .selectAll()
    .where("id", "=", String(id))
    .executeTakeFirst();
  return row && decodeSession(row);
}

export async function requireSession(db: Db, id: string): Promise<SessionRow> {
  const row = await findSession(db, id);
  if (!row) throw notFound("session", id);
  return row;
}

export function requireThread({ threads, thread: current }: SessionRecord, name = current): ThreadRecord {
  const thread = threads.find((one) => one.name === name);
  if (thread) return thread;
  const choices = suggest(
    name,
    threads.map((one) => one.name),
  );
  throw new AgentyardError("thread_not_found", `The session has no thread "${name}". ${choices}`);
}

function sessionColumns({ record, lastMessage, extras }: SessionRow): Record<string, Cell> {
  return {
    backend: record.backend,
    cwd: record.cwd,
    parent_id: record.parentId ?? null,
    updated_at: Math.round(record.updatedAt),
    last_message: lastMessage,
    extras: encode(extras),
    data: encode(record),
  };
}

export async function updateSession(db: Db, row: SessionRow): Promise<void> {
  await db.updateTable("agentyard_sessions").set(sessionColumns(row)).where("seq", "=", row.cursor).execute();
}

/** Everything of a message's row but its place. */
export function messageRow({ thread, message }: ThreadMessage): Record<string, Cell> {
  return { thread, turn_id: message.turnId ?? null, type: message.type, reverted: 0, data: encode(message) };
}

export function appendMessages(
  tx: Transaction,
  id: string,
  after: number,
  rows: Record<string, Cell>[],
): Promise<void> {
  return insertRows(
    tx,
    "agentyard_messages",
    rows.map((row, at) => ({ ...row, session_id: id, seq: after + at + 1 })),
  );
}

export async function insertSession(
  tx: Transaction,
  verb: string,
  record: SessionRecord,
  messages: Record<string, Cell>[],
  summary?: SessionSummary,
): Promise<SavedSession> {
  if (await findSession(tx.db, record.id)) throw alreadyExists("session", record.id);
  const { cursor } = tx.record(`session.${verb}`, { sessionId: record.id }, { id: record.id });
  const row = { cursor, record, lastMessage: messages.length, extras: { summary, reverts: [] } };
  await insertRows(tx, "agentyard_sessions", [{ seq: cursor, id: record.id, ...sessionColumns(row) }]);
  await appendMessages(tx, record.id, 0, messages);
  return toSaved(row);
}

export function visible(id: string, thread?: string): Conditions {
  return [is("session_id", String(id)), is("thread", thread), is("reverted", 0)];
}

export async function readMessages(db: Db, id: string, thread?: string): Promise<ThreadMessage[]> {
  const query = db
    .selectFrom("agentyard_messages")
    .select(["thread", "data"])
    .where(all(visible(id, thread)));
  return (await query.orderBy("seq").execute()).map((row) => ({
    thread: threadName(row.thread),
    message: JSON.parse(row.data) as Message,
  }));
}

/** The one column that is read back, so it undoes `storable`. */
export function threadName(cell: Cell | undefined): string {
  return String(cell).replace(/\uFFFF([0-9a-f]{1,4});/g, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** Conditions that together cover these turns. */
export function ofTurns(id: string, thread: string, turnIds: string[]): Conditions[] {
  return chunks(turnIds).map((part) => [is("session_id", id), is("thread", thread), is("turn_id", part)]);
}
