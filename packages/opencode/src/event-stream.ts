import { AgentyardError, asString, deferred, ignore, serverSentEvents } from "@agentyard/core/backend";
import type { Api } from "./api.js";
import { HttpError } from "./errors.js";
import { readEvent, type WireEvent } from "./wire.js";

export interface StreamListener {
  event(event: WireEvent, directory: string | undefined): void;
  /** The stream is back after a cut. What happened meanwhile is not replayed. */
  resumed(): void;
  failed(error: Error): void;
}

const PATH = "/global/event";
/** The server sends a heartbeat every ten seconds. */
const SILENCE_MS = 35_000;
const RECONNECT_DELAYS_MS = [0, 50, 200, 500, 1000, 2000];
/** A connection that lasted this long was sound, so the delays start again. */
const SOUND_AFTER_MS = 1000;

/** The events of every folder, on one connection that mends itself until `api` is closed. */
export class EventStream {
  readonly #api: Api;
  readonly #maxFrameBytes: number;
  readonly #listener: StreamListener;
  #closed = false;
  #attempts = 0;

  constructor(api: Api, maxFrameBytes: number, listener: StreamListener) {
    this.#api = api;
    this.#maxFrameBytes = maxFrameBytes;
    this.#listener = listener;
  }

  /** Resolves at the server's greeting. */
  async connect(onLive: () => void = ignore): Promise<void> {
    const response = await this.#api.open("GET", PATH, {}, SILENCE_MS);
    response.on("error", ignore);
    if (response.statusCode !== 200) {
      response.destroy();
      throw new HttpError(`GET ${PATH}`, response.statusCode ?? 0, "Check that this is an OpenCode server.");
    }
    const greeted = deferred();
    let liveSince: number | undefined;
    const decoder = serverSentEvents.decoder((frame) => {
      if (liveSince === undefined) {
        liveSince = Date.now();
        onLive();
        greeted.resolve();
      }
      this.#listener.event(readEvent(frame.payload), asString(frame.directory));
    }, this.#maxFrameBytes);
    response.on("data", (chunk: Buffer) => {
      try {
        decoder.push(chunk);
      } catch (error) {
        this.#fail(error);
        response.destroy();
      }
    });
    response.on("close", () => {
      const ended = new AgentyardError("protocol_error", "OpenCode's event stream ended. Check its address.");
      if (liveSince === undefined) return greeted.reject(ended);
      // A server that answers is not lost, however often the stream is cut; but do not spin on it.
      this.#attempts = Date.now() - liveSince > SOUND_AFTER_MS ? 0 : Math.min(this.#attempts, 2);
      this.#reconnect(ended);
    });
    return greeted.promise;
  }

  close(): void {
    this.#closed = true;
  }

  #reconnect(reason: unknown): void {
    if (this.#closed) return;
    const delayMs = RECONNECT_DELAYS_MS[this.#attempts++];
    const retry = (): void => {
      this.connect(() => this.#listener.resumed()).catch((error: unknown) => this.#reconnect(error));
    };
    if (delayMs === undefined) this.#fail(reason);
    else setTimeout(retry, delayMs).unref();
  }

  #fail(reason: unknown): void {
    this.#closed = true;
    this.#listener.failed(reason instanceof Error ? reason : new Error(String(reason)));
  }
}
