import {
  AgentyardError,
  asRecord,
  asString,
  type Cli,
  type CliProcess,
  type HostContext,
  JsonRpcPeer,
  jsonLines,
  type Launch,
  RpcError,
} from "@agentyard/core/backend";
import type { AcpDialect, AcpExtension } from "./dialect.js";
import { explain, needsLogin } from "./errors.js";
import { type AgentFeatures, PROTOCOL_VERSION, readFeatures } from "./wire.js";

/** Takes the frames of one conversation. */
export interface Listener {
  /** Whether a turn is running. */
  readonly busy: boolean;
  onNotification(method: string, params: Record<string, unknown>): void;
  onRequest(method: string, params: Record<string, unknown>): unknown;
}

export const PERMISSION_REQUEST = "session/request_permission";
export const CANCELLED = { outcome: { outcome: "cancelled" } };
const MAX_EARLY_FRAMES = 1000;

/** One agent process, with its frames routed to their conversations. */
export class Connection {
  readonly process: CliProcess;
  readonly rpc: JsonRpcPeer;
  features: AgentFeatures = readFeatures({});
  extension: AcpExtension = {};
  readonly #cli: Cli;
  readonly #listeners = new Map<unknown, Listener>();
  /** Notifications that overtook the reply to `initialize`, or the one that names their session. */
  #early: [string, Record<string, unknown>][] = [];
  /** How many such replies are awaited, `initialize`'s among them. */
  #creating = 1;

  static start(cli: Cli, launch: Launch, context: HostContext, dialect: AcpDialect): Promise<Connection> {
    return cli.start(launch, context, async (process) => {
      const connection = new Connection(cli, process);
      await connection.#initialize(dialect);
      return connection;
    });
  }

  private constructor(cli: Cli, process: CliProcess) {
    this.#cli = cli;
    this.process = process;
    this.rpc = new JsonRpcPeer(process, jsonLines, {
      onNotification: (method, params) => this.#notified(method, asRecord(params)),
      onRequest: (method, params) => this.#asked(method, asRecord(params)),
    });
  }

  /** Gives a function that stops listening, and says whether the session was still this listener's. */
  listen(sessionId: string, listener: Listener): () => boolean {
    this.#listeners.set(sessionId, listener);
    return () => this.#listeners.get(sessionId) === listener && this.#listeners.delete(sessionId);
  }

  /** Like `rpc.request`, with an error that says what went wrong. */
  async request(method: string, params?: unknown): Promise<unknown> {
    try {
      return await this.rpc.request(method, params);
    } catch (error) {
      if (needsLogin(error)) throw this.#cli.notLoggedIn(explain(error));
      throw error instanceof RpcError ? new RpcError(error.rpcCode, explain(error), error.data) : error;
    }
  }

  /** Makes a session. `adopt` runs before the session's first notification is routed. */
  async create<T>(params: object, adopt: (sessionId: string, reply: unknown) => T): Promise<T> {
    this.#creating++;
    try {
      const reply = await this.request("session/new", params);
      const sessionId = asString(asRecord(reply).sessionId);
      if (!sessionId) throw new AgentyardError("protocol_error", "The agent gave a new session no id.");
      const adopted = adopt(sessionId, reply);
      for (const [method, frame] of this.#early) {
        if (frame.sessionId === sessionId) this.#listeners.get(sessionId)?.onNotification(method, frame);
      }
      return adopted;
    } finally {
      if (--this.#creating === 0) this.#early = [];
    }
  }

  async #initialize(dialect: AcpDialect): Promise<void> {
    const reply = await this.rpc.request(
      "initialize",
      {
        protocolVersion: PROTOCOL_VERSION,
        clientInfo: { name: "agentyard", version: "0.1.0" },
        // The agent uses its own files and terminal.
        clientCapabilities: {},
      },
      { timeoutMs: Number.POSITIVE_INFINITY },
    );
    const { protocolVersion = PROTOCOL_VERSION } = asRecord(reply);
    if (protocolVersion !== PROTOCOL_VERSION) {
      throw new AgentyardError(
        "cli_incompatible",
        `The agent speaks ACP version ${JSON.stringify(protocolVersion)}, and this backend speaks version ` +
          `${PROTOCOL_VERSION}. Upgrade the older of the two.`,
      );
    }
    const features = readFeatures(reply);
    this.extension = dialect.connect?.(this.rpc, features, new Map(this.#early)) ?? {};
    this.#early = [];
    this.#creating--;
    this.features = this.extension.features ?? features;
  }

  #notified(method: string, params: Record<string, unknown>): void {
    const listener =
      params.sessionId === undefined ? this.#soleBusy() : this.#listeners.get(params.sessionId);
    if (listener) listener.onNotification(method, params);
    else if (this.#creating > 0 && this.#early.length < MAX_EARLY_FRAMES) this.#early.push([method, params]);
  }

  #asked(method: string, params: Record<string, unknown>): unknown {
    // A subagent may ask under an id of its own, which does not name its parent.
    const listener = this.#listeners.get(params.sessionId) ?? this.#soleBusy();
    if (listener) return listener.onRequest(method, params);
    if (method === PERMISSION_REQUEST) return CANCELLED;
    throw RpcError.methodNotFound(method);
  }

  #soleBusy(): Listener | undefined {
    const busy = [...this.#listeners.values()].filter((listener) => listener.busy);
    return busy.length === 1 ? busy[0] : undefined;
  }
}
