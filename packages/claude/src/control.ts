import {
  AgentyardError,
  asRecord,
  asString,
  type CliProcess,
  type Deferred,
  deferred,
  jsonLines,
  messageOf,
} from "@agentyard/core/backend";
import type { WireEvent } from "./wire.js";

export interface ControlListener {
  /** Every line, before anything else is done with it. */
  onFrame?(frame: WireEvent): void;
  /** Every line that is not part of the control protocol. */
  onEvent(event: WireEvent): void;
  /** A throw is sent to the CLI as an error. */
  onRequest(request: WireEvent): WireEvent | Promise<WireEvent>;
}

/** Claude Code's control protocol: requests in both directions, among the events on stdio. */
export class ControlChannel {
  listener: ControlListener;
  readonly process: CliProcess;
  readonly #pending = new Map<unknown, { subtype: string; reply: Deferred<WireEvent> }>();
  /** The CLI's requests that it still wants answered. */
  readonly #open = new Set<unknown>();
  #lastId = 0;
  #ended: Error | undefined;

  constructor(process: CliProcess, listener: ControlListener) {
    this.process = process;
    this.listener = listener;
    process.read(jsonLines, (frame) => this.#receive(frame));
    void process.exited.then((reason) => {
      this.#ended = reason;
      for (const { reply } of this.#pending.values()) reply.reject(reason);
      this.#pending.clear();
    });
  }

  /** Why the CLI is gone, once it is. */
  get ended(): Error | undefined {
    return this.#ended;
  }

  write(frame: WireEvent): void {
    this.process.write(jsonLines.encode(frame));
  }

  /** Rejects when the CLI refuses, or exits first. It is safe to leave the promise unread. */
  request(subtype: string, params?: WireEvent): Promise<WireEvent> {
    const reply = deferred<WireEvent>();
    if (this.#ended) {
      reply.reject(this.#ended);
    } else {
      const id = `agentyard-${++this.#lastId}`;
      this.write({ type: "control_request", request_id: id, request: { ...params, subtype } });
      this.#pending.set(id, { subtype, reply });
    }
    return reply.promise;
  }

  #receive(frame: WireEvent): void {
    this.listener.onFrame?.(frame);
    if (frame.type === "control_response") this.#settle(asRecord(frame.response));
    else if (frame.type === "control_request") void this.#answer(frame.request_id, asRecord(frame.request));
    else if (frame.type === "control_cancel_request") this.#open.delete(frame.request_id);
    else this.listener.onEvent(frame);
  }

  #settle(response: WireEvent): void {
    const pending = this.#pending.get(response.request_id);
    if (!pending) return;
    this.#pending.delete(response.request_id);
    if (response.subtype !== "error") {
      pending.reply.resolve(asRecord(response.response));
      return;
    }
    const code = response.error_code === "unsupported_request" ? "unsupported" : "protocol_error";
    const reason = this.process.redact(asString(response.error) ?? "no reason given");
    pending.reply.reject(new AgentyardError(code, `Claude Code refused ${pending.subtype}: ${reason}`));
  }

  async #answer(id: unknown, request: WireEvent): Promise<void> {
    this.#open.add(id);
    const reply = (body: WireEvent): string =>
      jsonLines.encode({ type: "control_response", response: { request_id: id, ...body } });
    let line: string;
    try {
      line = reply({ subtype: "success", response: await this.listener.onRequest(request) });
    } catch (error) {
      line = reply({ subtype: "error", error: messageOf(error) });
    }
    if (this.#open.delete(id)) this.process.write(line);
  }
}
