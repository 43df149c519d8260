import {
  type AgentMessage,
  asNumber,
  asRecord,
  asString,
  asStrings,
  defined,
  type EngineLink,
  type ToolCall,
  type TurnOutcome,
  type Usage,
} from "@agentyard/core/backend";
import { failureText, isFailure, refusedUntil, turnFailure } from "./errors.js";
import { Retelling } from "./retelling.js";
import { TaskLog } from "./task-log.js";
import { TODO_TOOLS, TodoList } from "./todo-list.js";
import { isAppTool } from "./tool-call.js";
import { showsWork, system, type TranslateContext, translate } from "./translate.js";
import type { Turn } from "./turn.js";
import { apiUsage, blocksOf, type WireEvent } from "./wire.js";

function endsText(event: WireEvent): boolean {
  if (event.type !== "assistant") return event.type === "result";
  return !event.parent_tool_use_id && blocksOf(event).some(({ type }) => type !== "thinking");
}

/** Sorts the CLI's events into the app's turn and everything else, and ends the turn. */
export class EventRouter {
  turn: Turn | undefined;
  nativeId: string | undefined;
  /** The conversation's last entry, at which a fork can start. */
  cursor: string | undefined;
  /** The latest `system/init`, which the CLI sends at the start of each of its turns. */
  init: WireEvent | undefined;
  onInit: (() => void) | undefined;
  readonly todos = new TodoList();
  readonly tasks = new TaskLog();
  readonly #engine: EngineLink;
  readonly #redact: (text: string) => string;
  readonly #context: TranslateContext = {};
  /** The calls that still owe a result, each with the turn that was told of it. */
  readonly #calls = new Map<string, { call: ToolCall; turn: Turn | undefined }>();
  readonly #retelling = new Retelling();
  #lastCall: Usage | undefined;
  /** False for a CLI that does not say which message it is answering. */
  #reportsLifecycle = false;

  constructor(engine: EngineLink, redact: (text: string) => string) {
    this.#engine = engine;
    this.#redact = redact;
  }

  receive(event: WireEvent): void {
    if (event.type === "stream_event") this.#followStream(event);
    else this.#follow(event);
    const owner = this.#owner();
    const messages = translate(event, this.#context);
    for (const message of messages) this.#deliver(message, event, owner);
    if (endsText(event)) this.#retelling.commit();
    // A turn that waits behind one of the CLI's own is not stuck while that one moves.
    if ((messages.length === 0 || !owner) && showsWork(event)) this.turn?.output.progress();
    if (event.type === "result") this.#onResult(event, owner);
  }

  /** Reports what comes from no event, to the turn if one is running. */
  emit(message: AgentMessage): void {
    (this.#owner()?.output ?? this.#engine).emit(message);
  }

  finish(turn: Turn, outcome: Pick<TurnOutcome, "status" | "error">): void {
    if (this.turn === turn) this.turn = undefined;
    const context = this.#contextAfter(turn.result);
    turn.done.resolve(defined({ ...outcome, usage: turn.usage, context, cursor: this.cursor }));
  }

  /** The app's turn, if that is what the CLI is working on. */
  #owner(): Turn | undefined {
    const { turn } = this;
    return (this.#reportsLifecycle ? turn?.running : turn?.waiting) ? turn : undefined;
  }

  #followStream(event: WireEvent): void {
    const inner = asRecord(event.event);
    if (inner.type === "content_block_delta" || event.parent_tool_use_id) return;
    if (inner.type === "message_start") {
      const message = asRecord(inner.message);
      if (message.id !== undefined) this.#retelling.restart();
      this.#context.streamedMessageId = asString(message.id);
      this.#lastCall = apiUsage(message.usage);
    } else if (inner.type === "message_delta" && this.#lastCall) {
      const final = apiUsage(inner.usage);
      if (final?.inputTokens) this.#lastCall = final;
      else this.#lastCall.outputTokens = asNumber(asRecord(inner.usage).output_tokens) ?? 0;
    }
  }

  #follow(event: WireEvent): void {
    const { turn } = this;
    this.#context.now = Date.now();
    if (event.type === "command_lifecycle") {
      this.#reportsLifecycle = true;
      if (turn?.follow(event) && !turn.waiting) this.#settle(turn);
    } else if (event.type === "system") {
      this.#followSystem(event);
    } else if (event.type === "rate_limit_event") {
      const refusal = refusedUntil(event);
      if (turn) turn.hints.limitResetsAt = refusal?.time;
      if (refusal?.allModels) this.#engine.exhaustedUntil(refusal.time);
    } else if ((event.type === "assistant" || event.type === "user") && !event.parent_tool_use_id) {
      if (event.isReplay !== true) this.cursor = asString(event.uuid) ?? this.cursor;
      if (event.type === "user") return;
      if (turn) turn.hints.code = asString(event.error);
      if (asRecord(event.message).id !== this.#context.streamedMessageId) this.#retelling.restart();
    }
  }

  #followSystem(event: WireEvent): void {
    if (event.subtype === "init") {
      this.init = event;
      this.nativeId = asString(event.session_id) ?? this.nativeId;
      this.#reportsLifecycle ||= asStrings(event.capabilities).includes("msg_lifecycle_v1");
      this.onInit?.();
    } else if (event.subtype === "compact_boundary") {
      this.#lastCall = undefined;
      if (this.turn) this.turn.compacted = true;
    }
  }

