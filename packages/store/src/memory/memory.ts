import { randomUUID } from "node:crypto";
import { defined, parseOptions } from "@agentyard/core/backend";
import { sql } from "kysely";
import { z } from "zod";
import { searchLimit, sourcesSchema } from "../artifacts.js";
import type { Database } from "../database/database.js";
import type { Db } from "../database/engine.js";
import { notFound } from "../database/errors.js";
import { all, type Conditions, compare, decodeRows, inScope, is, Records } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { jsonObject, name, names, pageFields, span, tags, time } from "../input.js";
import { analyze, hasTags, marker, type Ranked, search, tagsColumn, unindex } from "../search/text-index.js";
import { memoryMiddleware } from "./middleware.js";
import { enclosingKeys, fieldMarkers, memoryScopeSchema, scopeKey } from "./scope.js";
import type { Memory, MemoryFilter, MemoryRecord } from "./types.js";

const TABLE = "agentyard_memories";
const PINNED = marker("pinned");
const SALIENT = marker("salient");

const boostOf = ({ salience, pinned }: Pick<MemoryRecord, "salience" | "pinned">): number =>
  0.75 + salience / 2 + (pinned ? 0.6 : 0);

const records = new Records<MemoryRecord>(TABLE, "memory", (memory) => ({
  namespace: memory.scope.namespace ?? null,
  scope_key: scopeKey(memory.scope),
  kind: memory.kind,
  tags: tagsColumn(memory.tags),
  pinned: Number(memory.pinned),
  priority: boostOf(memory),
  expires_at: memory.pinned ? null : (memory.expiresAt ?? null),
}));

const inputSchema = z.strictObject({
  id: name.optional(),
  content: z.string().max(100_000).regex(/\S/, "give some text to remember"),
  kind: name.default("fact"),
  tags: tags.default([]),
  salience: z.number().min(0).max(1).default(0.5),
  pinned: z.boolean().default(false),
  sources: sourcesSchema.default([]),
  metadata: jsonObject.default({}),
  ttlMs: span.optional(),
});
const filterSchema = z.strictObject({ kind: names, tags, pinned: z.boolean() }).partial();
const recallSchema = filterSchema.extend({ limit: searchLimit });
const searchSchema = recallSchema.extend({ scope: memoryScopeSchema.default({}) });
const listSchema = filterSchema.extend({ ...pageFields, scope: memoryScopeSchema.default({}) });

function conditionsOf({ kind, tags, pinned }: MemoryFilter, scope: MemoryRecord["scope"] = {}): Conditions {
  return [
    is("namespace", scope.namespace),
    ...inScope(scope),
    sql`(expires_at is null or expires_at > ${Date.now()})`,
    is("kind", kind),
    is("pinned", pinned === undefined ? undefined : Number(pinned)),
    ...hasTags(tags),
  ];
}

async function findLive(db: Db, id: string): Promise<MemoryRecord | undefined> {
  return (await records.where(db, [is("id", String(id)), ...conditionsOf({})]))[0];
}

async function write(
  tx: Transaction,
  verb: string,
  memory: Omit<MemoryRecord, "cursor">,
  cursor: number | undefined,
): Promise<MemoryRecord> {
  const markers = [scopeKey(memory.scope), ...fieldMarkers(memory.scope)];
  if (memory.pinned) markers.push(PINNED);
  if (memory.salience > 0.5) markers.push(SALIENT);
  const text = analyze(TABLE, {
    heading: memory.tags.join(" "),
    body: memory.content,
    boost: boostOf(memory),
    markers,
  });
  const saved =
    cursor === undefined
      ? await records.insert(tx, verb, memory, text.columns)
      : await records.save(tx, verb, { ...memory, cursor }, text.columns);
  await text.index(tx, saved.cursor, cursor !== undefined);
  return saved;
}

async function remove(tx: Transaction, verb: string, conditions: Conditions): Promise<number> {
  await unindex(tx.db, TABLE, conditions);
  return records.delete(tx, verb, conditions);
}

