import { randomUUID } from "node:crypto";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { PolicyProfile } from "@agentyard/core";
import {
  AgentyardError,
  callback,
  defined,
  ignore,
  parseOptions,
  parsePolicyProfile,
  suggest,
} from "@agentyard/core/backend";
import type { RoutinePatch, RoutineRecord } from "@agentyard/store";
import PQueue from "p-queue";
import { z } from "zod";
import { checkStartOptions, DATA_KEYS, firstNotData, toData } from "../start-options.js";
import { assertOpen } from "../util/client-state.js";
import { clientAndStore, count, delay, jsonObject, leaseMs, name, prompt, time } from "../util/schemas.js";
import { dataOf, pendingRunId, toRoutine } from "./record.js";
import { RoutineRunner } from "./runner.js";
import { firstSlot, scheduleSchema } from "./schedule.js";
import type { RoutineDefinition, RoutineRun, Routines, RoutinesOptions } from "./types.js";

const EVERY_ROUTINE = { limit: 1_000_000 };
/** Missed slots of one routine that one `runDue` makes up for. */
const MAX_CATCH_UP = 1000;

export const routinesOptionsSchema = z.strictObject({
  ...clientAndStore,
  concurrency: count.default(4),
  leaseMs,
  policy: z
    .custom<string | PolicyProfile>((value) => typeof value === "string" || parsePolicyProfile(value))
    .optional(),
  sessionOptions: callback<RoutinesOptions["sessionOptions"]>().optional(),
});

const anyObject = z.record(z.string(), z.unknown());
const fieldsSchema = z.strictObject({
  name: name.optional(),
  schedule: scheduleSchema,
  target: z.discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("query"),
      prompt,
      session: z.union([name, anyObject], { error: "expected start options or a session's id" }).optional(),
      thread: name.optional(),
      stopAfter: z.boolean().optional(),
    }),
    z.strictObject({ type: z.literal("run") }),
  ]),
  payload: z.json().optional(),
  metadata: jsonObject.optional(),
  routing: anyObject.optional(),
  retry: z
    .strictObject({
      maxAttempts: count,
      backoffMs: delay,
      factor: z.number().min(1),
      maxBackoffMs: delay,
      onExhausted: z.enum(["continue", "stop"]),
    })
    .partial()
    .optional(),
  state: z.enum(["active", "paused"]).optional(),
});
const createSchema = fieldsSchema.extend({ id: name.optional(), idempotencyKey: name.optional() });
const updateSchema = fieldsSchema.partial();
const runDueSchema = z.strictObject({ at: time.optional() });

function cancelledError(id: string): AgentyardError {
  return new AgentyardError(
    "routine_cancelled",
    `The routine "${id}" is cancelled for good. Create another.`,
  );
}

/** A worker's own folder is another one. */
function withAbsoluteCwd<T extends Partial<RoutineDefinition>>(fields: T): T {
  const { target } = fields;
  if (target?.type !== "query" || typeof target.session !== "object" || !target.session.cwd) return fields;
  return {
    ...fields,
    target: { ...target, session: { ...target.session, cwd: resolve(target.session.cwd) } },
  };
}

function updated(
  current: RoutineRecord,
  fields: Partial<RoutineDefinition>,
  wanted: "active" | "paused" | undefined,
): RoutinePatch {
  if (current.state === "cancelled") throw cancelledError(current.id);
  const { revision, attempts } = dataOf(current);
  if (fields.schedule) {
    return {
      state: wanted ?? (current.state === "paused" ? "paused" : "active"),
      nextDueAt: firstSlot(fields.schedule, Date.now()),
      data: { ...fields, revision: revision + 1, attempts: 0, retrySlot: undefined },
    };
  }
  if (wanted && current.nextDueAt === undefined) {
    throw new AgentyardError(
      "invalid_options",
      `The routine "${current.id}" has ended. Give it a new schedule.`,
    );
  }
  const state = wanted === "active" && attempts > 0 ? "retry_waiting" : wanted;
  return { state, data: fields };
}

