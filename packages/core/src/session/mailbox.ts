import { type Deferred, deferred } from "../util/async.js";

/** Below this backlog a reader gets each item as it came. */
const JOIN_FROM = 4096;
const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

export interface MailboxOptions<T> {
  maxBytes: number;
  /** Merges an item into the one before it, if they can be one. */
  join?(previous: T, next: T): T | undefined;
  /** The reader left before the end. */
  onLeave?(): unknown;
}

/** One reader's unread items. The writer never waits, so a slow reader holds up nobody else. */
export class Mailbox<T> implements AsyncIterableIterator<T> {
  readonly #options: MailboxOptions<T>;
  readonly #waiting: Deferred<IteratorResult<T>>[] = [];
  #items: (T | undefined)[] = [];
  #sizes: number[] = [];
  #head = 0;
  #bytes = 0;
  #ended = false;
  #failure: { error: unknown } | undefined;

  constructor(options: MailboxOptions<T>) {
    this.#options = options;
  }

  get full(): boolean {
    return this.#bytes > this.#options.maxBytes;
  }

  /** The writer checks `full` first, and decides what an overflow means. */
  push(item: T, size: number): void {
    if (this.#ended) return;
    if (this.#waiting.length > 0) {
      this.#waiting.shift()?.resolve({ done: false, value: item });
      return;
    }
    this.#bytes += size;
    const last = this.#items.length - 1;
    const joined =
      last - this.#head >= JOIN_FROM ? this.#options.join?.(this.#items[last] as T, item) : undefined;
    if (joined === undefined) {
      this.#items.push(item);
      this.#sizes.push(size);
    } else {
      this.#items[last] = joined;
      this.#sizes[last] = (this.#sizes[last] ?? 0) + size;
    }
  }

  end(): void {
    this.#ended = true;
    for (const reader of this.#waiting.splice(0)) reader.resolve(DONE);
  }

  /** The reader gets `error` after the items that are already here. */
  fail(error: unknown): void {
    const reader = this.#waiting.shift();
    if (reader) reader.reject(error);
    else if (!this.#ended) this.#failure = { error };
    this.end();
  }

  next(): Promise<IteratorResult<T>> {
    if (this.#head < this.#items.length) return Promise.resolve({ done: false, value: this.#take() });
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) return Promise.reject(failure.error);
    if (this.#ended) return Promise.resolve(DONE);
    const reader = deferred<IteratorResult<T>>();
    this.#waiting.push(reader);
    return reader.promise;
  }

  async return(): Promise<IteratorResult<T>> {
    const early = !this.#ended;
    this.end();
    this.#items = [];
    this.#sizes = [];
    this.#head = this.#bytes = 0;
    if (early) await this.#options.onLeave?.();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  #take(): T {
    const item = this.#items[this.#head] as T;
    this.#bytes -= this.#sizes[this.#head] ?? 0;
    this.#items[this.#head++] = undefined;
    if (this.#head >= JOIN_FROM && this.#head * 2 >= this.#items.length) {
      this.#items = this.#items.slice(this.#head);
      this.#sizes = this.#sizes.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }
}
