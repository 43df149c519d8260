import { createClient } from "@agentyard/core";
import { onAbort } from "@agentyard/core/backend";
import { chooseBackends, required } from "../packages.js";
import { listenForStop } from "../signals.js";
import { type StoreFlags, withStore } from "../store.js";
import { screen } from "../terminal/screen.js";

const PURPOSE = "agentyard worker";

export async function worker(
  flags: StoreFlags & { backend?: string[]; concurrency?: number },
): Promise<void> {
  const { startWorker } = await required("orchestrator", PURPOSE, () => import("@agentyard/orchestrator"));
  const backends = await chooseBackends(flags.backend);
  await withStore(flags, PURPOSE, async (store) => {
    const client = createClient({ backends, store });
    try {
      const { concurrency } = flags;
      const running = await startWorker({
        client,
        store,
        concurrency,
        onError: (error) => screen.error(error),
      });
      const { signal } = listenForStop();
      // A PostgreSQL URL may hold a password.
      const place = store.dialect === "sqlite" ? store.url : "PostgreSQL";
      screen.note(
        `Worker ${running.id} serves ${running.backends.join(", ")} from ${place}. Ctrl-C stops it.`,
      );
      await new Promise<void>((resolve) => onAbort(signal, resolve));
      screen.note("Stopping. Work under way gets 30 s to finish; Ctrl-C again ends it now.");
      await running.stop({ graceMs: 30_000 });
    } finally {
      await client.close();
    }
  });
}