async function foremost(
  db: Db,
  keys: string[],
  filter: MemoryFilter,
  limit: number,
): Promise<Ranked<MemoryRecord>[]> {
  // The bound lets the index skip all that is not pinned.
  const floor = filter.pinned ? boostOf({ salience: 0, pinned: true }) : undefined;
  const rows = await db
    .selectFrom(TABLE)
    .select("data")
    .where(all([is("scope_key", keys), compare("priority", ">=", floor), ...conditionsOf(filter)]))
    .orderBy("priority", "desc")
    .orderBy("seq", "desc")
    .limit(limit)
    .execute();
  return decodeRows<MemoryRecord>(rows).map((memory) => ({ ...memory, score: boostOf(memory) }));
}

export function createMemory(database: Database): Memory {
  const find = (
    query: string,
    within: string[][],
    conditions: Conditions,
    limit: number,
  ): Promise<Ranked<MemoryRecord>[]> => {
    const text = { query, limit, within, conditions, favoured: [PINNED, SALIENT] };
    return database.read((db) => search<MemoryRecord>(database.engine, db, TABLE, text));
  };
  const setPinned = (verb: "pin" | "unpin", id: string): Promise<MemoryRecord> =>
    database.write(`memory.${verb}`, { id }, async (tx) => {
      const memory = await findLive(tx.db, id);
      if (!memory) throw notFound("memory", id);
      return write(tx, `${verb}ned`, { ...memory, pinned: verb === "pin", updatedAt: tx.now }, memory.cursor);
    });
  const memory: Memory = {
    async remember(where, input) {
      const scope = parseOptions(memoryScopeSchema, where, "the scope in memory.remember()");
      const { id, ttlMs, ...fields } = parseOptions(inputSchema, input, "memory.remember()");
      return database.write("memory.remember", scope, async (tx) => {
        const old = id === undefined ? undefined : await records.get(tx.db, id);
        const times = defined({
          createdAt: old?.createdAt ?? tx.now,
          updatedAt: tx.now,
          expiresAt: ttlMs && tx.now + ttlMs,
        });
        return write(tx, "remembered", { id: id ?? randomUUID(), scope, ...fields, ...times }, old?.cursor);
      });
    },
    async recall(where, query = "", options = {}) {
      const keys = enclosingKeys(parseOptions(memoryScopeSchema, where, "the scope in memory.recall()"));
      parseOptions(z.string(), query, "the query in memory.recall()");
      const { limit, ...filter } = parseOptions(recallSchema, options, "memory.recall()");
      return query.trim()
        ? find(query, [keys], [is("scope_key", keys), ...conditionsOf(filter)], limit)
        : database.read((db) => foremost(db, keys, filter, limit));
    },
    async search(query, options = {}) {
      parseOptions(z.string(), query, "the query in memory.search()");
      const { limit, scope, ...filter } = parseOptions(searchSchema, options, "memory.search()");
      return find(
        query,
        fieldMarkers(scope).map((one) => [one]),
        conditionsOf(filter, scope),
        limit,
      );
    },
    get: (id) => database.read((db) => findLive(db, id)),
    async list(options = {}) {
      const { scope, ...filter } = parseOptions(listSchema, options, "memory.list()");
      const conditions = conditionsOf(filter, scope);
      return database.read((db) => records.list(db, filter, conditions));
    },
    forget: (id) =>
      database.write(
        "memory.forget",
        { id },
        async (tx) => (await remove(tx, "forgotten", [is("id", String(id))])) > 0,
      ),
    pin: (id) => setPinned("pin", id),
    unpin: (id) => setPinned("unpin", id),
    async expire(options = {}) {
      const { at } = parseOptions(z.strictObject({ at: time.optional() }), options, "memory.expire()");
      return database.write("memory.expire", {}, (tx) =>
        remove(tx, "expired", [compare("expires_at", "<=", at ?? tx.now)]),
      );
    },
    middleware: (options = {}) => memoryMiddleware(memory, options),
  };
  return memory;
}
