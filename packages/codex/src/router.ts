import { asRecord, asString, type JsonRpcPeer, RpcError, type RpcListeners } from "@agentyard/core/backend";
import { call, type Wire } from "./wire.js";

/** A conversation, as the owner of its own thread and those of its subagents. */
export interface ThreadOwner {
  notify(method: string, params: Wire, threadId: string | undefined): void;
  request(method: string, params: Wire): Promise<Wire>;
}

const MAX_UNOWNED = 256;
const MAX_SUBAGENT_DEPTH = 16;

/** Hands each of the app-server's messages to the conversation that it is for. */
export class Router implements RpcListeners {
  /** Set once the server runs. */
  rpc: JsonRpcPeer | undefined;
  readonly #owners = new Map<string, ThreadOwner>();
  readonly #watchers = new Set<(method: string, params: Wire) => void>();
  /** A new thread can speak before the reply or item that names it has been read. */
  #unowned: [method: string, params: Wire][] = [];

  owns(threadId: string): boolean {
    return this.#owners.has(threadId);
  }

  adopt(threadId: string, owner: ThreadOwner): void {
    this.#owners.set(threadId, owner);
    const held = this.#unowned.filter(([, params]) => params.threadId === threadId);
    if (held.length > 0) this.#unowned = this.#unowned.filter((entry) => !held.includes(entry));
    for (const [method, params] of held) owner.notify(method, params, threadId);
  }

  /** Keeps an id for an owner that is about to resume it, and forgets what its last load left behind. */
  reserve(threadId: string, owner: ThreadOwner): void {
    this.#unowned = this.#unowned.filter(([, params]) => params.threadId !== threadId);
    this.#owners.set(threadId, owner);
  }

  release(owner: ThreadOwner): void {
    for (const [threadId, known] of this.#owners) if (known === owner) this.#owners.delete(threadId);
  }

  /** Shows `watcher` what belongs to no thread. Gives a function that stops. */
  watch(watcher: (method: string, params: Wire) => void): () => void {
    this.#watchers.add(watcher);
    return () => this.#watchers.delete(watcher);
  }

  onNotification(method: string, value: unknown): void {
    const params = asRecord(value);
    const threadId = asString(params.threadId) ?? asString(asRecord(params.thread).id);
    if (threadId === undefined) {
      for (const watcher of this.#watchers) watcher(method, params);
      for (const owner of new Set(this.#owners.values())) owner.notify(method, params, undefined);
      return;
    }
    const owner = this.#owners.get(threadId);
    if (owner) owner.notify(method, params, threadId);
    else if (params.threadId && this.#unowned.push([method, params]) > MAX_UNOWNED) this.#unowned.shift();
  }

  async onRequest(method: string, value: unknown): Promise<Wire> {
    const params = asRecord(value);
    const threadId = asString(params.threadId);
    const owner = this.#owners.get(threadId ?? "") ?? (await this.#ownerOfParent(threadId));
    if (owner) return owner.request(method, params);
    if (threadId === undefined) this.onNotification(method, params);
    // Codex takes an error as a refusal.
    throw RpcError.methodNotFound(method);
  }

  async #ownerOfParent(child: string | undefined): Promise<ThreadOwner | undefined> {
    let threadId = child;
    for (let depth = 0; threadId && this.rpc && depth < MAX_SUBAGENT_DEPTH; depth++) {
      threadId = asString(
        asRecord((await call(this.rpc, "thread/read", { threadId })).thread).parentThreadId,
      );
      const owner = this.#owners.get(threadId ?? "");
      if (owner) return owner;
    }
    return undefined;
  }
}
