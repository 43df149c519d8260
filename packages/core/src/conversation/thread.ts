import type { NativeLink, ThreadRecord } from "../contract/store.js";
import type { Message, SystemMessage, TextMessage, ThinkingMessage, TodoItem } from "../messages.js";
import { emitEvent } from "../telemetry.js";
import { isDelta, sizeOf } from "./message-size.js";

/** Where a native conversation last stood. None from before a compaction, which going there would undo. */
function lastBranchPoint(messages: readonly Message[]): [string, NativeLink] | undefined {
  const index = messages.findLastIndex((one) => one.type === "result" && one.native);
  const result = messages[index];
  if (result?.type !== "result" || !result.native) return undefined;
  const compacted = messages
    .slice(index)
    .findLast((one): one is SystemMessage => one.type === "system" && one.subtype === "compacted");
  if (!compacted) return [result.backend, { ...result.native, lastTurnId: result.turnId }];
  const { backend, native } = compacted.data ?? {};
  return typeof backend === "string" && native ? [backend, native as NativeLink] : undefined;
}

/** One conversation: its transcript, and how far each backend has followed it. */
export class Thread {
  readonly name: string;
  readonly createdAt: number;
  archived: boolean;
  todos: TodoItem[];
  readonly natives: Map<string, NativeLink>;
  /** As last reported by the backend. */
  context: { usedTokens?: number; windowTokens?: number } = {};
  lastTurnAt: number | undefined;
  bytes = 0;
  #messages: Message[] = [];
  #sizes: number[] = [];
  /** The last message, while more deltas may still be joined to it. */
  #growing: TextMessage | ThinkingMessage | undefined;
  readonly #maxBytes: number;

  constructor(record: Pick<ThreadRecord, "name"> & Partial<ThreadRecord>, maxBytes: number) {
    this.name = record.name;
    this.createdAt = record.createdAt ?? Date.now();
    this.archived = record.archived ?? false;
    this.todos = record.todos ?? [];
    this.natives = new Map(Object.entries(record.natives ?? {}));
    this.#maxBytes = maxBytes;
  }

  get messages(): readonly Message[] {
    return this.#messages;
  }

  get lastTurnId(): string | undefined {
    return this.#messages.at(-1)?.turnId;
  }

  /** Gives the transcript's own copy, or nothing if the message was joined to the one before. */
  append(message: Message, size = sizeOf(message)): Message | undefined {
    if (this.bytes > this.#maxBytes) this.#trim();
    this.bytes += size;
    const growing = this.#growing;
    if (growing?.type === message.type && growing.turnId === message.turnId) {
      const last = this.#sizes.length - 1;
      const grown = (this.#sizes[last] ?? 0) + size;
      this.#sizes[last] = grown;
      growing.content += (message as TextMessage).content;
      // An endless answer must stay in pieces that can be trimmed.
      if (grown > this.#maxBytes / 4) this.seal();
      return undefined;
    }
    const copy = { ...message };
    this.#growing = isDelta(copy) ? copy : undefined;
    this.#messages.push(copy);
    this.#sizes.push(size);
    return copy;
  }

  /** No later delta is joined to what is here now. */
  seal(): void {
    this.#growing = undefined;
  }

  /** Copies, since the app may change what it is given. */
  read(turnId?: string): Message[] {
    if (turnId === undefined) return this.#messages.map((message) => ({ ...message }));
    const end = this.#messages.findLastIndex((message) => message.turnId === turnId) + 1;
    let start = end;
    while (start > 0 && this.#messages[start - 1]?.turnId === turnId) start--;
    const messages = this.#messages.slice(start, end).map((message) => ({ ...message }));
    // A compaction or a switch between turns is filed behind the last result.
    const result = messages.findIndex((message) => message.type === "result");
    return result < 0 ? messages : messages.slice(0, result + 1);
  }

  turnIds(): string[] {
    return [...new Set(this.#messages.flatMap((message) => message.turnId ?? []))];
  }

  /** The backend's link, unless it has seen a turn that the thread no longer holds. */
  link(backendId: string): NativeLink | undefined {
    const link = this.natives.get(backendId);
    const seen = link?.lastTurnId;
    return seen === undefined || this.#messages.findLast((message) => message.turnId === seen)
      ? link
      : undefined;
  }

  /** Takes turns back. The last one that is left says where its native conversation can be branched. */
  drop(turnIds: readonly string[]): void {
    const dropped = new Set(turnIds);
    const kept = this.#messages.filter((message) => !dropped.has(message.turnId ?? ""));
    const touchedTodos = this.#messages.some(
      ({ type, turnId }) => type === "todo" && dropped.has(turnId ?? ""),
    );
    // A backend holds a prompt that it was sent, even if it never answered.
    const prompted = new Set(
      this.#messages
        .filter(({ turnId }) => dropped.has(turnId ?? ""))
        .map((one) => (one.type === "result" ? one.backend : one.type === "handoff" ? one.from : undefined)),
    );
    this.#messages = [];
    this.#sizes = [];
    this.bytes = 0;
    for (const message of kept) this.append(message);
    this.seal();
    this.context = { windowTokens: this.context.windowTokens };
    if (touchedTodos) this.todos = kept.findLast((message) => message.type === "todo")?.items ?? [];
    for (const [backendId, link] of this.natives) {
      const stale = link.lastTurnId === undefined || !this.link(backendId);
      if (stale || (prompted.has(backendId) && !link.cursor)) this.natives.delete(backendId);
      else if (prompted.has(backendId)) this.natives.set(backendId, { ...link, fork: true });
    }
    const [backendId, link] = lastBranchPoint(kept) ?? [];
    if (backendId && link?.cursor && !this.natives.has(backendId))
      this.natives.set(backendId, { ...link, fork: true });
  }

  /** The record for a copy of this thread, whose native conversations must be branched before use. */
  branch(name: string): ThreadRecord {
    const natives = [...this.natives].flatMap(([id, link]) =>
      link.cursor ? [[id, { ...link, fork: true }]] : [],
    );
    return {
      ...this.record(),
      name,
      createdAt: Date.now(),
      archived: false,
      natives: Object.fromEntries(natives),
    };
  }

  record(): ThreadRecord {
    const { name, createdAt, archived, todos } = this;
    return { name, createdAt, archived, todos, natives: Object.fromEntries(this.natives) };
  }

  #trim(): void {
    let count = 0;
    while (this.bytes > this.#maxBytes * 0.75 && count < this.#messages.length - 1) {
      this.bytes -= this.#sizes[count++] ?? 0;
    }
    if (count === 0) return;
    this.#messages = this.#messages.slice(count);
    this.#sizes = this.#sizes.slice(count);
    emitEvent("overflow", { buffer: "transcript", limit: this.#maxBytes, dropped: count });
  }
}
