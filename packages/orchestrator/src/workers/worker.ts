import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import {
  AgentyardError,
  callback,
  deferred,
  ignore,
  messageOf,
  parseOptions,
  settlesWithin,
} from "@agentyard/core/backend";
import { z } from "zod";
import { routinesOptionsSchema } from "../routines/routines.js";
import { RoutineRunner } from "../routines/runner.js";
import type { RoutinesOptions } from "../routines/types.js";
import { assertOpen } from "../util/client-state.js";
import { heartbeat } from "../util/heartbeat.js";
import { waitMs } from "../util/schemas.js";
import { register } from "./registry.js";
import { directSource, queuedSource, type Slots, type WorkerContext } from "./sources.js";

/** `concurrency` holds for routines, and again for the tasks of each depth. `policy` and `sessionOptions` are for routines. */
export interface WorkerOptions extends RoutinesOptions {
  /** How often an idle worker looks for work. Default 500. */
  pollMs?: number;
  /** Hears faults of the store or queue, which the worker sits out. Default: a process warning. */
  onError?(error: unknown): void;
}

export interface Worker extends AsyncDisposable {
  readonly id: string;
  /** Those of the client's backends that are installed. */
  readonly backends: readonly string[];
  /** Takes no more work. What still runs after `graceMs` (30,000) is interrupted and handed to the next worker. */
  stop(options?: { graceMs?: number }): Promise<void>;
}

const optionsSchema = routinesOptionsSchema.extend({
  pollMs: z.int().min(1).max(3_600_000).default(500),
  onError: callback<(error: unknown) => unknown>().optional(),
});
const stopSchema = z.strictObject({ graceMs: waitMs.default(30_000) });

function warn(error: unknown): void {
  process.emitWarning(messageOf(error), "AgentyardWorkerWarning");
}

/** Runs due routines and, on PostgreSQL, delegated tasks. It keeps the process alive until `stop`. */
export async function startWorker(given: WorkerOptions): Promise<Worker> {
  const options = parseOptions(optionsSchema, given, "startWorker()");
  const { client, store, concurrency, leaseMs, pollMs, onError = warn } = options;
  const probes = await client.probe();
  const backends = client.backendIds.filter((backend) => probes[backend]?.installed);
  if (backends.length === 0) {
    const fixes = Object.values(probes).flatMap(({ fix }) => fix ?? []);
    throw new AgentyardError(
      "no_backend_available",
      ["A worker needs an installed CLI.", ...fixes].join("\n"),
    );
  }
  const id = `${hostname().slice(0, 64)}-${process.pid}-${randomBytes(3).toString("hex")}`;
  const handBack = new AbortController();
  setMaxListeners(0, handBack.signal);
  const report = (error: unknown): void => void Promise.resolve(error).then(onError).catch(ignore);
  const runner = new RoutineRunner({ ...options, owner: id });
  const context: WorkerContext = { ...options, runner, backends, report, signal: handBack.signal };
  const source = store.dialect === "postgres" ? await queuedSource(context) : directSource(context);
  const withdraw = await register(store, { id, backends, leaseMs }).catch(async (error: unknown) => {
    await source.close();
    throw error;
  });
  // This ends the tasks of a parent whose process has died, here and on every other worker.
  const stopSweeping = heartbeat(leaseMs, () => store.runs.failExpired());
  const running = new Map<Promise<void>, number>();
  let wake = deferred();
  let stopping: Promise<void> | undefined;

  const slots: Slots = {
    free: (depth) => concurrency - [...running.values()].filter((other) => other === depth).length,
    start(depth, work) {
      const done: Promise<void> = work()
        .finally(() => running.delete(done))
        // After a fault it waits for the next poll, or a broken store would have it spin.
        .then(() => wake.resolve(), report);
      running.set(done, depth);
    },
  };

  async function loop(): Promise<void> {
    while (!stopping) {
      wake = deferred();
      try {
        await assertOpen(client);
        await source.fill(slots);
      } catch (error) {
        report(error);
        const closed = AgentyardError.is(error, "store_closed") || AgentyardError.is(error, "client_closed");
        if (closed) stopping ??= shutDown(0).catch(ignore);
      }
      if (!stopping) await settlesWithin(wake.promise, pollMs);
    }
  }

  async function shutDown(graceMs: number): Promise<void> {
    wake.resolve();
    stopSweeping();
    await Promise.all([looping, withdraw().catch(report)]);
    if (!(await settlesWithin(Promise.all(running.keys()), graceMs))) handBack.abort();
    await Promise.all(running.keys());
    await source.close();
  }

  const looping = loop();
  const stop: Worker["stop"] = async (how = {}) => {
    const { graceMs } = parseOptions(stopSchema, how, "worker.stop()");
    stopping ??= shutDown(graceMs);
    return stopping;
  };
  return { id, backends, stop, [Symbol.asyncDispose]: () => stop() };
}
