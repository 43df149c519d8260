import type { Client } from "@agentyard/core";
import { AgentyardError } from "@agentyard/core/backend";

/** Work that a closing client cuts short has not failed, and must be left to another process. */
export function isClosed(client: Client): Promise<boolean> {
  // Routing to a named backend starts and probes nothing.
  return client.route({ backend: client.backendIds[0] }).then(
    () => false,
    (error: unknown) => AgentyardError.is(error, "client_closed"),
  );
}

export async function assertOpen(client: Client): Promise<void> {
  if (await isClosed(client))
    throw new AgentyardError(
      "client_closed",
      "The client is closed. Close it after workers and routines have stopped.",
    );
}
