import { createHash, randomBytes } from "node:crypto";
import { Redactor, type RedactorOptions, type Session } from "@agentyard/core";
import { AgentyardError, asRecord, asString, defined } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { compare, is, Records, type Scoped } from "../database/records.js";
import { readMessages, requireSession, requireThread } from "./tables.js";
import type { SharedSession, ShareOptions } from "./types.js";

const records = new Records<Scoped & { snapshot: SharedSession }>(
  "agentyard_shares",
  "share",
  ({ snapshot }) => ({
    expires_at: snapshot.expiresAt ?? null,
  }),
);

const hashOf = (token: string): string => createHash("sha256").update(String(token)).digest("hex");

export async function share(
  database: Database,
  secrets: RedactorOptions,
  id: string,
  options: ShareOptions,
): Promise<{ token: string; expiresAt?: number }> {
  const token = randomBytes(32).toString("base64url");
  const { record, thread, all } = await database.snapshot(async (db) => {
    const { record } = await requireSession(db, id);
    const thread = requireThread(record, options.thread);
    return { record, thread, all: await readMessages(db, id, thread.name) };
  });
  // Wire events and system notices describe the machine, not the conversation.
  const messages = all
    .map(({ message }) => (message.type === "result" ? defined({ ...message, native: undefined }) : message))
    .filter(({ type }) => type !== "raw" && type !== "system");
  const redactor = new Redactor({
    keys: [...(secrets.keys ?? []), ...(options.secrets?.keys ?? [])],
    values: [...(secrets.values ?? []), ...(options.secrets?.values ?? [])],
  }).learn([record.metadata, messages]);
  const content = redactor.value({
    backend: record.backend,
    thread: thread.name,
    messages,
    todos: thread.todos,
  });
  return database.write("sessions.share", { sessionId: id }, async (tx) => {
    await requireSession(tx.db, id);
    await records.delete(tx, "expired", [is("session_id", id), compare("expires_at", "<=", tx.now)]);
    const expiresAt = options.ttlMs && tx.now + options.ttlMs;
    const snapshot = { ...content, sharedAt: tx.now, expiresAt };
    await records.insert(tx, "created", {
      id: hashOf(token),
      scope: { sessionId: id, thread: thread.name },
      snapshot,
    });
    return defined({ token, expiresAt });
  });
}

export async function readShare(database: Database, token: string): Promise<SharedSession | undefined> {
  const snapshot = (await database.read((db) => records.get(db, hashOf(token))))?.snapshot;
  return (snapshot?.expiresAt ?? Infinity) > Date.now() ? snapshot : undefined;
}

export function unshare(database: Database, id: string, token?: string): Promise<number> {
  const conditions = [
    is("session_id", String(id)),
    is("id", token === undefined ? undefined : hashOf(token)),
  ];
  return database.write("sessions.unshare", { sessionId: id }, (tx) =>
    records.delete(tx, "revoked", conditions),
  );
}

/** OpenCode's route is the only one there is. Gives the public address, if there now is one. */
export async function setNativeShare(
  database: Database,
  id: string,
  session: Session,
  shared: boolean,
): Promise<string | undefined> {
  if (session.id !== id) {
    throw new AgentyardError(
      "invalid_options",
      `native must be the open session "${id}". Get it with client.resumeSession().`,
    );
  }
  const unsupported = (why: string, cause?: unknown): AgentyardError =>
    new AgentyardError(
      "unsupported",
      `"${session.backend}" did not change its native share: ${why} Leave out native to use a snapshot.`,
      { cause },
    );
  const { nativeId } = session.info();
  if (nativeId === undefined) throw unsupported("it has no conversation of its own yet.");
  const route = `${shared ? "POST" : "DELETE"} /session/${encodeURIComponent(nativeId)}/share`;
  const answer = await session.raw.request(route).catch((error: unknown) => {
    if (AgentyardError.is(error, "session_closed")) throw error;
    throw unsupported(`it has no such feature, or it refused (${asString(asRecord(error).message)}).`, error);
  });
  const url = asString(asRecord(asRecord(answer).share).url);
  if (shared ? url === undefined : asRecord(answer).id !== nativeId)
    throw unsupported("it has no such feature.");
  const type = shared ? "share.published" : "share.withdrawn";
  await database.write("sessions.shareNative", { sessionId: id, shared }, (tx) =>
    tx.record(type, { sessionId: id }, { id, backend: session.backend }),
  );
  return url;
}
