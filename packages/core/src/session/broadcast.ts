import { emitEvent } from "../telemetry.js";
import { onAbort } from "../util/async.js";
import { Mailbox, type MailboxOptions } from "./mailbox.js";

interface Subscriber<T> {
  mailbox: Mailbox<T>;
  accepts?(item: T): boolean;
  /** The item after which this subscriber is done. It is never dropped. */
  endsAt?(item: T): boolean;
  lagging: boolean;
  leave(): void;
}

/** Gives each item to any number of readers. One that falls too far behind is told, and misses items until it catches up. */
export class Broadcast<T> {
  readonly #subscribers = new Set<Subscriber<T>>();
  readonly #options: Omit<MailboxOptions<T>, "onLeave">;
  readonly #overflowNotice: T;
  #closed = false;

  constructor(options: Omit<MailboxOptions<T>, "onLeave">, overflowNotice: T) {
    this.#options = options;
    this.#overflowNotice = overflowNotice;
  }

  get listened(): boolean {
    return this.#subscribers.size > 0;
  }

  subscribe(filter: Pick<Subscriber<T>, "accepts" | "endsAt"> = {}, signal?: AbortSignal): Mailbox<T> {
    let stopListening: (() => void) | undefined;
    const leave = (): void => {
      this.#subscribers.delete(subscriber);
      stopListening?.();
      subscriber.mailbox.end();
    };
    const mailbox = new Mailbox<T>({ ...this.#options, onLeave: leave });
    const subscriber: Subscriber<T> = { ...filter, mailbox, lagging: false, leave };
    this.#subscribers.add(subscriber);
    stopListening = onAbort(signal, leave);
    if (this.#closed) leave();
    return mailbox;
  }

  send(item: T, size: number): void {
    if (this.#subscribers.size === 0) return;
    for (const subscriber of this.#subscribers) {
      if (subscriber.accepts?.(item) === false) continue;
      const last = subscriber.endsAt?.(item);
      if (last || !subscriber.mailbox.full) {
        subscriber.lagging = false;
        subscriber.mailbox.push(item, size);
        if (last) subscriber.leave();
      } else if (!subscriber.lagging) {
        subscriber.lagging = true;
        subscriber.mailbox.push(this.#overflowNotice, 0);
        emitEvent("overflow", { buffer: "events", limit: this.#options.maxBytes });
      }
    }
  }

  close(): void {
    this.#closed = true;
    for (const subscriber of this.#subscribers) subscriber.leave();
  }
}
