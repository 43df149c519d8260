import http from "node:http";
import { AgentyardError, tryParseJson } from "@agentyard/core/backend";
import { HttpError } from "./errors.js";

export interface Address {
  url: string;
  username?: string;
  password?: string;
}

export interface Call {
  /** The folder that the call is about. */
  directory?: string;
  query?: Record<string, string>;
  body?: unknown;
  signal?: AbortSignal;
  /** The answer comes only when a turn, a command or a person is done, so no deadline applies. */
  patient?: boolean;
}

const ANSWER_WITHIN_MS = 120_000;
/** Under the five seconds after which a server may close a connection just as it is reused. */
const IDLE_SOCKET_MS = 4000;

/** OpenCode's REST API. No socket holds the event loop. */
export class Api {
  readonly #base: string;
  readonly #headers: Record<string, string>;
  readonly #maxBytes: number;
  readonly #transport: Pick<typeof http, "request">;
  readonly #agent: http.Agent;
  #closed = false;

  static async connect(address: Address, maxBytes: number): Promise<Api> {
    return new Api(address, maxBytes, /^https:/i.test(address.url) ? await import("node:https") : http);
  }

  private constructor(address: Address, maxBytes: number, transport: Pick<typeof http, "request" | "Agent">) {
    const { url, username = "opencode", password } = address;
    this.#base = url.replace(/\/+$/, "");
    this.#headers = password
      ? { authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}` }
      : {};
    this.#maxBytes = maxBytes;
    this.#transport = transport;
    this.#agent = new transport.Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
  }

  get(path: string, directory?: string): Promise<unknown> {
    return this.call("GET", path, { directory });
  }

  post(path: string, directory?: string, body?: unknown): Promise<unknown> {
    return this.call("POST", path, { directory, body });
  }

  async call(method: string, path: string, call: Call = {}): Promise<unknown> {
    const response = await this.open(method, path, call, call.patient ? 0 : ANSWER_WITHIN_MS);
    const body = await this.#read(response);
    const status = response.statusCode ?? 0;
    if (status >= 300) throw new HttpError(`${method} ${path}`, status, body);
    // OpenCode 1.19 answers an unknown path with its web app.
    if (response.headers["content-type"]?.includes("html")) {
      throw new HttpError(`${method} ${path}`, 404, "There is no such call. Check the path and the version.");
    }
    return tryParseJson(body);
  }

  /** Resolves at the head of the response. `silenceMs` with no byte ends the connection; 0 never does. */
  open(method: string, path: string, call: Call, silenceMs: number): Promise<http.IncomingMessage> {
    return new Promise((resolve, reject) => {
      if (this.#closed) throw this.#lost(new Error("it was closed"));
      const url = new URL(this.#base + path);
      for (const [key, value] of Object.entries(call.query ?? {})) url.searchParams.set(key, value);
      const headers = { ...this.#headers };
      if (call.directory) url.searchParams.set("directory", call.directory);
      const body = call.body === undefined ? undefined : JSON.stringify(call.body);
      if (body !== undefined) headers["content-type"] = "application/json";
      const options = { method, headers, agent: this.#agent, signal: call.signal };
      const request = this.#transport.request(url, options, resolve);
      request.on("socket", (socket) => socket.unref().setTimeout(silenceMs));
      request.on("timeout", () =>
        request.destroy(new AgentyardError("request_timeout", `OpenCode did not answer ${method} ${path}.`)),
      );
      request.on("error", (error) => reject(this.#lost(error)));
      request.end(body);
    });
  }

  close(): void {
    this.#closed = true;
    this.#agent.destroy();
  }

  #read(response: http.IncomingMessage): Promise<string> {
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let size = 0;
      response.on("data", (chunk: Buffer) => {
        size += chunk.length;
        chunks.push(chunk);
        if (size <= this.#maxBytes) return;
        const message = `An answer from OpenCode is over ${this.#maxBytes} bytes. Raise maxFrameBytes.`;
        response.destroy(new AgentyardError("overflow", message));
      });
      response.on("error", (error) => reject(this.#lost(error)));
      response.on("end", () => resolve(Buffer.concat(chunks).toString()));
    });
  }

  #lost(error: Error): AgentyardError {
    if (AgentyardError.is(error)) return error;
    return new AgentyardError("cli_crashed", `No connection to OpenCode at ${this.#base}: ${error.message}.`);
  }
}
