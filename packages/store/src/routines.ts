import { randomUUID } from "node:crypto";
import { defined, parseOptions } from "@agentyard/core/backend";
import { sql } from "kysely";
import { z } from "zod";
import type { Database } from "./database/database.js";
import type { Db } from "./database/engine.js";
import { alreadyExists } from "./database/errors.js";
import { decodeRows, inScope, is, Records } from "./database/records.js";
import { jsonObject, name, oneOrMany, type Page, pageFields, span, time } from "./input.js";
import { type Scope, scopeSchema } from "./scope.js";

const STATES = [
  "active",
  "running",
  "retry_waiting",
  "paused",
  "completed",
  "exhausted",
  "cancelled",
] as const;

export type RoutineState = (typeof STATES)[number];

export interface RoutineClaim {
  /** Proves the claim to `renew` and `settle`. */
  id: string;
  owner?: string;
  expiresAt: number;
  /** The state before the first claim, and again after a `settle` that names none. */
  previousState: RoutineState;
  /** How many claims before this one ran out unsettled. */
  takeovers: number;
}

export interface RoutineRecord {
  id: string;
  cursor: number;
  idempotencyKey?: string;
  state: RoutineState;
  /** It counts only while the state is `active` or `retry_waiting`. */
  nextDueAt?: number;
  claim?: RoutineClaim;
  scope: Scope;
  /** The scheduler's own: schedule, target, attempts, last result. */
  data: Record<string, unknown>;
  createdAt: number;
  updatedAt: number;
}

export interface RoutinePatch {
  state?: RoutineState;
  /** `null` clears it. */
  nextDueAt?: number | null;
  /** Replaces the keys that it has. */
  data?: Record<string, unknown>;
}

/** A function runs inside the transaction, on the latest record, and must be synchronous. */
export type RoutineChange = RoutinePatch | ((current: RoutineRecord) => RoutinePatch);

/** The records behind a scheduler. Nothing here runs anything. Leases go by the clock, whatever `at` says. */
export interface RoutineRecords {
  /** With a known `idempotencyKey`, gives that routine and changes nothing. */
  create(
    routine: Partial<Pick<RoutineRecord, "id" | "idempotencyKey" | "state" | "nextDueAt" | "scope" | "data">>,
  ): Promise<RoutineRecord>;
  get(id: string): Promise<RoutineRecord | undefined>;
  list(
    filter?: Page & { state?: RoutineState | RoutineState[]; idempotencyKey?: string; scope?: Scope },
  ): Promise<RoutineRecord[]>;
  /** Leaves a claim in place. */
  update(id: string, change: RoutineChange): Promise<RoutineRecord>;
  /** What `claim` would take, longest due first. */
  due(options?: { at?: number; limit?: number }): Promise<RoutineRecord[]>;
  /** The earliest due time or end of a lease. */
  nextDueAt(): Promise<number | undefined>;
  /**
   * Takes up to `limit` (default 1) routines that are due or whose lease has run out, and makes them `running`.
   * With `id`, only that one; `force` takes it in any state, due or not, unless a live claim holds it.
   */
  claim(options: {
    leaseMs: number;
    at?: number;
    limit?: number;
    owner?: string;
    id?: string;
    force?: boolean;
  }): Promise<(RoutineRecord & { claim: RoutineClaim })[]>;
  /** Gives the routine as it is now, or `undefined` if the claim is lost. */
  renew(id: string, claimId: string, leaseMs: number): Promise<RoutineRecord | undefined>;
  /** Ends the claim and applies the change. If the claim is lost, changes nothing and gives `undefined`. */
  settle(id: string, claimId: string, change: RoutineChange): Promise<RoutineRecord | undefined>;
  delete(id: string): Promise<boolean>;
  clear(): Promise<number>;
}

const records = new Records<RoutineRecord>("agentyard_routines", "routine", (routine) => {
  const { state, claim, nextDueAt = null } = routine;
  const waiting = state === "active" || state === "retry_waiting";
  return {
    idempotency_key: routine.idempotencyKey ?? null,
    state,
    due_at: waiting && !claim ? nextDueAt : null,
    lease_until: claim && (waiting || state === "running") ? claim.expiresAt : null,
  };
});

const state = z.enum(STATES);
const createSchema = z
  .strictObject({
    id: name,
    idempotencyKey: name,
    state,
    nextDueAt: time,
    scope: scopeSchema,
    data: jsonObject,
  })
  .partial();
const patchSchema = z
  .strictObject({ state, nextDueAt: time.nullable(), data: z.record(z.string(), z.unknown()) })
  .partial();
const filterSchema = z
  .strictObject({ state: oneOrMany(STATES), idempotencyKey: name, scope: scopeSchema, ...pageFields })
  .partial();
const dueSchema = z.strictObject({ at: time.optional(), limit: pageFields.limit });
const claimSchema = dueSchema
  .extend({ leaseMs: span, owner: name.optional(), id: name.optional(), force: z.boolean().optional() })
  .refine(({ id, force }) => !force || id !== undefined, "force needs an id");

