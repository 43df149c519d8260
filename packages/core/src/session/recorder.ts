import type { SessionChange, StorePort } from "../contract/store.js";
import { messageOf } from "../errors/agentyard-error.js";
import type { Message } from "../messages.js";
import { settlesWithin } from "../util/async.js";
import type { SessionCore } from "./session-core.js";

/** A store that hangs must not hold a turn's result, or a close, for ever. */
export const STORE_WAIT_MS = 30_000;
const MAX_UNWRITTEN = 100_000;

type Batch = Omit<SessionChange, "session">;

/** Writes a session to the store as it runs. What a failed write held goes with the next one. */
export class Recorder {
  readonly #session: SessionCore;
  readonly #port: StorePort | undefined;
  readonly #batches: Batch[] = [];
  #open: Batch = { append: [] };
  #writing: Promise<void> = Promise.resolve();
  #waiting: Promise<void> | undefined;

  constructor(session: SessionCore, port: StorePort | undefined) {
    this.#session = session;
    this.#port = port;
  }

  /** `message` is the transcript's own copy, which grows until the next write. */
  add(thread: string, message: Message): void {
    if (!this.#port || message.type === "raw") return;
    if (this.#open.append.push({ thread, message }) % MAX_UNWRITTEN === 0) void this.flush();
  }

  dropTurns(thread: string, turnIds: string[]): Promise<void> {
    if (!this.#port) return this.#writing;
    this.#batches.push(this.#open);
    this.#open = { dropTurns: { thread, turnIds }, append: [] };
    return this.save();
  }

  /** Rejects if the store does. Calls made while a write is under way share the next one. */
  save(): Promise<void> {
    const port = this.#port;
    if (!port) return this.#writing;
    const write = (): Promise<void> => this.#write(port);
    this.#waiting ??= this.#writing.then(write, write);
    this.#writing = this.#waiting;
    return this.#waiting;
  }

  /** Like `save`, but a failure is a warning: the agent's work is not undone by it. */
  async flush(): Promise<void> {
    if (!this.#port) return;
    const saved = this.save().catch((error: unknown) => {
      this.#session.outlet.warn(
        `The session could not be recorded, and is tried again: ${messageOf(error)}`,
        {
          store: true,
        },
      );
    });
    await settlesWithin(saved, STORE_WAIT_MS);
  }

  async #write(port: StorePort): Promise<void> {
    this.#waiting = undefined;
    this.#session.thread.seal();
    const last = this.#batches.at(-1);
    if (last && !this.#open.dropTurns) last.append = last.append.concat(this.#open.append);
    else this.#batches.push(this.#open);
    this.#open = { append: [] };
    for (let batch = this.#batches[0]; batch; batch = this.#batches[0]) {
      await port.write({ ...batch, session: this.#session.toRecord() });
      this.#batches.shift();
    }
  }
}
