import { PassThrough } from "node:stream";
import { REFUSED } from "../wire.js";
import type { Json } from "./gemini.js";

const NEWLINE = 0x0a;
const INTERNAL_ERROR = -32603;

/** A fault in what the app asked for. `code` becomes an `AgentyardError`'s. */
export class Refusal extends Error {
  readonly code: string;

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

/**
 * Shares Gemini's stdin and stdout, so that the plugin's frames and Gemini's keep their order.
 * What is meant for the plugin never reaches Gemini.
 */
export class Channel {
  // Bound now, as Gemini later diverts `process.stdout` to its log.
  readonly #write = process.stdout.write.bind(process.stdout);
  readonly #methods = new Map<unknown, (params: never) => unknown>();
  readonly #pending = new Map<unknown, (result: unknown) => void>();
  #nextId = 1;

  constructor() {
    const input = process.stdin;
    const rest = new PassThrough();
    Object.defineProperty(process, "stdin", { value: rest, configurable: true });
    let pieces: Buffer[] = [];
    input.on("data", (chunk: Buffer) => {
      let start = 0;
      for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
        const line = Buffer.concat([...pieces, chunk.subarray(start, end + 1)]);
        pieces = [];
        start = end + 1;
        if (!this.#take(JSON.parse(line.toString()))) rest.write(line);
      }
      if (start < chunk.length) pieces.push(chunk.subarray(start));
    });
    input.on("error", () => rest.end()).on("end", () => rest.end());
  }

  serve(methods: Record<string, (params: never) => unknown>): void {
    for (const [name, method] of Object.entries(methods)) this.#methods.set(name, method);
  }

  notify(method: string, params: Json): void {
    this.#send({ method, params });
  }

  update(sessionId: string, update: Json): void {
    this.notify("session/update", { sessionId, update });
  }

  /** Gives `undefined` for an error reply, and as soon as `signal` aborts. */
  request<Result>(method: string, params: Json, signal?: AbortSignal): Promise<Result | undefined> {
    if (signal?.aborted) return Promise.resolve(undefined);
    // Gemini numbers its own requests, so a string cannot clash.
    const id = `agentyard-${this.#nextId++}`;
    return new Promise((resolve) => {
      const abort = (): void => resolve(undefined);
      signal?.addEventListener("abort", abort, { once: true });
      this.#pending.set(id, (result) => {
        signal?.removeEventListener("abort", abort);
        resolve(result as Result | undefined);
      });
      this.#send({ id, method, params });
    });
  }

  #send(frame: Json): void {
    this.#write(`${JSON.stringify({ jsonrpc: "2.0", ...frame })}\n`);
  }

  #take({ id, method, params, result }: Json): boolean {
    if (method === undefined) {
      this.#pending.get(id)?.(result);
      return this.#pending.delete(id);
    }
    const answer = this.#methods.get(method);
    if (answer) void this.#answer(id, () => answer(params as never));
    return answer !== undefined;
  }

  async #answer(id: unknown, answer: () => unknown): Promise<void> {
    try {
      this.#send({ id, result: (await answer()) ?? null });
    } catch (error) {
      const message = error instanceof Error ? error.message : String(error);
      const fault = error instanceof Refusal ? { code: REFUSED, data: { code: error.code } } : {};
      this.#send({ id, error: { code: INTERNAL_ERROR, message, ...fault } });
    }
  }
}
