import {
  type AgentMessage,
  asRecord,
  asRecords,
  type ConversationConfig,
  type EngineLink,
  ignore,
  type JsonRpcPeer,
  RpcError,
  type TurnOutcome,
} from "@agentyard/core/backend";
import { threadError } from "./errors.js";
import { Gate } from "./gate/gate.js";
import { answerRequest } from "./gate/requests.js";
import type { Router, ThreadOwner } from "./router.js";
import { exhaustedUntil } from "./services/quota.js";
import { Voice } from "./services/voice.js";
import { Tasks } from "./tasks.js";
import type { Thread } from "./thread.js";
import { translate } from "./translate.js";
import { Turn, type TurnSink } from "./turn.js";
import { text, turnIdOf, type Wire } from "./wire.js";

/** Codex reports a thread idle just before it reports the turn's end. */
const LOST_ENDING_MS = 1000;
const LOST_ENDING = { status: "failed", error: { message: "Codex went idle without finishing the turn." } };
const CLOSED = { status: "failed", error: { message: "Codex closed the conversation during the turn." } };

/** Sorts what a thread and its subagents report into the running turn, and all else into the background. */
export class Conversation implements ThreadOwner {
  readonly gate: Gate;
  readonly tasks: Tasks;
  readonly voice: Voice;
  /** Why each MCP server failed to start. */
  readonly mcpErrors = new Map<string, string>();
  turn: Turn | undefined;
  /** The turn that Codex is running, whoever started it. */
  activeTurnId: string | undefined;
  readonly #thread: Thread;
  readonly #engine: EngineLink;
  readonly #totals = new Map<string, unknown>();
  #idleTimer: NodeJS.Timeout | undefined;

  constructor(
    rpc: JsonRpcPeer,
    router: Router,
    thread: Thread,
    config: ConversationConfig,
    engine: EngineLink,
  ) {
    this.#thread = thread;
    this.#engine = engine;
    const emit = (message: AgentMessage): void => this.#emit(message);
    this.tasks = new Tasks(rpc, emit, (threadId) => router.adopt(threadId, this));
    const parentOf = (id: string): string | undefined =>
      !id || id === thread.id ? undefined : this.tasks.parentOf(id);
    this.gate = new Gate(config, engine, {
      emit,
      parentOf,
      refusedCompaction: (reason) => this.turn?.refuseCompaction(reason),
    });
    this.voice = new Voice(thread, engine);
  }