export function createRoutines(given: RoutinesOptions): Routines {
  const options = parseOptions(routinesOptionsSchema, given, "createRoutines()");
  const { client, store, concurrency } = options;
  const runner = new RoutineRunner(options);

  async function check(routine: RoutineDefinition, operation: string): Promise<void> {
    const { target, routing } = routine;
    const session = target.type === "query" ? target.session : undefined;
    if (typeof session === "string" && !(await store.sessions.get(session)) && !client.session(session)) {
      throw new AgentyardError("session_not_found", `There is no session "${session}". Start it first.`);
    }
    const start = { routing, ...(typeof session === "object" && session) };
    const key = firstNotData(start) ?? firstNotData({ routing });
    if (key) {
      throw new AgentyardError(
        "invalid_options",
        `A routine cannot store the session option "${key}". Functions and secrets come from sessionOptions, ` +
          `and a known session is named as session: "its id". ${suggest(key, DATA_KEYS)}`,
      );
    }
    await checkStartOptions(client, store, defined(start));
    // With PostgreSQL the folder may be on a worker only.
    if (start.cwd && store.dialect === "sqlite" && !(await stat(start.cwd).catch(ignore))?.isDirectory())
      throw new AgentyardError(
        "cwd_not_found",
        `There is no folder ${start.cwd}. Create it, or name another cwd.`,
      );
    await runner.checkPolicy(routine, operation);
  }

  async function require(id: string): Promise<RoutineRecord> {
    const record = await store.routines.get(id);
    if (record) return record;
    throw new AgentyardError(
      "routine_not_found",
      `There is no routine "${id}". list() gives those there are.`,
    );
  }

  async function runSlots(record: RoutineRecord, at: number | undefined, ran: RoutineRun[]): Promise<void> {
    const until = at ?? Date.now();
    if (!(await runner.canRun(record))) return;
    for (let slots = 0; slots < MAX_CATCH_UP; slots++) {
      const run = await runner.run(record.id, { at });
      if (!run) return;
      ran.push(run);
      if (run.routine.state !== "active" || (run.routine.nextDueAt ?? Infinity) > until) return;
    }
  }

  async function cancelRun(record: RoutineRecord): Promise<void> {
    const runId = pendingRunId(record);
    if (!record.claim || !(await store.runs.get(runId))) return;
    await store.runs.settle(runId, { status: "cancelled", error: "The routine was cancelled." });
  }

  return {
    async create(routine) {
      const { id, idempotencyKey, state, ...parsed } = parseOptions(
        createSchema,
        routine,
        "routines.create()",
      );
      const fields = parsed as RoutineDefinition;
      const nextDueAt = firstSlot(fields.schedule, Date.now());
      await check(fields, "create");
      const counters = { series: randomUUID(), revision: 0, attempts: 0, runCount: 0 };
      const data = { ...toData(withAbsoluteCwd(fields)), ...counters };
      return toRoutine(await store.routines.create(defined({ id, idempotencyKey, state, nextDueAt, data })));
    },
    async update(id, patch) {
      const { state, ...parsed } = parseOptions(updateSchema, patch, "routines.update()");
      const fields = defined(parsed) as Partial<RoutineDefinition>;
      const merged = { ...dataOf(await require(id)), ...fields };
      // A routine whose session or backend has gone can still be paused.
      await (fields.target || fields.routing
        ? check(merged, "update")
        : runner.checkPolicy(merged, "update"));
      const stored = toData(withAbsoluteCwd(fields));
      return toRoutine(await store.routines.update(id, (current) => updated(current, stored, state)));
    },
    async cancel(id) {
      const record = await store.routines.update(id, ({ state }) =>
        state === "completed" || state === "exhausted" ? {} : { state: "cancelled", nextDueAt: null },
      );
      await cancelRun(record);
      return toRoutine(record);
    },
    async get(id) {
      const record = await store.routines.get(id);
      return record && toRoutine(record);
    },
    list: async (filter) => (await store.routines.list(filter)).map(toRoutine),
    due: async (filter) => (await store.routines.due(filter)).map(toRoutine),
    nextDueAt: () => store.routines.nextDueAt(),
    async runDue(filter = {}) {
      const { at } = parseOptions(runDueSchema, filter, "routines.runDue()");
      const queue = new PQueue({ concurrency });
      const ran: RoutineRun[] = [];
      const due = await store.routines.due({ at, ...EVERY_ROUTINE });
      // Each is claimed only when there is room for it, so that other callers can take the rest.
      const ends = await Promise.allSettled(due.map((record) => queue.add(() => runSlots(record, at, ran))));
      const fault = ends.find((end) => end.status === "rejected");
      if (fault) throw fault.reason;
      return ran;
    },
    async runNow(id) {
      if ((await require(id)).state === "cancelled") throw cancelledError(id);
      const run = await runner.run(id, { force: true });
      if (run) return run;
      await assertOpen(client);
      throw new AgentyardError(
        "routine_running",
        `Another caller is running "${id}". Try again when it has ended.`,
      );
    },
    async clear() {
      const records = await store.routines.list(EVERY_ROUTINE);
      const cleared = await store.routines.clear();
      await Promise.all(records.map(cancelRun));
      return cleared;
    },
  };
}
