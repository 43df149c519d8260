import type { Client } from "@agentyard/core";
import { onAbort } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { relayedOptions } from "../delegation/relay.js";
import { type ChildWork, runChild } from "../delegation/run-child.js";
import { MAX_TAKEOVERS } from "../routines/runner.js";
import { isClosed } from "../util/client-state.js";
import { RUN_ENDS, type RunWatch } from "../util/run-watch.js";

/** Runs a task that another process delegated. Gives false if the worker's end cut it short, so that it is still to be done. */
export async function runTask(
  { client, store, watch }: { client: Client; store: Store; watch: RunWatch },
  { taskId, takeovers }: { taskId: string; takeovers: number },
  signal: AbortSignal,
): Promise<boolean> {
  const stop = new AbortController();
  const stopListening = await watch.listen(taskId, ({ type }) => RUN_ENDS.includes(type) && stop.abort());
  const stopFollowing = onAbort(signal, () => stop.abort());
  try {
    const run = await store.runs.get(taskId);
    if (run?.status !== "running") return true;
    if (takeovers > MAX_TAKEOVERS) {
      const message = `${takeovers} workers in a row ended while they ran this. Look at their logs.`;
      await store.runs.settle(taskId, { status: "failed", error: { code: "worker_lost", message } });
      return true;
    }
    const { backends, options: given, ...work } = run.input as ChildWork & { backends: string[] };
    const exclude = client.backendIds.filter((id) => !backends.includes(id));
    const options: ChildWork["options"] = {
      ...given,
      routing: { ...given.routing, exclude },
      // Every call must still pass the relay's hook, as under any mode.
      permissionMode: given.permissionMode ?? "bypassPermissions",
      ...relayedOptions(store, watch, { sessionId: run.scope.sessionId, runId: taskId }),
    };
    const outcome = await runChild(client, { ...work, options }, stop.signal);
    if (outcome.status !== "completed" && (signal.aborted || (await isClosed(client)))) return false;
    await store.runs.settle(taskId, outcome);
    return true;
  } finally {
    stopListening();
    stopFollowing();
  }
}
