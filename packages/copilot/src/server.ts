import {
  asRecord,
  asString,
  type CliProcess,
  contentLength,
  JsonRpcPeer,
  messageOf,
  RpcError,
} from "@agentyard/core/backend";
import { typedError } from "./errors.js";
import { type Call, type Fields, readEvent, type SessionEvent } from "./wire.js";

/** What the server needs of an open conversation. */
export interface Conversation {
  readonly nativeId: string;
  onEvent(event: SessionEvent): void;
  onUnknown(frame: Fields): void;
  onRequest(method: string, params: Fields): Promise<unknown>;
  lost(reason: Error): void;
}

/** Notifications that only repeat what a session's events say. */
const REDUNDANT = new Set(["session.lifecycle", "host.event"]);

function denial(reason: string): Fields {
  return { output: { permissionDecision: "deny", permissionDecisionReason: reason } };
}

/** The connection to one CLI process. It hands each frame to the conversation that it is for. */
export class Server {
  /** The CLI's environment. */
  readonly env: Record<string, string>;
  readonly #process: CliProcess;
  readonly #peer: JsonRpcPeer;
  /** By session id, and by the id of each subagent, which may speak as a session of its own. */
  readonly #conversations = new Map<unknown, Conversation>();

  constructor(process: CliProcess, env: Record<string, string>) {
    this.env = env;
    this.#process = process;
    this.#peer = new JsonRpcPeer(process, contentLength, {
      onNotification: (method, params) => this.#onNotification(method, asRecord(params)),
      onRequest: (method, params) => this.#onRequest(method, asRecord(params)),
    });
    void process.exited.then((reason) => {
      for (const conversation of this.#conversations.values()) conversation.lost(reason);
    });
  }

  readonly call: Call = async (method, params = {}, options) =>
    asRecord(await this.request(method, params, options));

  /** Like `call`, with the result as it came. */
  async request(method: string, params: unknown, options?: { timeoutMs?: number }): Promise<unknown> {
    try {
      return await this.#peer.request(method, params, options);
    } catch (error) {
      throw typedError(error);
    }
  }

  redact(text: string): string {
    return this.#process.redact(text);
  }

  register(conversation: Conversation): void {
    this.#conversations.set(conversation.nativeId, conversation);
  }

  /** Stops routing to a conversation. Gives false if its id was no longer routed to it. */
  release(conversation: Conversation): boolean {
    const owned = this.#conversations.get(conversation.nativeId) === conversation;
    for (const [id, owner] of this.#conversations) if (owner === conversation) this.#conversations.delete(id);
    return owned;
  }

  #onNotification(method: string, params: Fields): void {
    if (REDUNDANT.has(method)) return;
    const conversation = this.#conversations.get(params.sessionId);
    if (method !== "session.event") {
      const concerned =
        params.sessionId === undefined ? new Set(this.#conversations.values()) : [conversation];
      for (const each of concerned) each?.onUnknown({ method, params });
      return;
    }
    if (!conversation) return;
    const event = readEvent(params.event);
    if (params.sessionId !== conversation.nativeId) event.agentId ??= asString(params.sessionId);
    if (event.type === "subagent.started" && event.agentId)
      this.#conversations.set(event.agentId, conversation);
    conversation.onEvent(event);
  }

  async #onRequest(method: string, params: Fields): Promise<unknown> {
    const conversation = this.#conversations.get(params.sessionId);
    if (method === "hooks.invoke" && params.hookType === "preToolUse") {
      // An error reply would let the call run.
      const reply = conversation
        ?.onRequest(method, params)
        .catch((error: unknown) => denial(messageOf(error)));
      return reply ?? denial("The session is closed.");
    }
    if (conversation) return conversation.onRequest(method, params);
    if (method === "hooks.invoke") return {};
    throw RpcError.methodNotFound(method);
  }
}
