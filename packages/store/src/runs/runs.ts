import { randomUUID } from "node:crypto";
import type { Failure, Usage } from "@agentyard/core";
import {
  AgentyardError,
  asRecord,
  asString,
  defined,
  mergeDeep,
  messageOf,
  parseOptions,
} from "@agentyard/core/backend";
import { z } from "zod";
import type { Database } from "../database/database.js";
import type { Db } from "../database/engine.js";
import { alreadyExists } from "../database/errors.js";
import { compare, inScope, is, Records } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { json, jsonObject, name, names, oneOrMany, pageFields, span } from "../input.js";
import { inherit, type Scope, scopeSchema } from "../scope.js";
import type { Run, RunError, RunOutcome, RunStep, Runs } from "./types.js";

const runRecords = new Records<Run>("agentyard_runs", "run", (run) => ({
  kind: run.kind,
  status: run.status,
  parent_id: run.parentId ?? null,
  lease_until: run.leaseUntil ?? null,
}));
const stepRecords = new Records<RunStep>("agentyard_steps", "step", ({ status }) => ({ status }));

/** An `Error` is empty as JSON. */
function toRunError(error: unknown): RunError {
  const { code, category, retryAfterMs } = asRecord(error) as Partial<Failure>;
  return defined({
    message: asString(asRecord(error).message) ?? messageOf(error),
    code,
    category,
    retryAfterMs,
  });
}

const usage = jsonObject as unknown as z.ZodType<Usage>;
const status = oneOrMany(["running", "completed", "failed", "cancelled"]);
const stepFields = { id: name, kind: name, name: z.string(), input: json, metadata: jsonObject };
const stepSchema = z.strictObject(stepFields).partial();
const startSchema = z
  .strictObject({ ...stepFields, parentId: name, scope: scopeSchema, leaseMs: span })
  .partial();
const updateSchema = z.strictObject({ metadata: jsonObject, usage, scope: scopeSchema }).partial();
const stepFilterSchema = z.strictObject({ status, ...pageFields }).partial();
const filterSchema = stepFilterSchema
  .extend({ kind: names, parentId: name.nullable(), scope: scopeSchema })
  .partial();
const outcomeSchema = z.strictObject({
  status: z.enum(["completed", "failed", "cancelled"]),
  result: json.optional(),
  usage: usage.optional(),
  error: z
    .unknown()
    .transform((error) => (error === undefined ? error : toRunError(error)))
    .optional(),
  metadata: jsonObject.optional(),
});
type Outcome = z.output<typeof outcomeSchema>;

function settledError({ id, status }: RunStep): AgentyardError {
  return new AgentyardError("run_settled", `"${id}" is ${status}, and stays so. Start another.`);
}

async function requireLive<T extends RunStep>(records: Records<T>, db: Db, id: string): Promise<T> {
  const record = await records.require(db, id);
  if (record.status !== "running") throw settledError(record);
  return record;
}

function end<T extends RunStep>(
  tx: Transaction,
  records: Records<T>,
  record: T,
  outcome: Outcome,
): Promise<T> {
  const metadata = mergeDeep(record.metadata, outcome.metadata ?? {});
  const ended = { ...record, ...defined(outcome), metadata, endedAt: tx.now, leaseUntil: undefined };
  return records.save(tx, outcome.status, ended);
}

/** Descendants end first, those under a child that has already ended too. */
async function endRun(tx: Transaction, run: Run, outcome: Outcome): Promise<Run> {
  const steps = await stepRecords.where(tx.db, [is("run_id", run.id), is("status", "running")]);
  if (outcome.status !== "completed") {
    const inherited = { status: outcome.status, error: outcome.error };
    for (const child of await runRecords.where(tx.db, [is("parent_id", run.id)]))
      await endRun(tx, child, inherited);
    for (const step of steps) await end(tx, stepRecords, step, inherited);
  } else if (steps.length > 0) {
    throw new AgentyardError(
      "run_has_live_steps",
      `Run "${run.id}" has ${steps.length} running step(s). Settle them first, or fail or cancel the run.`,
    );
  }
  return run.status === "running" ? end(tx, runRecords, run, outcome) : run;
}

/** A scope that names a known run gains that run's session and thread. */
export async function withRunScope(db: Db, scope: Scope): Promise<Scope> {
  const run = scope.runId === undefined ? undefined : await runRecords.get(db, scope.runId);
  return run ? inherit(run.scope, scope) : scope;
}