function patched(routine: RoutineRecord, change: RoutineChange, now: number): RoutineRecord {
  const given = typeof change === "function" ? change(structuredClone(routine)) : change;
  const patch = parseOptions(patchSchema, given, "a routine's change");
  return {
    ...routine,
    state: patch.state ?? routine.state,
    nextDueAt: patch.nextDueAt === null ? undefined : (patch.nextDueAt ?? routine.nextDueAt),
    data: { ...routine.data, ...patch.data },
    updatedAt: now,
  };
}

async function findDue(
  db: Db,
  now: number,
  at: number,
  limit: number,
  id?: string,
): Promise<RoutineRecord[]> {
  const query = db
    .selectFrom("agentyard_routines")
    .select("data")
    .where(sql<boolean>`(due_at <= ${at} or lease_until <= ${now})`)
    .$if(id !== undefined, (one) => one.where("id", "=", id ?? ""));
  return decodeRows(
    await query.orderBy(sql`coalesce(due_at, lease_until)`).orderBy("seq").limit(limit).execute(),
  );
}

export function createRoutineRecords(database: Database): RoutineRecords {
  const whileClaimed = (
    verb: "renew" | "settle",
    id: string,
    claimId: string,
    change: (routine: RoutineRecord, claim: RoutineClaim, now: number) => RoutineRecord,
  ): Promise<RoutineRecord | undefined> =>
    database.write(`routines.${verb}`, { id }, async (tx) => {
      const routine = await records.get(tx.db, id);
      if (!routine?.claim || routine.claim.id !== claimId) return undefined;
      return records.save(
        tx,
        verb === "settle" ? "settled" : undefined,
        change(routine, routine.claim, tx.now),
      );
    });
  return {
    async create(routine) {
      const { id = randomUUID(), ...fields } = parseOptions(createSchema, routine, "routines.create()");
      return database.write("routines.create", { id }, async (tx) => {
        const key = fields.idempotencyKey;
        const [known] = key === undefined ? [] : await records.where(tx.db, [is("idempotency_key", key)]);
        if (known) return known;
        if (await records.get(tx.db, id)) throw alreadyExists("routine", id);
        const times = { createdAt: tx.now, updatedAt: tx.now };
        return records.insert(tx, "created", {
          id,
          state: "active",
          scope: {},
          data: {},
          ...defined(fields),
          ...times,
        });
      });
    },
    get: (id) => database.read((db) => records.get(db, id)),
    async list(filter = {}) {
      const { state, idempotencyKey, scope, ...page } = parseOptions(filterSchema, filter, "routines.list()");
      const conditions = [is("state", state), is("idempotency_key", idempotencyKey), ...inScope(scope)];
      return database.read((db) => records.list(db, page, conditions));
    },
    update: (id, change) =>
      database.write("routines.update", { id }, async (tx) =>
        records.save(tx, "updated", patched(await records.require(tx.db, id), change, tx.now)),
      ),
    async due(options = {}) {
      const { at = Date.now(), limit = 1000 } = parseOptions(dueSchema, options, "routines.due()");
      return database.read((db) => findDue(db, Date.now(), at, limit));
    },
    nextDueAt: () =>
      database.read(async (db) => {
        const { rows } = await sql<{ at: number | null }>`select min(at) as at from (
          select min(due_at) as at from agentyard_routines where due_at is not null union all
          select min(lease_until) from agentyard_routines where lease_until is not null) earliest`.execute(
          db,
        );
        return rows[0]?.at ?? undefined;
      }),
    async claim(options) {
      const {
        leaseMs,
        at,
        limit = 1,
        owner,
        id,
        force,
      } = parseOptions(claimSchema, options, "routines.claim()");
      return database.write("routines.claim", { owner }, async (tx) => {
        const found =
          force && id
            ? [await records.require(tx.db, id)]
            : await findDue(tx.db, tx.now, at ?? tx.now, limit, id);
        const claimed: (RoutineRecord & { claim: RoutineClaim })[] = [];
        for (const routine of found) {
          const last = routine.claim;
          if (last && last.expiresAt > tx.now) continue;
          const claim = defined({
            id: randomUUID(),
            owner,
            expiresAt: tx.now + leaseMs,
            previousState: routine.state === "running" ? (last?.previousState ?? "active") : routine.state,
            takeovers: last ? last.takeovers + 1 : 0,
          });
          const saved = await records.save(tx, "claimed", {
            ...routine,
            state: "running",
            claim,
            updatedAt: tx.now,
          });
          claimed.push({ ...saved, claim });
        }
        return claimed;
      });
    },
    async renew(id, claimId, leaseMs) {
      const lease = parseOptions(span, leaseMs, "routines.renew()");
      return whileClaimed("renew", id, claimId, (routine, claim, now) => ({
        ...routine,
        claim: { ...claim, expiresAt: now + lease },
      }));
    },
    settle: (id, claimId, change) =>
      whileClaimed("settle", id, claimId, (routine, claim, now) => {
        const next = patched(routine, change, now);
        return {
          ...next,
          state: next.state === "running" ? claim.previousState : next.state,
          claim: undefined,
        };
      }),
    delete: (id) =>
      database.write(
        "routines.delete",
        { id },
        async (tx) => (await records.delete(tx, "deleted", [is("id", String(id))])) > 0,
      ),
    clear: () => database.write("routines.clear", {}, (tx) => records.delete(tx, "deleted", [])),
  };
}
