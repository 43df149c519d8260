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

/** Where a worker's work comes from. */
export interface WorkSource {
  /** Up to `room` pieces of work, which the worker starts at once. */
  take(room: number): Promise<(() => Promise<unknown>)[]>;
  close(): Promise<void>;
}

/** On SQLite the store's claims are all that is needed. */
export function directSource({ store, runner, backends, signal }: WorkerContext): WorkSource {
  const taken = new Set<string>();
  return {
    async take(room) {
      if (room === 0) return [];
      const ids: string[] = [];
      for (const record of await store.routines.due()) {
        if (ids.length === room) break;
        if (!taken.has(record.id) && (await runner.canRun(record, backends))) ids.push(record.id);
      }
      for (const id of ids) taken.add(id);
      return ids.map((id) => () => runner.run(id, { signal }).finally(() => taken.delete(id)));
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
  let queuedAt = 0;
  let expiredAt = 0;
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
        const key = JSON.stringify([backend, record.id, record.updatedAt, record.nextDueAt]);
        if (!known.has(key)) await queue.send(backend, { routineId: record.id }, key);
        sent.add(key);
      }
    }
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
    async take(room) {
      if (Date.now() - expiredAt >= leaseMs / 3) {
        expiredAt = Date.now();
        // A job that was used up while its routine stayed due must be sent again.
        sent.clear();
        await queue.expire();
      }
      if (Date.now() - queuedAt >= pollMs) {
        await queueDueRoutines();
        queuedAt = Date.now();
      }
      const jobs: Job[] = [];
      const first = rotation++ % backends.length;
      for (const backend of [...backends.slice(first), ...backends.slice(0, first)])
        if (jobs.length < room) jobs.push(...(await queue.fetch(backend, room - jobs.length)));
      return jobs.map((job) => () => work(job));
    },
    close: () => queue.close(),
  };
}
