import { randomUUID } from "node:crypto";
import {
  AgentyardError,
  type ConversationConfig,
  type EngineLink,
  type Handler,
  type HandlerServices,
  type Origin,
  onAbort,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import type { FakeHistoryEntry, FakeResponse, FakeTurn } from "./reply.js";
import { runTurn } from "./run-turn.js";

/** What the handlers of one fake share, across its hosts. */
export interface FakeWorld {
  conversations: Map<string, FakeHistoryEntry[]>;
  /** The history as it stood at each cursor. A compaction does not change these. */
  cursors: Map<string, readonly FakeHistoryEntry[]>;
  nextStep(turn: FakeTurn): Promise<FakeResponse>;
  record(turn: FakeTurn): void;
}

export interface HostPorts {
  /** Aborts when the host ends. */
  ended: AbortSignal;
  crash(): void;
  release(): void;
}

function notFound(id: string): AgentyardError {
  return new AgentyardError("session_not_found", `The fake backend has no conversation "${id}".`);
}

function openConversation(origin: Origin, { conversations, cursors }: FakeWorld): string {
  if (origin.type !== "new" && !conversations.has(origin.id)) throw notFound(origin.id);
  if (origin.type === "resume") return origin.id;
  const history = origin.type === "fork" ? cursors.get(origin.cursor) : [];
  if (!history) throw new AgentyardError("session_not_found", "The fake backend never gave this cursor.");
  const id = `fake-${randomUUID()}`;
  conversations.set(id, [...history]);
  return id;
}

export class FakeHandler implements Handler {
  readonly nativeId: string;
  services?: HandlerServices;
  #running?: { turn: FakeTurn; stop: AbortController; deaf: boolean };

  constructor(
    private readonly config: ConversationConfig,
    private readonly engine: EngineLink,
    private readonly world: FakeWorld,
    private readonly host: HostPorts,
  ) {
    this.nativeId = openConversation(config.origin, world);
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    const { config, engine, nativeId, world, host } = this;
    host.ended.throwIfAborted();
    const history = this.#history();
    const stop = new AbortController();
    const { prompt } = request;
    const turn: FakeTurn = {
      prompt,
      history: [...history],
      allText: [config.systemPrompt, ...history.map(({ text }) => text), prompt].filter(Boolean).join("\n"),
      nativeId,
      config,
      request,
      engine,
      signal: stop.signal,
      step: 0,
      toolResults: [],
      steers: [],
    };
    const running = { turn, stop, deaf: false };
    const stopListening = onAbort(host.ended, () => stop.abort());
    this.#running = running;
    history.push({ role: "user", text: prompt });
    world.record(turn);
    try {
      const outcome = await runTurn(turn, {
        nextStep: world.nextStep,
        remember: (entry) => history.push(entry),
        ignoreInterrupts: () => {
          running.deaf = true;
        },
        crash: host.crash,
      });
      host.ended.throwIfAborted();
      turn.status = outcome.status;
      return { ...outcome, cursor: this.#mark(history) };
    } finally {
      turn.status ??= "failed";
      this.#running = undefined;
      stopListening();
    }
  }

  async interrupt(): Promise<void> {
    if (!this.#running?.deaf) this.#running?.stop.abort();
  }

  async steer(text: string): Promise<boolean> {
    this.#running?.turn.steers.push(text);
    return this.#running !== undefined;
  }

  async compact(): Promise<{ cursor: string }> {
    const history = this.#history();
    history.splice(0, history.length, { role: "user", text: "Summary of the conversation so far." });
    return { cursor: this.#mark(history) };
  }

  async close(): Promise<void> {
    await this.interrupt();
    this.host.release();
  }

  #history(): FakeHistoryEntry[] {
    const history = this.world.conversations.get(this.nativeId);
    if (!history) throw notFound(this.nativeId);
    return history;
  }

  #mark(history: readonly FakeHistoryEntry[]): string {
    const cursor = `cursor-${randomUUID()}`;
    this.world.cursors.set(cursor, [...history]);
    return cursor;
  }
}
