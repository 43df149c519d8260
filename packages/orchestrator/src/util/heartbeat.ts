import { ignore } from "@agentyard/core/backend";

/** Calls `renew` three times a lease, until the function that it gives is called. A beat that fails is made up by the next. */
export function heartbeat(leaseMs: number, renew: () => Promise<unknown>): () => void {
  let renewing = false;
  const timer = setInterval(async () => {
    if (renewing) return;
    renewing = true;
    await renew().catch(ignore);
    renewing = false;
  }, leaseMs / 3);
  return () => clearInterval(timer);
}
