import { ignore, sleep } from "@agentyard/core/backend";
import type { JournalEntry, Store } from "@agentyard/store";

export const REQUEST = "task.request";
export const ANSWER = "task.answer";
export const RUN_ENDS = ["run.completed", "run.failed", "run.cancelled"];

const REFOLLOW_MS = 1000;

type Listener = (entry: JournalEntry) => void;

/** Tells what any process does to a run. All listeners share one follower, which stops with the last of them. */
export class RunWatch {
  readonly #store: Store;
  readonly #listeners = new Map<string, Set<Listener>>();
  #following: { abort: AbortController; ready: Promise<unknown> } | undefined;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Once this resolves, no later entry is missed. Gives a function that stops listening. */
  async listen(runId: string, listener: Listener): Promise<() => void> {
    const listeners = this.#listeners.get(runId) ?? new Set();
    this.#listeners.set(runId, listeners.add(listener));
    const stop = (): void => {
      if (listeners.delete(listener) && listeners.size === 0) this.#listeners.delete(runId);
      if (this.#listeners.size > 0) return;
      this.#following?.abort.abort();
      this.#following = undefined;
    };
    if (!this.#following) {
      const abort = new AbortController();
      const ready = this.#store.journal.head().then((head) => {
        this.#follow(head, abort.signal).catch(ignore);
      });
      this.#following = { abort, ready };
    }
    await this.#following.ready.catch((error: unknown) => {
      stop();
      throw error;
    });
    return stop;
  }

  async #follow(start: number, signal: AbortSignal): Promise<void> {
    const options = { follow: true, signal, type: [...RUN_ENDS, REQUEST, ANSWER] };
    for (let cursor = start; ; ) {
      try {
        for await (const entry of this.#store.journal.streamFrom(cursor, options)) {
          cursor = entry.cursor;
          for (const listener of this.#listeners.get(entry.scope.runId ?? "") ?? []) listener(entry);
        }
        return;
      } catch {
        await sleep(REFOLLOW_MS, signal);
      }
    }
  }
}
