import type { Socket } from "node:net";
import {
  AgentyardError,
  deferred,
  type Failure,
  failureOf,
  isRecord,
  settlesWithin,
  tryParseJson,
} from "@agentyard/core/backend";
import WebSocket from "ws";
import type { Wire } from "../wire.js";

export interface Endpoint {
  url: URL;
  apiKey: string;
  maxFrameBytes: number;
}

const HANDSHAKE_TIMEOUT_MS = 30_000;
const CLOSE_TIMEOUT_MS = 1000;

/** One connection to the Realtime API: JSON events each way, and one failure when it ends. */
export class RealtimeSocket {
  /** Gives whether it opened. */
  readonly opened: Promise<boolean>;
  /** Never rejects. */
  readonly closed: Promise<Failure>;
  readonly #socket: WebSocket;
  #tcp: Socket | undefined;

  constructor({ url, apiKey, maxFrameBytes }: Endpoint, onEvent: (event: Wire) => void) {
    const opened = deferred<boolean>();
    const closed = deferred<Failure>();
    this.opened = opened.promise;
    this.closed = closed.promise;
    // An error about the key may quote it.
    const hidden = (message: string): string => message.replaceAll(apiKey, "[redacted]");
    const fail = (why: string, status?: number): void => {
      const failure = failureOf(`The Realtime API's connection failed: ${hidden(why)}`, { status });
      closed.resolve(
        failure.category === "unknown" && !status ? { ...failure, category: "server_error" } : failure,
      );
      opened.resolve(false);
    };
    const socket = new WebSocket(url, {
      headers: { Authorization: `Bearer ${apiKey}` },
      handshakeTimeout: HANDSHAKE_TIMEOUT_MS,
      maxPayload: maxFrameBytes,
    });
    this.#socket = socket;
    socket.on("upgrade", (response) => {
      this.#tcp = response.socket;
    });
    socket.on("open", () => opened.resolve(true));
    socket.on("unexpected-response", (_, { statusCode }) => {
      fail(`status ${statusCode}`, statusCode);
      socket.terminate();
    });
    socket.on("error", (error) => fail(error.message));
    socket.on("close", (code, reason) => fail(`closed with code ${code} ${reason}`.trim()));
    socket.on("message", (data) => {
      const event = tryParseJson(data.toString());
      if (!isRecord(event)) return;
      const { error } = event;
      if (isRecord(error) && typeof error.message === "string") error.message = hidden(error.message);
      onEvent(event);
    });
  }

  /** Resolves once the event is written, so that a fast sender of audio is held back. */
  send(event: object): Promise<void> {
    const sent = deferred();
    const failed = (error: Error): void =>
      sent.reject(new AgentyardError("realtime_failed", `Could not send: ${error.message}`));
    if (this.#socket.readyState !== WebSocket.OPEN) failed(new Error("the connection is closed."));
    else this.#socket.send(JSON.stringify(event), (error) => (error ? failed(error) : sent.resolve()));
    return sent.promise;
  }

  /** Only a call under way keeps the app alive. */
  hold(held: boolean): void {
    if (held) this.#tcp?.ref();
    else this.#tcp?.unref();
  }

  async close(): Promise<void> {
    this.#socket.close(1000);
    if (!(await settlesWithin(this.closed, CLOSE_TIMEOUT_MS))) this.#socket.terminate();
  }
}