  /** Runs one of Codex's turns. `begin` gives Codex's reply, or nothing if it did not ask for a turn after all. */
  async run(sink: TurnSink, begin: (turn: Turn) => Promise<Wire | undefined>): Promise<[TurnOutcome, Turn]> {
    const turn = new Turn(sink);
    this.turn = turn;
    try {
      const reply = await begin(turn);
      if (!reply) return [{ status: "interrupted" }, turn];
      this.#thread.saved = true;
      // The reply to a compaction names no turn: it is the next to start.
      const announced = turn.early.find(([method]) => method === "turn/started")?.[1];
      const id = turnIdOf(reply) ?? (announced && turnIdOf(announced));
      if (id && id === this.activeTurnId) turn.running.resolve(true);
      if (id) this.#identify(turn, id);
      else turn.takesNext = true;
      const outcome = await turn.ended.promise;
      if (turn.interrupted || outcome.status === "interrupted")
        await this.tasks.stopForeground(this.#thread.id);
      else this.tasks.detach(this.#thread.id);
      return [turn.id ? { ...outcome, cursor: this.#thread.cursor(turn.id) } : outcome, turn];
    } catch (error) {
      throw threadError(error, this.#thread.id);
    } finally {
      clearTimeout(this.#idleTimer);
      turn.started.resolve(undefined);
      turn.running.resolve(false);
      if (this.turn === turn) this.turn = undefined;
    }
  }

  async request(method: string, params: Wire): Promise<Wire> {
    this.#engine.native({ method, params });
    try {
      return await answerRequest(method, params, this.gate, this.#engine);
    } catch (error) {
      if (error instanceof RpcError) this.#emit({ type: "raw", event: { method, params } });
      throw error;
    }
  }

  notify(method: string, params: Wire, threadId: string | undefined): void {
    this.#engine.native({ method, params });
    if (threadId === undefined) this.#onGlobal(method, params);
    // While a resume is under way the id is not yet set, and all is replay.
    else if (this.#thread.id && threadId !== this.#thread.id) this.#onSubagent(threadId, method, params);
    else if (method.startsWith("thread/realtime/")) this.voice.receive(method, params);
    else if (method === "thread/closed") this.#onClosed();
    else if (this.#thread.id) this.#onOwn(method, params);
  }

  #emit(message: AgentMessage): void {
    (this.turn?.sink ?? this.#engine).emit(message);
  }

  #identify(turn: Turn, id: string): void {
    turn.id = id;
    turn.started.resolve(id);
    for (const [method, params] of turn.early.splice(0)) this.#onOwn(method, params);
  }

  #onGlobal(method: string, params: Wire): void {
    const until = method === "account/rateLimits/updated" ? exhaustedUntil(params.rateLimits) : undefined;
    if (until !== undefined) this.#engine.exhaustedUntil(until);
    for (const message of translate(method, params)) this.#emit(message);
  }

  #onOwn(method: string, params: Wire): void {
    const { turn } = this;
    const turnId = turnIdOf(params);
    if (turn && turn.id === undefined) {
      if (!turn.takesNext || method !== "turn/started" || !turnId)
        return void turn.early.push([method, params]);
      this.#identify(turn, turnId);
    }
    const messages = this.#read(this.#thread.id, method, params);
    if (turnId === undefined) {
      this.#onThread(method, params);
      for (const message of messages) this.#emit(message);
    } else if (turn && turnId === turn.id) {
      for (const message of messages) turn.sink.emit(message);
      turn.note(method, params);
    } else {
      this.#onForeign(method, params, messages);
    }
  }

  /** A turn that Codex began by itself, or one that is already over. */
  #onForeign(method: string, params: Wire, messages: AgentMessage[]): void {
    for (const message of messages) {
      if (message.type !== "text" && message.type !== "thinking") this.#engine.emit(message);
    }
    if (method !== "turn/completed") return;
    const { id, status, items } = asRecord(params.turn);
    const content = text(asRecords(items).at(-1)?.text);
    this.#engine.emit({ type: "system", subtype: "background", content, data: { nativeTurnId: id, status } });
  }

  #onSubagent(threadId: string, method: string, params: Wire): void {
    this.tasks.noteSubagent(threadId, method, params);
    this.turn?.sink.progress();
    for (const message of this.#read(threadId, method, params)) {
      if (message.type === "tool_use")
        this.#emit({ ...message, parentToolUseId: this.tasks.parentOf(threadId) });
      else if (message.type === "tool_result") this.#emit(message);
    }
    if (method === "turn/completed" && asRecord(params.turn).status !== "interrupted")
      this.tasks.detach(threadId);
  }

  /** Keeps the books that every thread needs, and translates. */
  #read(threadId: string, method: string, params: Wire): AgentMessage[] {
    const own = threadId === this.#thread.id;
    if (method === "item/started" || method === "item/completed") {
      const item = asRecord(params.item);
      const ended = method === "item/completed";
      if (!this.tasks.noteItem(threadId, item, ended)) return [];
      const messages = translate(method, params);
      // An item that has no result of its own leaves its call to `settle`.
      const isCall = messages.some(({ type }) => type === "tool_use");
      return isCall && this.gate.track(text(item.id), ended) ? messages.slice(1) : messages;
    }
    if (method === "thread/tokenUsage/updated") {
      this.#count(threadId, params, own);
    } else if (method === "turn/started" && own) {
      this.activeTurnId = turnIdOf(params);
    } else if (method === "turn/completed") {
      if (own) this.activeTurnId = undefined;
      const stale = own && this.turn !== undefined && this.turn.id !== turnIdOf(params);
      if (!stale)
        this.gate.settle(threadId, asRecord(params.turn).status === "interrupted" ? "interrupt" : "turn");
    }
    return translate(method, params);
  }

  #count(threadId: string, params: Wire, own: boolean): void {
    const usage = asRecord(params.tokenUsage);
    const total = asRecord(usage.total).totalTokens;
    // Codex repeats the last counts after a resume, and whenever rate limits change.
    if (total !== undefined && total === this.#totals.get(threadId)) return;
    this.#totals.set(threadId, total);
    if (own && this.turn?.id !== turnIdOf(params)) return;
    this.turn?.count(usage, own);
    this.gate.settle(threadId, "step");
  }

  #onClosed(): void {
    this.#thread.onClosed();
    if (this.turn?.id) this.turn.end(CLOSED);
  }

  #onThread(method: string, params: Wire): void {
    const { turn } = this;
    if (method === "mcpServer/startupStatus/updated") {
      this.mcpErrors.set(text(params.name), text(params.error));
    } else if (method === "thread/status/changed") {
      clearTimeout(this.#idleTimer);
      if (!turn || asRecord(params.status).type === "active") return;
      this.#idleTimer = setTimeout(() => this.#reconcile(turn).catch(ignore), LOST_ENDING_MS).unref();
    }
  }

  /** Ends a turn whose `turn/completed` never came, by what Codex has stored. */
  async #reconcile(turn: Turn): Promise<void> {
    const { thread } = await this.#thread.call("thread/read");
    if (asRecord(asRecord(thread).status).type === "active") return;
    const page = await this.#thread
      .call("thread/turns/list", { limit: 5, itemsView: "summary" })
      .catch((): Wire => ({}));
    if (this.turn !== turn) return;
    const stored = asRecords(page.data).find(({ id, status }) => id === turn.id && status !== "inProgress");
    this.activeTurnId = undefined;
    turn.end(stored ?? LOST_ENDING);
  }
}
