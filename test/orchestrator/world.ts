import { type ClientOptions, createClient } from "@agentyard/core";
import { openStore } from "@agentyard/store";
import { fakeBackend } from "@agentyard/testing";
import { onTestFinished, vi } from "vitest";

/** A store, and a client on it with a fake backend for each id. They close with the test. */
export async function setUp({
  url = ":memory:",
  ids = ["a", "b"],
  ...options
}: { url?: string; ids?: string[] } & Partial<ClientOptions> = {}) {
  const store = await openStore({ url, pollMs: 50 });
  const backends = ids.map((id) => fakeBackend({ id }));
  const client = createClient({ backends, store, ...options });
  onTestFinished(async () => {
    await client.close();
    await store.close();
  });
  const [a, b] = backends;
  return { store, client, a, b, both: { client, store } };
}

export const until = (check, interval = 20) => vi.waitFor(check, { timeout: 300_000, interval });

/** A reply that waits until `open` is called. */
export function held(reply = "ok") {
  let open: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, reply: () => opened.then(() => reply) };
}
