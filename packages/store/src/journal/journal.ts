import { AgentyardError, abortSignal, deferred, onAbort, parseOptions } from "@agentyard/core/backend";
import { sql } from "kysely";
import { z } from "zod";
import type { Database } from "../database/database.js";
import type { Db } from "../database/engine.js";
import { all, type Conditions, compare, decodeRows, inScope, is, paged } from "../database/records.js";
import { cursor, json, name, names, type Page, pageFields, tags, time } from "../input.js";
import { type Scope, scopeSchema } from "../scope.js";
import { Values } from "../settings/values.js";

export interface JournalEntry<Payload = unknown> {
  /** Its id too. It rises in the order of commits. */
  cursor: number;
  type: string;
  at: number;
  scope: Scope;
  payload: Payload;
  tags: string[];
}

export interface JournalFilter {
  type?: string | string[];
  /** An entry must have all of them. */
  tags?: string[];
  scope?: Scope;
  /** From this time on. */
  since?: number;
  /** Before this time. */
  until?: number;
}

export interface JournalStreamOptions extends JournalFilter {
  /** Wait for new entries, until `signal` aborts or the store closes. Default false. */
  follow?: boolean;
  signal?: AbortSignal;
}

export interface Journal {
  append<Payload>(
    type: string,
    entry?: { payload?: Payload; tags?: string[]; scope?: Scope },
  ): Promise<JournalEntry<Payload>>;
  list(filter?: JournalFilter & Page): Promise<JournalEntry[]>;
  get(cursor: number): Promise<JournalEntry | undefined>;
  /** The last entry's cursor, or 0. */
  head(): Promise<number>;
  /** The entries after `cursor`, in order. */
  streamFrom(cursor?: number, options?: JournalStreamOptions): AsyncIterableIterator<JournalEntry>;
  /** Notes that `consumer` has handled all up to `cursor`. It never moves back. */
  ack(consumer: string, cursor: number): Promise<void>;
  /** Where `consumer` got to, or 0. */
  acked(consumer: string): Promise<number>;
  /** Deletes the entries older than `before`, audit included. Gives how many. */
  prune(options: { before: number }): Promise<number>;
}

const STREAM_PAGE = 500;

const filterFields = { type: names, tags, scope: scopeSchema, since: time, until: time };
const listSchema = z.strictObject({ ...filterFields, ...pageFields }).partial();
const streamSchema = z.strictObject({ ...filterFields, follow: z.boolean(), signal: abortSignal }).partial();
const appendSchema = z.strictObject({ payload: json, tags, scope: scopeSchema }).partial();
const acks = new Values<number>("ack");

async function readHead(db: Db): Promise<number> {
  const last = db.selectFrom("agentyard_journal").select("seq").orderBy("seq", "desc").limit(1);
  return (await last.executeTakeFirst())?.seq ?? 0;
}

async function readEntries(db: Db, filter: JournalFilter & Page, last?: number): Promise<JournalEntry[]> {
  const [tag, ...otherTags] = filter.tags ?? [];
  // Led by the first tag's index, a rare tag costs no scan of the journal.
  const seq = tag === undefined ? "entry.seq" : "tagged.seq";
  const tagged = sql.raw(tag === undefined ? "" : "agentyard_journal_tags tagged cross join");
  const conditions: Conditions = [
    tag === undefined ? undefined : sql`tagged.tag = ${tag} and entry.seq = tagged.seq`,
    ...otherTags.map(
      (other) =>
        sql<boolean>`exists (select 1 from agentyard_journal_tags t where t.tag = ${other} and t.seq = entry.seq)`,
    ),
    is("type", filter.type),
    ...inScope(filter.scope),
    compare("at", ">=", filter.since),
    compare("at", "<", filter.until),
    compare(seq, "<=", last),
    filter.since === undefined
      ? undefined
      : sql`${sql.ref(seq)} >= (select seq from agentyard_journal where clock >= ${filter.since} order by clock, seq limit 1)`,
  ];
  const query = sql<{
    data: string;
  }>`select data from ${tagged} agentyard_journal entry ${paged(filter, conditions, seq)}`;
  return decodeRows((await query.execute(db)).rows);
}

