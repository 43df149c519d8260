import { asArray, ignore } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { heartbeat } from "../util/heartbeat.js";

const KIND = "worker";

/** The backends of the workers that are alive or, with `ever`, of the last thousand that started. */
export async function offeredBackends(store: Store, { ever = false } = {}): Promise<string[]> {
  const workers = await store.runs.list({ kind: KIND, order: "newest", ...(!ever && { status: "running" }) });
  const counted = workers.filter(({ leaseUntil = 0 }) => ever || leaseUntil > Date.now());
  return [...new Set(counted.flatMap(({ metadata }) => asArray(metadata.backends).map(String)))];
}

/** Shows a worker to other processes as a leased run. Gives a function that withdraws it. */
export async function register(
  store: Store,
  worker: { id: string; backends: readonly string[]; leaseMs: number },
): Promise<() => Promise<void>> {
  const { id: name, backends, leaseMs } = worker;
  const start = async (): Promise<string> =>
    (await store.runs.start({ kind: KIND, name, metadata: { backends }, leaseMs })).id;
  let runId = await start();
  let renewal: Promise<void> | undefined;
  const renew = async (): Promise<void> => {
    // A worker that was frozen for a while has been taken for dead.
    if (!(await store.runs.renew(runId, leaseMs))) runId = await start();
  };
  const stopBeating = heartbeat(leaseMs, () => {
    renewal = renew();
    return renewal;
  });
  return async () => {
    stopBeating();
    await renewal?.catch(ignore);
    await store.runs.settle(runId, { status: "completed" });
  };
}
