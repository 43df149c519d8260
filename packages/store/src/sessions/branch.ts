import {
  AgentyardError,
  type Message,
  type NativeLink,
  type SessionRecord,
  type ThreadRecord,
  type TodoItem,
} from "@agentyard/core/backend";
import { all, is } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import {
  insertSession,
  messageRow,
  ofTurns,
  readMessages,
  requireSession,
  requireThread,
  type SessionRow,
  toSaved,
  updateSession,
} from "./tables.js";
import type { SavedSession } from "./types.js";

/** The list as it stood when `kept` ended. One that `lost` never changed stands as it is. */
function todosAfter(kept: Message[], lost: Message[], current: TodoItem[]): TodoItem[] {
  if (!lost.some(({ type }) => type === "todo")) return current;
  return kept.findLast((message) => message.type === "todo")?.items ?? [];
}

/** Links that branch where `kept` ends, since the native conversations hold more. With no cursor to branch from, the engine replays. */
function linksAfter(kept: Message[]): Record<string, NativeLink> {
  const links = new Map<string, NativeLink>();
  for (const message of kept) {
    if (message.type !== "result" || message.native?.cursor === undefined) continue;
    links.set(message.backend, { ...message.native, lastTurnId: message.turnId, fork: true });
  }
  return Object.fromEntries(links);
}

function withThread(record: SessionRecord, thread: ThreadRecord, now: number): SessionRecord {
  return {
    ...record,
    updatedAt: now,
    threads: record.threads.map((one) => (one.name === thread.name ? thread : one)),
  };
}

async function save(tx: Transaction, verb: string, thread: string, row: SessionRow): Promise<SavedSession> {
  await updateSession(tx.db, row);
  tx.record(`session.${verb}`, { sessionId: row.record.id, thread }, { id: row.record.id });
  return toSaved(row);
}

export async function fork(
  tx: Transaction,
  id: string,
  copyId: string,
  turnId?: string,
): Promise<SavedSession> {
  const { record } = await requireSession(tx.db, id);
  let messages = await readMessages(tx.db, id);
  let { threads, thread: current } = record;
  if (turnId !== undefined) {
    // Forked threads share turn ids, so the current one has first call.
    const holders = messages.filter(({ message }) => message.turnId === turnId).map(({ thread }) => thread);
    if (holders.length === 0) {
      throw new AgentyardError(
        "turn_not_found",
        `The session has no turn "${turnId}". Take one from messages().`,
      );
    }
    const source = requireThread(record, holders.includes(current) ? current : holders[0]);
    const whole = messages.filter(({ thread }) => thread === source.name);
    messages = whole.slice(0, whole.findLastIndex(({ message }) => message.turnId === turnId) + 1);
    const bare = whole.map(({ message }) => message);
    const todos = todosAfter(bare.slice(0, messages.length), bare.slice(messages.length), source.todos);
    threads = [{ ...source, todos, archived: false }];
    current = source.name;
  }
  const copy: SessionRecord = {
    ...record,
    id: copyId,
    parentId: id,
    createdAt: tx.now,
    updatedAt: tx.now,
    thread: current,
    threads: threads.map((thread) => ({ ...thread, natives: {} })),
  };
  return insertSession(tx, "forked", copy, messages.map(messageRow));
}

export async function revert(
  tx: Transaction,
  id: string,
  turns: number,
  name?: string,
): Promise<SavedSession> {
  const row = await requireSession(tx.db, id);
  const thread = requireThread(row.record, name);
  const messages = (await readMessages(tx.db, id, thread.name)).map(({ message }) => message);
  const turnIds = [...new Set(messages.flatMap(({ turnId }) => turnId ?? []))];
  if (turns > turnIds.length) {
    throw new AgentyardError(
      "invalid_options",
      `Thread "${thread.name}" has ${turnIds.length} turn(s). Revert no more than that.`,
    );
  }
  const hidden = new Set(turnIds.slice(-turns));
  for (const conditions of ofTurns(id, thread.name, [...hidden])) {
    await tx.db.updateTable("agentyard_messages").set({ reverted: 1 }).where(all(conditions)).execute();
  }
  const kept = messages.filter(({ turnId = "" }) => !hidden.has(turnId));
  const lost = messages.filter(({ turnId = "" }) => hidden.has(turnId));
  const shorter = { ...thread, todos: todosAfter(kept, lost, thread.todos), natives: linksAfter(kept) };
  const { reverts } = row.extras;
  return save(tx, "reverted", thread.name, {
    ...row,
    record: withThread(row.record, shorter, tx.now),
    extras: {
      ...row.extras,
      reverts: reverts.some((one) => one.name === thread.name) ? reverts : [...reverts, thread],
    },
  });
}

export async function unrevert(tx: Transaction, id: string, name?: string): Promise<SavedSession> {
  const row = await requireSession(tx.db, id);
  const thread = requireThread(row.record, name);
  const before = row.extras.reverts.find((one) => one.name === thread.name);
  if (!before) {
    throw new AgentyardError(
      "not_reverted",
      `Thread "${thread.name}" has no reverted turns. A new turn discards them.`,
    );
  }
  const hidden = all([is("session_id", id), is("thread", thread.name), is("reverted", 1)]);
  await tx.db.updateTable("agentyard_messages").set({ reverted: 0 }).where(hidden).execute();
  return save(tx, "unreverted", thread.name, {
    ...row,
    record: withThread(row.record, { ...thread, todos: before.todos, natives: before.natives }, tx.now),
    extras: { ...row.extras, reverts: row.extras.reverts.filter((one) => one !== before) },
  });
}
