import PQueue from "p-queue";

/** Runs work for one key in order, and for different keys side by side. */
export class KeyedLock {
  readonly #queues = new Map<string, PQueue>();

  run<T>(key: string, work: () => Promise<T>): Promise<T> {
    let queue = this.#queues.get(key);
    if (!queue) {
      queue = new PQueue({ concurrency: 1 });
      queue.on("idle", () => this.#queues.delete(key));
      this.#queues.set(key, queue);
    }
    return queue.add(work);
  }

  keys(): string[] {
    return [...this.#queues.keys()];
  }
}
