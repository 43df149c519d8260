import type { Client } from "@agentyard/core";
import { onAbort } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import type { RoutineRunner } from "../routines/runner.js";
import { candidates } from "../start-options.js";
import { heartbeat } from "../util/heartbeat.js";
import { RunWatch } from "../util/run-watch.js";
import { type Job, JobQueue } from "./job-queue.js";
import { offeredBackends } from "./registry.js";
import { runTask } from "./run-task.js";

const RESEND_MS = 30_000;

export interface WorkerContext {
  client: Client;
  store: Store;
  runner: RoutineRunner;
  backends: readonly string[];
  leaseMs: number;
  pollMs: number;
  /** Aborts when running work must be handed back. */
  signal: AbortSignal;
  report(error: unknown): void;
}

/** Each depth has slots of its own, so that work that waits for a task never keeps that task from starting. */
export interface Slots {
  free(depth: number): number;
  start(depth: number, work: () => Promise<unknown>): void;
}

/** Where a worker's work comes from. */
export interface WorkSource {
  /** Starts as much work as there are free slots for. */
  fill(slots: Slots): Promise<void>;
  close(): Promise<void>;
}

/** On SQLite the store's claims are all that is needed. */
export function directSource({ store, runner, backends, signal }: WorkerContext): WorkSource {
  const taken = new Set<string>();
  return {
    async fill(slots) {
      if (slots.free(0) === 0) return;
      for (const record of await store.routines.due()) {
        const { id } = record;
        if (slots.free(0) === 0) break;
        if (taken.has(id) || !(await runner.canRun(record, backends))) continue;
        taken.add(id);
        slots.start(0, () => runner.run(id, { signal }).finally(() => taken.delete(id)));
      }
    },
    close: async () => {},
  };
}

/** On PostgreSQL every worker queues what is due, whoever can run it, and takes jobs for its own backends. */
export async function queuedSource(context: WorkerContext): Promise<WorkSource> {
  const { client, store, runner, backends, leaseMs, pollMs } = context;
  const queue = await JobQueue.open(store, context.report);
  const watch = new RunWatch(store);
  let sent = new Set<string>();
  let queues: { name: string; depth: number }[] = [];
  let polledAt = 0;
  let resentAt = 0;
  let rotation = 0;

  async function queueDueRoutines(): Promise<void> {
    const due = await store.routines.due();
    const offered =
      due.length > 0 ? [...new Set([...(await offeredBackends(store)), ...backends])].sort() : [];
    const known = sent;
    sent = new Set();
    for (const record of due) {
      const placement = await runner.placement(record);
      const able = candidates(placement, offered);
      // With no preference, it is offered to all. The routine's claim lets only one of them run it.
      for (const backend of placement.routing?.preferred?.length ? able.slice(0, 1) : able) {
        const key = JSON.stringify([
          backend,
          record.id,
          record.updatedAt,
          record.nextDueAt,
          record.claim?.expiresAt,
        ]);
        if (!known.has(key)) await queue.send(backend, { routineId: record.id }, key);
        sent.add(key);
      }
    }
  }

  async function poll(): Promise<void> {
    if (Date.now() - resentAt >= RESEND_MS) {
      // A job that was used up while its routine stayed due must be sent again.
      sent.clear();
      resentAt = Date.now();
    }
    await queue.expire();
    await queueDueRoutines();
    queues = await queue.queues(backends);
    polledAt = Date.now();
  }

  async function work(job: Job): Promise<void> {
    const lost = new AbortController();
    const stop = new AbortController();
    const renew = async (): Promise<unknown> => (await queue.renew(job, leaseMs)) || lost.abort();
    const release = [heartbeat(leaseMs, renew), onAbort(context.signal, () => stop.abort())];
    let done = true;
    try {
      await renew();
      if ("routineId" in job.data) await runner.run(job.data.routineId, { signal: stop.signal });
      else {
        onAbort(lost.signal, () => stop.abort());
        const task = { taskId: job.data.taskId, takeovers: job.retryCount };
        done = await runTask({ client, store, watch }, task, stop.signal);
      }
    } finally {
      for (const undo of release) undo();
    }
    if (!lost.signal.aborted) await (done ? queue.finish(job) : queue.retry(job));
  }

  return {
    async fill(slots) {
      // Finished work wakes the worker more often than it polls.
      if (Date.now() - polledAt >= pollMs / 2) await poll();
      // In turn, so that a busy backend cannot starve another.
      const first = rotation++ % (queues.length || 1);
      for (const { name, depth } of [...queues.slice(first), ...queues.slice(0, first)]) {
        if (slots.free(depth) === 0) continue;
        for (const job of await queue.fetch(name, slots.free(depth))) slots.start(depth, () => work(job));
      }
    },
    close: () => queue.close(),
  };
}
