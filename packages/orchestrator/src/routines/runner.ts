import type { Session, SessionOptions } from "@agentyard/core";
import { AgentyardError, defined, ignore, KeyedLock, onAbort } from "@agentyard/core/backend";
import type { RoutineClaim, RoutineRecord, Run } from "@agentyard/store";
import { type AgentResult, type Outcome, outcomeOf, toRunError } from "../outcome.js";
import { candidates, narrowTo } from "../start-options.js";
import { assertOpen, isClosed } from "../util/client-state.js";
import { heartbeat } from "../util/heartbeat.js";
import { RunWatch } from "../util/run-watch.js";
import { afterRun, dataOf, pendingRunId, type RunInput, toRoutine } from "./record.js";
import type { QueryTarget, Routine, RoutineDefinition, RoutineRun, RoutinesOptions } from "./types.js";

/** Work that kills its process must not do so for ever. */
export const MAX_TAKEOVERS = 5;

type Claimed = RoutineRecord & { claim: RoutineClaim };

export interface ClaimOptions {
  at?: number;
  force?: boolean;
  /** Aborting it stops the agent, and leaves the slot to another process. */
  signal?: AbortSignal;
}

function policyFacts(routine: RoutineDefinition, operation: string): Record<string, unknown> {
  const { name, schedule, target, metadata } = routine;
  return defined({ operation, name, schedule, target, metadata });
}

/** Claims one routine, runs it and records the outcome. */
export class RoutineRunner {
  readonly #options: RoutinesOptions & { leaseMs: number; owner?: string };
  readonly #watch: RunWatch;
  /** One routine must not close a stored session under another. */
  readonly #sessions = new KeyedLock();

  constructor(options: RoutinesOptions & { leaseMs: number; owner?: string }) {
    this.#options = options;
    this.#watch = new RunWatch(options.store);
  }