/** The caller must record an entry too, or the next would reuse a cursor. */
export async function deleteEntries(db: Db, conditions: Conditions): Promise<number> {
  const chosen = db.selectFrom("agentyard_journal").select("seq").where(all(conditions));
  await db.deleteFrom("agentyard_journal_tags").where("seq", "in", chosen).execute();
  return Number(
    (await db.deleteFrom("agentyard_journal").where(all(conditions)).executeTakeFirst()).numDeletedRows,
  );
}

async function* stream(
  database: Database,
  pollMs: number,
  start: number,
  { follow, signal, ...filter }: JournalStreamOptions,
): AsyncIterableIterator<JournalEntry> {
  const ended = (): boolean => signal?.aborted === true || (follow === true && database.closed);
  let wake = deferred();
  const stops = [database.onActivity(() => wake.resolve()), onAbort(signal, () => wake.resolve())];
  try {
    for (let after = start; !ended(); ) {
      wake = deferred();
      const reading = database.read(async (db) => {
        const head = await readHead(db);
        const page = { ...filter, cursor: after, limit: STREAM_PAGE };
        return { head, entries: head > after ? await readEntries(db, page, head) : [] };
      });
      const { head, entries } = await reading.catch((error: unknown) => {
        // A follower sits out an outage, and goes on from where it was.
        if (follow && AgentyardError.is(error, "store_unavailable")) return { head: after, entries: [] };
        throw error;
      });
      for (const entry of entries) {
        if (ended()) return;
        after = entry.cursor;
        yield entry;
      }
      if (entries.length === STREAM_PAGE) continue;
      if (!follow) return;
      after = Math.max(after, head);
      const timer = setTimeout(wake.resolve, pollMs);
      await wake.promise;
      clearTimeout(timer);
    }
  } finally {
    for (const stop of stops) stop();
  }
}

export function createJournal(database: Database, pollMs: number): Journal {
  return {
    async append<Payload>(type: string, entry: object = {}) {
      parseOptions(name, type, "the type in journal.append()");
      const { payload = null, tags, scope = {} } = parseOptions(appendSchema, entry, "journal.append()");
      return database.write(
        "journal.append",
        { type },
        (tx) => tx.record(type, scope, payload as Payload, tags),
        "journal",
      );
    },
    async list(filter = {}) {
      const parsed = parseOptions(listSchema, filter, "journal.list()");
      return database.read((db) => readEntries(db, parsed));
    },
    async get(at) {
      parseOptions(cursor, at, "journal.get()");
      return (await database.read((db) => readEntries(db, { cursor: at - 1, limit: 1 }, at)))[0];
    },
    head: () => database.read(readHead),
    streamFrom(start = 0, options = {}) {
      parseOptions(cursor, start, "the cursor in journal.streamFrom()");
      return stream(database, pollMs, start, parseOptions(streamSchema, options, "journal.streamFrom()"));
    },
    async ack(consumer, upTo) {
      parseOptions(z.object({ consumer: name, cursor }), { consumer, cursor: upTo }, "journal.ack()");
      // Not journalled: a consumer that acks every entry would never catch up.
      await database.write("journal.ack", { consumer }, async (tx) => {
        if (upTo > (await readHead(tx.db))) {
          throw new AgentyardError(
            "invalid_options",
            `The journal has not reached ${upTo}. Ack an entry's cursor.`,
          );
        }
        if (upTo > ((await acks.get(tx.db, consumer)) ?? 0)) await acks.put(tx, consumer, upTo, 0);
      });
    },
    acked: async (consumer) => (await database.read((db) => acks.get(db, consumer))) ?? 0,
    async prune(options) {
      const { before } = parseOptions(z.strictObject({ before: time }), options, "journal.prune()");
      return database.write(
        "journal.prune",
        { before },
        async (tx) => {
          const count = await deleteEntries(tx.db, [compare("at", "<", before)]);
          tx.record("journal.pruned", {}, { before, count });
          return count;
        },
        "first",
      );
    },
  };
}
