import { randomUUID } from "node:crypto";
import { join } from "node:path";
import {
  AgentyardError,
  asString,
  type ConversationConfig,
  deferred,
  type Effort,
  type EngineLink,
  effortBudget,
  effortLevel,
  failureOf,
  type Handler,
  type HandlerServices,
  ignore,
  messageOf,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { Approvals } from "./approvals.js";
import type { ControlChannel } from "./control.js";
import { EventRouter } from "./event-router.js";
import { conversationServices } from "./services.js";
import { answerMcp } from "./tool-server.js";
import { Turn, type TurnOutput } from "./turn.js";
import { promptMessage, userMessage, type WireEvent } from "./wire.js";

export interface HandlerSetup {
  channel: ControlChannel;
  config: ConversationConfig;
  engine: EngineLink;
  /** The CLI's config folder. */
  folder: string;
  /** Ends the CLI, once it has saved the conversation. */
  close(): Promise<void>;
}

const NOTHING_TO_COMPACT = /(?:no|not enough) messages to compact/i;

/** The one conversation of a Claude Code process. */
export class ClaudeHandler implements Handler {
  readonly services: HandlerServices;
  readonly #setup: HandlerSetup;
  readonly #channel: ControlChannel;
  readonly #router: EventRouter;
  readonly #approvals: Approvals;
  #model: string | undefined;
  #effort: Effort | undefined;
  /** Set while the model or effort is being switched, before the turn's prompt is written. */
  #switching: Promise<void> | undefined;
  #firstInit: Promise<void> | undefined;

  constructor(setup: HandlerSetup) {
    const { channel, config, engine } = setup;
    const router = new EventRouter(engine, (text) => channel.process.redact(text));
    this.#setup = setup;
    this.#channel = channel;
    this.#router = router;
    this.#approvals = new Approvals(engine, router.tasks);
    this.#model = config.model;
    this.services = conversationServices({
      channel,
      config,
      approvals: this.#approvals,
      tasks: router.tasks,
      describe: () => this.#describe(),
    });
    if (config.origin.type === "resume") router.nativeId = config.origin.id;
    if (config.origin.type === "fork") router.cursor = config.origin.cursor;
    channel.listener = {
      onFrame: (frame) => engine.native(frame),
      onEvent: (event) => router.receive(event),
      onRequest: (request) => this.#answer(request),
    };
    void channel.process.exited.then((reason) => router.turn?.done.reject(reason));
  }

  get nativeId(): string | undefined {
    return this.#router.nativeId;
  }

  /** Takes up what a resumed conversation keeps outside its transcript. */
  async restore(): Promise<void> {
    const { config, folder } = this.#setup;
    if (config.origin.type === "resume")
      await this.#router.todos.load(join(folder, "tasks", config.origin.id));
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    const turn = this.#begin(request);
    const submit = (): void => {
      if (this.#router.turn === turn) this.#channel.write(promptMessage(turn.enqueue(), request));
    };
    const fail = (error: unknown): void => {
      if (this.#channel.ended) return;
      this.#router.finish(turn, { status: "failed", error: failureOf(messageOf(error)) });
    };
    if (!this.#switching && request.model === this.#model && request.effort === this.#effort) {
      submit();
    } else {
      // An interrupt ends the turn at once, so the last turn's switch may still be under way.
      const switched = this.#switching?.then(() => this.#switchTo(request)) ?? this.#switchTo(request);
      const switching = switched.then(submit, fail).then(() => {
        if (this.#switching === switching) this.#switching = undefined;
      });
      this.#switching = switching;
    }
    return turn.done.promise;
  }

  async steer(text: string): Promise<boolean> {
    const { turn } = this.#router;
    if (this.#switching) await this.#switching;
    if (!turn || turn !== this.#router.turn || turn.interrupted) return false;
    this.#channel.write(promptMessage(turn.enqueue(), { prompt: text, attachments: [] }));
    return true;
  }

  async interrupt(): Promise<void> {
    const { turn } = this.#router;
    if (!turn || turn.interrupted) return;
    turn.interrupted = true;
    if (!turn.waiting) {
      this.#router.finish(turn, { status: "interrupted" });
      return;
    }
    // An interrupt spares background commands.
    for (const id of turn.backgroundTasks) void this.#channel.request("stop_task", { task_id: id });
    // Without `cancel_queued`, a prompt that the CLI has not begun would run after the interrupt.
    void this.#channel.request("interrupt", { cancel_queued: true });
  }

  async compact(): Promise<{ cursor?: string }> {
    const { engine } = this.#setup;
    const before = this.#router.cursor;
    const turn = this.#begin({ emit: (message) => engine.emit(message), progress: ignore });
    this.#channel.write(userMessage(turn.enqueue(), "/compact"));
    const { status, error, cursor } = await turn.done.promise;
    if (turn.compacted) return { cursor };
    // A command that fails still ends as a success, with its complaint for an answer.
    const reason = error?.message ?? (asString(turn.result?.result) || status);
    this.#router.cursor = before;
    if (NOTHING_TO_COMPACT.test(reason)) return { cursor: before };
    throw new AgentyardError(
      status === "interrupted" ? "aborted" : "turn_failed",
      `Claude Code could not compact the conversation: ${this.#channel.process.redact(reason)}`,
    );
  }

  close(): Promise<void> {
    return this.#setup.close();
  }

  #begin(output: TurnOutput): Turn {
    if (this.#channel.ended) throw this.#channel.ended;
    this.#router.turn = new Turn(output);
    return this.#router.turn;
  }

  /** To go back to the default model or effort, core reopens the conversation. */
  async #switchTo({ model, effort }: TurnRequest): Promise<void> {
    const channel = this.#channel;
    if (model !== undefined && model !== this.#model) {
      await channel.request("set_model", { model });
      this.#model = model;
    }
    if (effort === undefined || effort === this.#effort) return;
    await Promise.all([
      channel.request("set_max_thinking_tokens", { max_thinking_tokens: effortBudget(effort) }),
      channel.request("apply_flag_settings", { settings: { effortLevel: effortLevel(effort) } }),
    ]);
    this.#effort = effort;
  }

  /** The CLI lists its tools only as a turn starts. An empty message that asks for no answer starts one. */
  async #describe(): Promise<WireEvent> {
    if (!this.#router.init) {
      if (!this.#firstInit) {
        const seen = deferred();
        this.#router.onInit = seen.resolve;
        void this.#channel.process.exited.then(seen.reject);
        this.#channel.write(userMessage(randomUUID(), [], { shouldQuery: false }));
        this.#firstInit = seen.promise;
      }
      await this.#firstInit;
    }
    return this.#router.init ?? {};
  }

  #answer(request: WireEvent): WireEvent | Promise<WireEvent> {
    const { config, engine } = this.#setup;
    if (request.subtype === "hook_callback") return this.#approvals.onHook(request);
    if (request.subtype === "can_use_tool") return this.#approvals.onPermissionRequest(request);
    if (request.subtype === "mcp_message") return answerMcp(request, config.tools, engine);
    this.#router.emit({ type: "raw", event: { type: "control_request", request } });
    if (request.subtype === "elicitation") return { action: "decline" };
    throw new Error("Agentyard does not support this request.");
  }
}