  #deliver(message: AgentMessage, event: WireEvent, owner: Turn | undefined): void {
    if (message.type === "text") {
      message.content = this.#retelling.add(message.content);
      if (message.content) (owner?.output ?? this.#engine).emit(message);
    } else if (message.type === "tool_use") {
      // The gate shows every call in the turn that is open, a background agent's too, so its result goes there.
      this.#calls.set(message.toolUseId, { call: message, turn: this.turn });
      if (!isAppTool(message.toolName)) (this.turn?.output ?? this.#engine).emit(message);
    } else if (message.type === "tool_result") {
      const { call, turn = call ? undefined : owner } = this.#calls.get(message.toolUseId) ?? {};
      this.#calls.delete(message.toolUseId);
      if (call && isAppTool(call.toolName)) return;
      const output = turn && turn === this.turn ? turn.output : this.#engine;
      const listed = call && TODO_TOOLS.has(call.toolName) && !call.parentToolUseId && !message.isError;
      const items = listed ? this.todos.apply(call, asRecord(event.tool_use_result)) : undefined;
      output.emit(call ? { ...message, toolName: call.toolName } : message);
      if (items) output.emit({ type: "todo", items });
    } else if (message.type !== "system" || this.tasks.follow(message, owner)) {
      (owner?.output ?? this.#engine).emit(message);
    }
  }

  #onResult(result: WireEvent, owner: Turn | undefined): void {
    const { turn } = this;
    const origin = asRecord(result.origin).kind ?? "human";
    if (turn?.claim(result, owner !== undefined && (origin === "human" || turn.running))) {
      if (!turn.waiting) this.#settle(turn);
    } else if (result.num_turns !== 0 || isFailure(result)) {
      const failed = isFailure(result);
      const content = failed ? this.#redact(failureText(result)) : result.result;
      this.#engine.emit(system("background", content, { origin, status: failed ? "failed" : "completed" }));
    }
  }

  #settle(turn: Turn): void {
    const { result } = turn;
    const aborted = asString(result?.terminal_reason)?.startsWith("aborted");
    if (turn.interrupted || aborted) {
      this.finish(turn, { status: "interrupted" });
    } else if (!result) {
      const message = "Claude Code dropped the prompt without an answer.";
      this.finish(turn, {
        status: "failed",
        error: { message, category: "unknown", code: "protocol_error" },
      });
    } else if (isFailure(result)) {
      const error = turnFailure(result, this.#redact(failureText(result)), turn.hints, Date.now());
      this.finish(turn, { status: "failed", error });
    } else {
      this.finish(turn, { status: "completed" });
    }
  }

  #contextAfter(result: WireEvent | undefined): TurnOutcome["context"] {
    const call = this.#lastCall;
    const model = asRecord(asRecord(result?.modelUsage)[asString(this.init?.model) ?? ""]);
    return defined({
      usedTokens:
        call &&
        call.inputTokens + call.outputTokens + (call.cacheReadTokens ?? 0) + (call.cacheWriteTokens ?? 0),
      windowTokens: asNumber(model.contextWindow),
    });
  }
}