export function createRuns(database: Database): Runs {
  const settle: Runs["settle"] = async (id, given) => {
    const outcome = parseOptions(outcomeSchema, given, "runs.settle()");
    return database.write("runs.settle", { runId: id, status: outcome.status }, async (tx) => {
      const run = await runRecords.require(tx.db, id);
      return run.status === "running"
        ? { won: true, run: await endRun(tx, run, outcome) }
        : { won: false, run };
    });
  };
  const settleOrThrow = async (id: string, outcome: RunOutcome): Promise<Run> => {
    const { won, run } = await settle(id, outcome);
    if (!won) throw settledError(run);
    return run;
  };
  const fresh = { kind: "task", status: "running", metadata: {} } as const;
  return {
    async start(options = {}) {
      const {
        id = randomUUID(),
        scope,
        leaseMs,
        ...fields
      } = parseOptions(startSchema, options, "runs.start()");
      return database.write("runs.start", { runId: id }, async (tx) => {
        if (await runRecords.get(tx.db, id)) throw alreadyExists("run", id);
        const parentId = fields.parentId ?? scope?.runId;
        const parent = parentId === undefined ? undefined : await requireLive(runRecords, tx.db, parentId);
        return runRecords.insert(tx, "started", {
          ...fresh,
          ...defined(fields),
          id,
          parentId,
          scope: { ...inherit(parent?.scope ?? {}, scope), runId: id },
          startedAt: tx.now,
          leaseUntil: leaseMs && tx.now + leaseMs,
        });
      });
    },
    get: (id) => database.read((db) => runRecords.get(db, id)),
    async list(filter = {}) {
      const { status, kind, parentId, scope, ...page } = parseOptions(filterSchema, filter, "runs.list()");
      const conditions = [
        is("status", status),
        is("kind", kind),
        is("parent_id", parentId),
        ...inScope(scope),
      ];
      return database.read((db) => runRecords.list(db, page, conditions));
    },
    async update(id, patch) {
      const { metadata = {}, usage, scope } = parseOptions(updateSchema, patch, "runs.update()");
      return database.write("runs.update", { runId: id }, async (tx) => {
        const run = await requireLive(runRecords, tx.db, id);
        return runRecords.save(tx, "updated", {
          ...run,
          metadata: mergeDeep(run.metadata, metadata),
          usage: usage ?? run.usage,
          scope: { ...inherit(run.scope, scope), runId: id },
        });
      });
    },
    settle,
    complete: (id, details) => settleOrThrow(id, { ...details, status: "completed" }),
    fail: (id, error) => settleOrThrow(id, { status: "failed", error }),
    cancel: (id, reason) => settleOrThrow(id, { status: "cancelled", error: reason }),
    async renew(id, leaseMs) {
      const lease = parseOptions(span, leaseMs, "runs.renew()");
      return database.write("runs.renew", { runId: id }, async (tx) => {
        const run = await runRecords.get(tx.db, id);
        if (run?.status !== "running") return false;
        await runRecords.save(tx, undefined, { ...run, leaseUntil: tx.now + lease });
        return true;
      });
    },
    failExpired: () =>
      database.write("runs.failExpired", {}, async (tx) => {
        const error = {
          code: "lease_expired",
          message: "The process that ran this stopped renewing its lease.",
        };
        const failed: Run[] = [];
        for (const { id } of await runRecords.where(tx.db, [compare("lease_until", "<=", tx.now)])) {
          // Read again, as an earlier one's failure may have reached it.
          failed.push(await endRun(tx, await runRecords.require(tx.db, id), { status: "failed", error }));
        }
        return failed;
      }),
    async startStep(runId, options = {}) {
      const { id = randomUUID(), ...fields } = parseOptions(stepSchema, options, "runs.startStep()");
      return database.write("runs.startStep", { runId }, async (tx) => {
        if (await stepRecords.get(tx.db, id)) throw alreadyExists("step", id);
        const { scope } = await requireLive(runRecords, tx.db, runId);
        return stepRecords.insert(tx, "started", {
          ...fresh,
          ...defined(fields),
          id,
          scope,
          startedAt: tx.now,
        });
      });
    },
    async settleStep(id, given) {
      const outcome = parseOptions(outcomeSchema, given, "runs.settleStep()");
      return database.write("runs.settleStep", { stepId: id, status: outcome.status }, async (tx) =>
        end(tx, stepRecords, await requireLive(stepRecords, tx.db, id), outcome),
      );
    },
    async steps(runId, filter = {}) {
      const { status, ...page } = parseOptions(stepFilterSchema, filter, "runs.steps()");
      return database.read((db) =>
        stepRecords.list(db, page, [is("run_id", String(runId)), is("status", status)]),
      );
    },
  };
}
