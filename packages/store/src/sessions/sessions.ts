import { randomUUID } from "node:crypto";
import type { Client, Message, RedactorOptions, Session } from "@agentyard/core";
import { asRecord, parseOptions } from "@agentyard/core/backend";
import { sql } from "kysely";
import { z } from "zod";
import type { Database } from "../database/database.js";
import type { Row } from "../database/engine.js";
import { compare, is, paged } from "../database/records.js";
import { name, names, pageFields, secretsSchema, span, time } from "../input.js";
import { fork, revert, unrevert } from "./branch.js";
import { deleteSession } from "./delete.js";
import { readShare, setNativeShare, share, unshare } from "./share.js";
import { summarize } from "./summarize.js";
import { decodeSession, findSession, requireSession, threadName, toSaved, visible } from "./tables.js";
import type { Sessions } from "./types.js";

const thread = z.string().optional();
const native = z.custom<Session>((value) => "raw" in asRecord(value), "expected an open session");
const listSchema = z
  .strictObject({
    backend: names,
    cwd: z.string(),
    parentId: z.string().nullable(),
    since: time,
    until: time,
    ...pageFields,
  })
  .partial();
const messagesSchema = z.strictObject({ type: names, thread, turnId: z.string(), ...pageFields }).partial();
const forkSchema = z.strictObject({ id: name, turnId: z.string() }).partial();
const revertSchema = z.strictObject({ turns: z.int().min(1), thread });
const summarizeSchema = z.strictObject({
  client: z.custom<Client>((value) => "startSession" in asRecord(value), "expected a client"),
  thread,
  session: z.record(z.string(), z.unknown()).optional(),
  instructions: z.string().min(1).optional(),
  maxCharacters: z.int().min(100).optional(),
});
const shareSchema = z
  .strictObject({ thread, ttlMs: span, secrets: secretsSchema, native })
  .partial()
  .refine(
    (options) => !options.native || Object.keys(options).length === 1,
    "a native share takes no other option",
  );
const unshareSchema = z.strictObject({ token: z.string(), native }).partial();
const sourceSchema = z.union([z.string(), z.instanceof(Uint8Array), z.strictObject({ path: z.string() })], {
  error: "expected the export as text, as bytes or as { path }",
});
const importSchema = z.strictObject({ id: name, cwd: z.string().min(1) }).partial();

export function createSessions(database: Database, secrets: RedactorOptions): Sessions {
  const shareSession = async (id: string, options: object = {}): Promise<object> => {
    const { native, ...snapshot } = parseOptions(shareSchema, options, "sessions.share()");
    return native
      ? { url: await setNativeShare(database, id, native, true) }
      : share(database, secrets, id, snapshot);
  };
  return {
    async list(filter = {}) {
      const { backend, cwd, parentId, since, until, ...page } = parseOptions(
        listSchema,
        filter,
        "sessions.list()",
      );
      const rest = paged(page, [
        is("backend", backend),
        is("cwd", cwd),
        is("parent_id", parentId),
        compare("updated_at", ">=", since),
        compare("updated_at", "<", until),
      ]);
      const { rows } = await database.read((db) =>
        sql<Row>`select * from agentyard_sessions ${rest}`.execute(db),
      );
      return rows.map((row) => toSaved(decodeSession(row)));
    },
    async get(id) {
      const row = await database.read((db) => findSession(db, id));
      return row && toSaved(row);
    },
    async messages(id, filter = {}) {
      const { type, thread, turnId, ...page } = parseOptions(messagesSchema, filter, "sessions.messages()");
      const rest = paged(page, [...visible(id, thread), is("type", type), is("turn_id", turnId)]);
      return database.read(async (db) => {
        const { rows } = await sql<Row>`select seq, thread, data from agentyard_messages ${rest}`.execute(db);
        if (rows.length === 0) await requireSession(db, id);
        return rows.map((row) => ({
          ...(JSON.parse(row.data) as Message),
          cursor: row.seq,
          thread: threadName(row.thread),
        }));
      });
    },
    async delete(id, options = {}) {
      const schema = z.strictObject({ keepJournal: z.boolean().default(false) });
      return deleteSession(database, id, parseOptions(schema, options, "sessions.delete()").keepJournal);
    },
    async fork(id, options = {}) {
      const { id: copyId = randomUUID(), turnId } = parseOptions(forkSchema, options, "sessions.fork()");
      return database.write("sessions.fork", { sessionId: id }, (tx) => fork(tx, id, copyId, turnId));
    },
    async revert(id, options) {
      const { turns, thread } = parseOptions(revertSchema, options, "sessions.revert()");
      return database.write("sessions.revert", { sessionId: id }, (tx) => revert(tx, id, turns, thread));
    },
    async unrevert(id, options = {}) {
      const parsed = parseOptions(z.strictObject({ thread }), options, "sessions.unrevert()");
      return database.write("sessions.unrevert", { sessionId: id }, (tx) => unrevert(tx, id, parsed.thread));
    },
    summarize: async (id, options) =>
      summarize(database, id, parseOptions(summarizeSchema, options, "sessions.summarize()")),
    share: shareSession as Sessions["share"],
    shared: (token) => readShare(database, token),
    async unshare(id, options = {}) {
      const { native, token } = parseOptions(unshareSchema, options, "sessions.unshare()");
      if (!native) return unshare(database, id, token);
      await setNativeShare(database, id, native, false);
      return 1;
    },
    export: async (id) => (await import("./transfer.js")).exportSession(database, id),
    async import(source, options = {}) {
      parseOptions(sourceSchema, source, "sessions.import()");
      const parsed = parseOptions(importSchema, options, "sessions.import()");
      return (await import("./transfer.js")).importSession(database, source, parsed);
    },
  };
}