  /** The options that say which backends can run it. */
  async placement(record: RoutineRecord): Promise<SessionOptions> {
    const { target, routing } = dataOf(record);
    if (target.type === "run") return {};
    if (typeof target.session !== "string") return { routing, ...target.session };
    return { backend: (await this.#options.store.sessions.get(target.session))?.backend };
  }

  async canRun(record: RoutineRecord, backends = this.#options.client.backendIds): Promise<boolean> {
    return candidates(await this.placement(record), backends).length > 0;
  }

  async checkPolicy(routine: RoutineDefinition, operation: string): Promise<void> {
    const { client, policy } = this.#options;
    const verdict = policy && (await client.checkPolicy(policy, "routine", policyFacts(routine, operation)));
    if (verdict && verdict.decision === "deny") throw new AgentyardError("denied", verdict.reason);
  }

  /** Gives nothing if it was not due, or if another caller has it or is left to finish it. */
  async run(id: string, { at, force, signal }: ClaimOptions = {}): Promise<RoutineRun | undefined> {
    const { client, store, leaseMs, owner } = this.#options;
    await assertOpen(client);
    const [record] = await store.routines.claim(defined({ id, at, force, leaseMs, owner }));
    if (!record) return undefined;
    const stop = new AbortController();
    let lost = false;
    const release = [
      onAbort(signal, () => stop.abort()),
      heartbeat(leaseMs, async () => {
        const current = await store.routines.renew(id, record.claim.id, leaseMs);
        lost ||= !current;
        if (!current || current.state === "cancelled") stop.abort();
      }),
    ];
    try {
      release.push(await this.#watch.listen(pendingRunId(record), () => stop.abort()));
      const run = await this.#openRun(record, force, at);
      // A cancel that came before the run existed has not reached it.
      if ((await store.routines.get(id))?.state === "cancelled") stop.abort();
      const outcome = run.status === "running" ? await this.#attempt(record, stop.signal) : undefined;
      const unfinished = outcome !== undefined && outcome.status !== "completed";
      if (lost || (unfinished && (signal?.aborted || (await isClosed(client))))) {
        for (const undo of release) undo();
        await store.routines.renew(id, record.claim.id, 1);
        return undefined;
      }
      return await this.#settle(record, run, outcome, at);
    } finally {
      for (const undo of release) undo();
    }
  }

  async #openRun(record: Claimed, force: boolean | undefined, at = Date.now()): Promise<Run> {
    const { runs } = this.#options.store;
    const id = pendingRunId(record);
    const known = record.claim.takeovers > 0 ? await runs.get(id) : undefined;
    if (known) return known;
    const { name, payload, metadata, attempts, revision, retrySlot } = dataOf(record);
    const due = !force && record.claim.previousState !== "paused" && (record.nextDueAt ?? Infinity) <= at;
    const slot = due ? (retrySlot ?? record.nextDueAt) : undefined;
    const input: RunInput = { routineId: record.id, payload, slot, attempt: attempts + 1, revision };
    return runs.start(defined({ id, kind: "routine", name, input, metadata }));
  }

  async #settle(record: Claimed, run: Run, given?: Outcome, at?: number): Promise<RoutineRun | undefined> {
    const { runs, routines } = this.#options.store;
    const staysOpen = dataOf(record).target.type === "run" && given?.status === "completed";
    const ended = given && !staysOpen ? (await runs.settle(run.id, given)).run : run;
    const outcome = defined({
      status: ended.status === "running" ? "completed" : ended.status,
      result: ended.result as AgentResult | undefined,
      error: ended.error,
    } as const);
    const settled = await routines.settle(record.id, record.claim.id, (current) =>
      afterRun(current, run.input as RunInput, outcome, at ?? Date.now()),
    );
    return settled && { ...outcome, routineId: record.id, runId: run.id, routine: toRoutine(settled) };
  }

  /** Never rejects. */
  async #attempt(record: Claimed, signal: AbortSignal): Promise<Outcome> {
    const routine = toRoutine(record);
    const { target } = routine;
    try {
      if (record.claim.takeovers > MAX_TAKEOVERS) {
        const message = `${record.claim.takeovers} processes in a row ended while they ran this. Look at their logs.`;
        throw new AgentyardError("worker_lost", message);
      }
      await this.checkPolicy(routine, "run");
      if (target.type === "run") return { status: "completed" };
      const query = (): Promise<Outcome> => this.#query(routine, target, signal);
      return await (typeof target.session === "string" ? this.#sessions.run(target.session, query) : query());
    } catch (error) {
      return { status: signal.aborted ? "cancelled" : "failed", error: toRunError(error) };
    }
  }

  async #open(routine: Routine, { session }: QueryTarget): Promise<Session> {
    const { client, sessionOptions } = this.#options;
    const added = await sessionOptions?.(routine);
    if (typeof session === "string") return client.resumeSession(session, added);
    return client.startSession({ ...narrowTo({ routing: routine.routing, ...session }, client), ...added });
  }

  async #query(routine: Routine, target: QueryTarget, signal: AbortSignal): Promise<Outcome> {
    const { prompt, thread } = target;
    signal.throwIfAborted();
    const live =
      typeof target.session === "string" ? this.#options.client.session(target.session) : undefined;
    const session = live ?? (await this.#open(routine, target));
    try {
      const verdict = await session.checkPolicy("routine", policyFacts(routine, "run"));
      if (verdict.decision === "deny") throw new AgentyardError("denied", verdict.reason);
      const before = session.info().thread;
      const turn = session.startTurn(prompt, defined({ thread, signal }));
      // Queued at once, so that the app's next turn does not land in the routine's thread.
      const back =
        thread && typeof target.session === "string" && session.threads.resume(before).catch(ignore);
      const result = await turn.result;
      await back;
      return outcomeOf(result, session.id);
    } finally {
      if (target.stopAfter ?? !live) await session.close();
    }
  }
}
