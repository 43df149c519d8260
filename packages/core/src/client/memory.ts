import type { StoredSession, StorePort } from "../contract/store.js";
import type { SessionCore } from "../session/session-core.js";

// What a client without a store keeps in its place. Both are bounded: the oldest entries go.

const MAX_ROUTING_KEYS = 10_000;
const MAX_SESSIONS = 100;
const MAX_SESSION_BYTES = 64 * 1024 * 1024;

export function memoryRouting(): StorePort["routing"] {
  const values = new Map<string, unknown>();
  const put = <T>(key: string, value: T): T => {
    values.delete(key);
    if (value !== undefined) values.set(key, value);
    if (values.size > MAX_ROUTING_KEYS) values.delete(values.keys().next().value ?? "");
    return value;
  };
  return {
    get: async (key) => values.get(key),
    set: async (key, value) => void put(key, value),
    increment: async (key) => put(key, Number(values.get(key) ?? 0) + 1),
  };
}

export class ClosedSessions {
  readonly #sessions = new Map<string, StoredSession & { bytes: number }>();

  get(id: string): StoredSession | undefined {
    return this.#sessions.get(id);
  }

  add(session: SessionCore): void {
    const threads = [...session.threads.values()];
    this.#sessions.delete(session.id);
    this.#sessions.set(session.id, {
      session: session.toRecord(),
      messages: threads.flatMap(({ name, messages }) =>
        messages.map((message) => ({ thread: name, message })),
      ),
      bytes: threads.reduce((sum, thread) => sum + thread.bytes, 0),
    });
    let bytes = [...this.#sessions.values()].reduce((sum, stored) => sum + stored.bytes, 0);
    for (const [id, stored] of this.#sessions) {
      if (id === session.id || (this.#sessions.size <= MAX_SESSIONS && bytes <= MAX_SESSION_BYTES)) break;
      this.#sessions.delete(id);
      bytes -= stored.bytes;
    }
  }
}
