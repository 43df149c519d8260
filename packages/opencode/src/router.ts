import { asRecord, asRecords, asString, ignore } from "@agentyard/core/backend";
import type { Api } from "./api.js";
import { hasStatus } from "./errors.js";
import type { OpenCodeHandler } from "./handler.js";
import type { PluginAnswer } from "./plugin-link.js";
import { type Fields, readSession, sessionOf, sessionPath, text, type WireEvent } from "./wire.js";

/** Finds the conversation that an event or a request belongs to. A subagent's belong to its parent's. */
export class Router {
  readonly #api: Api;
  readonly #handlers = new Set<OpenCodeHandler>();
  readonly #owners = new Map<string, OpenCodeHandler>();

  constructor(api: Api) {
    this.#api = api;
  }

  add(handler: OpenCodeHandler): void {
    this.#handlers.add(handler);
    this.#owners.set(handler.nativeId, handler);
  }

  remove(handler: OpenCodeHandler): void {
    this.#handlers.delete(handler);
    for (const [id, owner] of this.#owners) if (owner === handler) this.#owners.delete(id);
    for (const other of this.#handlers) if (other.nativeId === handler.nativeId) this.add(other);
  }

  /** Whether anything of ours runs in the folder; with no argument, in any. */
  isBusy(directory?: string): boolean {
    return [...this.#handlers].some(
      ({ isBusy, session }) => isBusy && (directory ?? session.directory) === session.directory,
    );
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.#handlers].map((handler) => handler.close()));
  }

  route(event: WireEvent, directory: string | undefined): void {
    const id = sessionOf(event);
    if (id === undefined) {
      // `sync` repeats other events for replication.
      if (event.type === "sync") return;
      for (const handler of this.#handlers) if (handler.session.directory === directory) handler.show(event);
      return;
    }
    if (event.type === "session.created")
      this.#adopt(id, this.#owners.get(text(asRecord(event.properties.info).parentID)));
    this.#owners.get(id)?.receive(event);
  }

  /** A call that no open conversation answers for is denied. */
  async decide(request: Fields): Promise<PluginAnswer> {
    const owner = await this.#owner(text(request.sessionID), text(request.directory));
    if (!owner) return { allow: false, reason: "No open session answers for this conversation." };
    const answer = await owner.decide(request);
    if (!answer.allow || request.tool !== "task") return answer;
    // `task_id` continues any session at all, which must then be under the caller's gate.
    const continued = asString((answer.args ?? asRecord(request.args)).task_id);
    const holder = this.#owners.get(continued ?? "");
    if (holder && holder !== owner && (holder.isBusy || holder.nativeId === continued)) {
      return { allow: false, reason: "That task belongs to another session. Start a new one." };
    }
    if (continued) this.#adopt(continued, owner);
    return answer;
  }

  /** After a gap in the events: reads the running turns, and the requests that wait. */
  async catchUp(): Promise<void> {
    const busy = [...this.#handlers].filter((handler) => handler.isBusy);
    const directories = new Set(busy.map(({ session }) => session.directory));
    const deleted = (error: unknown): void => {
      if (!hasStatus(error, 404)) throw error;
    };
    await Promise.all(busy.map((handler) => handler.restore().catch(deleted)));
    for (const directory of directories) {
      for (const kind of ["permission", "question"] as const) {
        for (const request of asRecords(await this.#api.get(`/${kind}`, directory))) {
          (await this.#owner(text(request.sessionID), directory).catch(ignore))?.answer(kind, request);
        }
      }
    }
  }

  #adopt(id: string, owner: OpenCodeHandler | undefined): void {
    if (owner && this.#handlers.has(owner)) this.#owners.set(id, owner);
  }

  async #owner(id: string, directory: string): Promise<OpenCodeHandler | undefined> {
    const known = this.#owners.get(id);
    if (known) return known;
    const { parentID } = readSession(await this.#api.get(sessionPath(id), directory));
    const owner = parentID === undefined ? undefined : await this.#owner(parentID, directory);
    this.#adopt(id, owner);
    return owner;
  }
}
