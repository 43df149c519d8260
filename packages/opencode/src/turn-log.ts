import { type AgentMessage, addUsage, asRecord, asString, type Usage } from "@agentyard/core/backend";
import { translate, translatePart, usageOf } from "./translate.js";
import { type Fields, type StoredMessage, sessionOf, text, timeOf, type WireEvent } from "./wire.js";

export interface TurnLogOptions {
  sessionId: string;
  cwd: string;
  /** The id of the prompt's first part, by which the turn's own messages are told from all others. */
  promptPartId: string;
  /** The engine reports calls to in-process tools itself. */
  isInProcess(tool: string): boolean;
  emit(message: AgentMessage): void;
  progress(): void;
}

interface TextPart {
  type: "text" | "thinking";
  emitted: number;
  /** Deltas carry no offset, so after a gap the rest of the part is taken from its final form. */
  live: boolean;
}

/** What one turn has produced. Events and stored messages may overlap; each thing is emitted once. */
export class TurnLog {
  /** The newest message of the turn, and the newest answer. */
  lastMessageId: string | undefined;
  lastAnswer: Fields | undefined;
  /** The newest `session.error`. One can be followed by a recovery, so it is no outcome by itself. */
  lastError: unknown;
  usage: Usage | undefined;
  usedTokens: number | undefined;
  /** The calls that started subagents, by the subagent's session. */
  readonly subagents = new Map<string, string>();
  readonly #options: TurnLogOptions;
  readonly #prompts = new Map<string, number>();
  readonly #answers = new Map<string, Fields>();
  readonly #texts = new Map<string, TextPart>();
  readonly #calls = new Map<string, Fields>();
  readonly #reported = new Set<string>();
  readonly #finished = new Set<string>();
  #since: number | undefined;

  constructor(options: TurnLogOptions) {
    this.#options = options;
  }

  get hasBegun(): boolean {
    return this.#since !== undefined;
  }

  /** Whether the newest prompt, such as steering, came too late to be answered. */
  get hasUnanswered(): boolean {
    return this.lastAnswer !== undefined && this.#prompts.has(this.lastMessageId ?? "");
  }

  /** Whether the events have reached the start of this stored message, or it is not the turn's. */
  hasReached(info: Fields): boolean {
    if (this.#since === undefined) return false;
    if (info.role !== "assistant" || (timeOf(info, "created") ?? 0) < this.#since) return true;
    return this.isOwnAnswer(info);
  }

  isOwnAnswer(info: Fields): boolean {
    return this.#answers.has(text(info.id));
  }

  call(callId: string): Fields | undefined {
    return this.#calls.get(callId);
  }

  read(event: WireEvent): void {
    const { type, properties } = event;
    if (type === "message.part.delta") this.#delta(properties);
    else if (type === "message.part.updated") this.#part(asRecord(properties.part), true);
    else if (type === "message.updated") this.#message(asRecord(properties.info));
    else {
      const isOwn = sessionOf(event) === this.#options.sessionId;
      if (type === "session.error" && isOwn) this.lastError = properties.error;
      if (!this.hasBegun) return;
      for (const message of translate(event, Date.now())) {
        if (isOwn || message.type !== "system") this.#options.emit(message);
      }
    }
  }

  /** Takes in what the server has stored, after events may have been missed. */
  restore(stored: StoredMessage[]): void {
    for (const part of this.#texts.values()) part.live = false;
    for (const { info, parts } of stored) {
      this.#message(info);
      for (const part of parts) this.#part(part, false);
    }
  }

  #message(info: Fields): void {
    const id = text(info.id);
    const created = timeOf(info, "created") ?? 0;
    const isRoot = info.sessionID === this.#options.sessionId;
    const since = this.#since ?? Number.POSITIVE_INFINITY;
    if (info.role === "user") {
      if (isRoot && created >= since && !this.#prompts.has(id)) this.lastMessageId = id;
      this.#prompts.set(id, created);
    } else if ((this.#prompts.get(text(info.parentID)) ?? -1) >= since) {
      if (isRoot && !this.#answers.has(id)) this.lastMessageId = id;
      if (isRoot && (!this.#answers.has(id) || this.lastAnswer?.id === id)) this.lastAnswer = info;
      this.#answers.set(id, info);
    }
  }

  #part(part: Fields, live: boolean): void {
    const id = text(part.id);
    const messageId = text(part.messageID);
    if (id === this.#options.promptPartId && !this.hasBegun) {
      this.#since = this.#prompts.get(messageId);
      this.lastMessageId = messageId;
    }
    const answer = this.#answers.get(messageId);
    if (!answer || this.#finished.has(id)) return;
    this.#options.progress();
    const isRoot = answer.sessionID === this.#options.sessionId;
    if (part.type === "text" || part.type === "reasoning") {
      if (isRoot && answer.summary !== true) this.#text(id, part, live);
    } else if (part.type === "step-finish") this.#step(id, usageOf(part), isRoot);
    else this.#other(id, part, isRoot ? undefined : text(answer.sessionID));
  }

  #delta({ messageID, partID, field, delta }: Fields): void {
    const part = this.#texts.get(text(partID));
    if (part?.live && field === "text" && typeof delta === "string" && delta) {
      part.emitted += delta.length;
      this.#options.emit({ type: part.type, content: delta });
    } else if (this.#answers.has(text(messageID))) this.#options.progress();
  }

  #text(id: string, part: Fields, live: boolean): void {
    const known = this.#texts.get(id) ?? {
      type: part.type === "text" ? "text" : "thinking",
      emitted: 0,
      live,
    };
    this.#texts.set(id, known);
    const rest = text(part.text).slice(known.emitted);
    if (!rest) return;
    known.emitted += rest.length;
    this.#options.emit({ type: known.type, content: rest });
  }

  #step(id: string, usage: Usage | undefined, isRoot: boolean): void {
    this.#finished.add(id);
    this.usage = addUsage(this.usage, usage);
    if (!usage || !isRoot) return;
    const { inputTokens, outputTokens, cacheReadTokens = 0, cacheWriteTokens = 0 } = usage;
    this.usedTokens = inputTokens + outputTokens + cacheReadTokens + cacheWriteTokens;
  }

  #other(id: string, part: Fields, subagent: string | undefined): void {
    const { cwd, emit, isInProcess } = this.#options;
    if (part.type === "tool") {
      const state = asRecord(part.state);
      const started = asString(asRecord(state.metadata).sessionId);
      if (part.tool === "task" && started) this.subagents.set(started, text(part.callID));
      this.#calls.set(text(part.callID), { tool: part.tool, input: state.input });
      if (isInProcess(text(part.tool))) return;
    }
    for (const message of translatePart(part, cwd)) {
      if (message.type === "tool_use") {
        if (this.#reported.has(id)) continue;
        this.#reported.add(id);
        if (subagent) message.parentToolUseId = this.subagents.get(subagent) ?? subagent;
      } else this.#finished.add(id);
      if (!subagent || message.type !== "todo") emit(message);
    }
  }
}
