import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import type { CliProcess } from "../process/cli-process.js";
import { redact } from "../secrets/redact.js";
import { type Deferred, deferred, withTimeout } from "../util/async.js";
import { asNumber, asRecord, asString } from "../util/json.js";
import type { Framing } from "./frame-buffer.js";

const METHOD_NOT_FOUND = -32601;
const INTERNAL_ERROR = -32603;
const DEFAULT_TIMEOUT_MS = 120_000;

/** An error reply, from the peer or to it. */
export class RpcError extends AgentyardError {
  override name = "RpcError";
  readonly rpcCode: number;
  readonly data: unknown;

  constructor(rpcCode: number, message: string, data?: unknown) {
    super("protocol_error", message);
    this.rpcCode = rpcCode;
    this.data = redact(data);
  }

  static methodNotFound(method: string): RpcError {
    return new RpcError(METHOD_NOT_FOUND, `Method not found: ${method}`);
  }
}

export interface RpcListeners {
  onNotification(method: string, params: unknown): void;
  /** What it returns is the reply; what it throws is an error reply. So every request is answered. */
  onRequest(method: string, params: unknown): unknown;
}

/** A JSON-RPC 2.0 peer on a CLI's stdin and stdout. Pending requests reject when the CLI exits. */
export class JsonRpcPeer {
  readonly #process: CliProcess;
  readonly #framing: Framing;
  readonly #listeners: RpcListeners;
  readonly #pending = new Map<unknown, Deferred<unknown>>();
  #nextId = 1;
  #ended: Error | undefined;

  constructor(process: CliProcess, framing: Framing, listeners: RpcListeners) {
    this.#process = process;
    this.#framing = framing;
    this.#listeners = listeners;
    process.read(framing, (frame) => this.#receive(frame));
    void process.exited.then((reason) => {
      this.#ended = reason;
      for (const reply of this.#pending.values()) reply.reject(reason);
    });
  }

  /** Pass `timeoutMs: Infinity` for a request that lasts as long as a turn. The default is two minutes. */
  async request(method: string, params?: unknown, { timeoutMs = DEFAULT_TIMEOUT_MS } = {}): Promise<unknown> {
    if (this.#ended) throw this.#ended;
    const id = this.#nextId++;
    const reply = deferred<unknown>();
    this.#pending.set(id, reply);
    try {
      this.#send({ id, method, params });
      if (timeoutMs === Number.POSITIVE_INFINITY) return await reply.promise;
      return await withTimeout(
        reply.promise,
        timeoutMs,
        () =>
          new AgentyardError("request_timeout", `The CLI did not answer ${method} within ${timeoutMs} ms.`),
      );
    } finally {
      this.#pending.delete(id);
    }
  }

  notify(method: string, params?: unknown): void {
    this.#send({ method, params });
  }

  #send(frame: Record<string, unknown>): void {
    this.#process.write(this.#framing.encode({ jsonrpc: "2.0", ...frame }));
  }

  #receive(frame: Record<string, unknown>): void {
    const { id, method, params } = frame;
    if (typeof method === "string") {
      if (id == null) this.#listeners.onNotification(method, params);
      else void this.#answer(id, method, params);
    } else if (frame.error == null) {
      this.#pending.get(id)?.resolve(frame.result);
    } else {
      const { code, message, data } = asRecord(frame.error);
      const text = this.#process.redact(asString(message) ?? messageOf(frame.error));
      this.#pending.get(id)?.reject(new RpcError(asNumber(code) ?? INTERNAL_ERROR, text, data));
    }
  }

  async #answer(id: unknown, method: string, params: unknown): Promise<void> {
    try {
      this.#send({ id, result: (await this.#listeners.onRequest(method, params)) ?? null });
    } catch (error) {
      const code = error instanceof RpcError ? error.rpcCode : INTERNAL_ERROR;
      this.#send({ id, error: { code, message: messageOf(error) } });
    }
  }
}
