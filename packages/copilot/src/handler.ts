import {
  type AgentMessage,
  AgentyardError,
  asRecord,
  asRecords,
  asString,
  type ConversationConfig,
  defined,
  type EngineLink,
  effortLevel,
  type Handler,
  type HandlerServices,
  ignore,
  RpcError,
  settlesWithin,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { Approvals } from "./approvals.js";
import { sessionFailure } from "./errors.js";
import { handlerServices } from "./handler-services.js";
import { type ModelChoice, type Opening, restrict } from "./open.js";
import { customProvider, providerNamesModel } from "./provider.js";
import { answerQuestion, refuse, runAppTool } from "./requests.js";
import type { Server } from "./server.js";
import { wireToolName } from "./tool-call.js";
import { translate } from "./translate.js";
import { Turn } from "./turn.js";
import { Watchers } from "./watchers.js";
import { type Call, type Fields, NO_TIMEOUT, type SessionEvent } from "./wire.js";

const DETACH_MS = 10_000;
/** Events that show work. The bookkeeping around a failed model call must not pass for the end of its retries. */
const WORK = /^(?:assistant\.(?:\w+_delta|usage)$|tool\.|subagent\.|session\.compaction_)/;

export class CopilotHandler implements Handler {
  readonly nativeId: string;
  readonly services: HandlerServices;
  readonly #server: Server;
  readonly #config: ConversationConfig;
  readonly #opening: Opening;
  readonly #engine: EngineLink;
  readonly #approvals: Approvals;
  readonly #watchers: Watchers;
  /** The app's tools, by the names that the model sees. */
  readonly #appTools: Map<string, string>;
  /** Messages that have come as deltas, and calls of the app's tools, whose closing event is not shown. */
  readonly #shown = new Set<unknown>();
  #current: ModelChoice = { model: undefined, effort: undefined };
  #turn: Turn | undefined;
  #cursor: string | undefined;
  #opened = false;
  #compacting = false;
  #idleReported = false;

  constructor(server: Server, id: string, config: ConversationConfig, opening: Opening, engine: EngineLink) {
    this.nativeId = id;
    this.#server = server;
    this.#config = config;
    this.#opening = opening;
    this.#engine = engine;
    this.#appTools = new Map(config.tools.map(({ name }) => [wireToolName(name), name]));
    this.#approvals = new Approvals(
      engine,
      config.cwd,
      (name) => this.#appTools.has(name),
      (message) => (this.#turn?.request ?? engine).emit(message),
    );
    const todos = config.origin.type === "new" ? [] : undefined;
    this.#watchers = new Watchers(this.#call, (message) => engine.emit(message), todos);
    this.services = handlerServices(this.#call, server, this.nativeId, opening);
  }

  readonly #call: Call = (method, params, options) =>
    this.#server.call(method, { sessionId: this.nativeId, ...params }, options);

  async open(): Promise<void> {
    const { params, inert } = this.#opening;
    const isNew = this.#config.origin.type === "new";
    const reply = await this.#call(isNew ? "session.create" : "session.resume", params, NO_TIMEOUT);
    await restrict(this.#call, this.#opening);
    // A resumed conversation keeps its last effort unless it is told another.
    const state = asRecord(reply.modelState);
    this.#current = {
      model: asString(params.model) ?? asString(state.modelId),
      effort: asString(params.reasoningEffort) ?? (isNew ? undefined : asString(state.reasoningEffort)),
    };
    this.#opened = true;
    if (inert.length > 0) {
      const content = `These Copilot settings have no effect as overrides of one session: ${inert.join(", ")}.`;
      this.#engine.emit({ type: "system", subtype: "warning", content });
    }
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    const turn = new Turn(request, this.#call);
    this.#turn = turn;
    try {
      const outcome = await turn.run(() => this.#switchModel(request));
      const cursor = this.#cursor;
      await this.#watchers.settled;
      if (outcome.error) outcome.error.message = this.#server.redact(outcome.error.message);
      return defined({ ...outcome, cursor });
    } finally {
      if (this.#turn === turn) this.#turn = undefined;
    }
  }

  async interrupt(): Promise<void> {
    await this.#turn?.interrupt();
  }

  async steer(text: string): Promise<boolean> {
    return (await this.#turn?.steer(text)) ?? false;
  }

  async compact(): Promise<{ cursor?: string }> {
    this.#compacting = true;
    try {
      const { success } = await this.#call("session.history.compact", {}, NO_TIMEOUT);
      if (success === false)
        throw new AgentyardError("protocol_error", "Copilot could not compact the conversation.");
    } catch (error) {
      if (!(error instanceof RpcError && /Nothing to compact/i.test(error.message))) throw error;
    } finally {
      this.#compacting = false;
    }
    // Events travel apart from replies, so the journal tells best where the compaction ended.
    await this.#call("sessions.save");
    const { events } = await this.#call("sessions.readPersistedEvents", { direction: "backward", max: 1 });
    return defined({ cursor: asString(asRecords(events).at(-1)?.id) });
  }

  async close(): Promise<void> {
    this.#turn?.abandon();
    // If another handler has resumed the conversation since, it is that one's to close.
    if (!this.#server.release(this)) return;
    await settlesWithin(this.#watchers.stopTasks(), DETACH_MS);
    await this.#call("session.detach", {}, { timeoutMs: DETACH_MS }).catch(ignore);
  }

  /** The CLI has exited. */
  lost(reason: Error): void {
    this.#turn?.abandon(reason);
  }

  onEvent(event: SessionEvent): void {
    const { type, data, agentId } = event;
    this.#engine.native(event.wire);
    if (!event.ephemeral && event.id) this.#cursor = event.id;
    if (!agentId && (type === "user.message" || type === "assistant.turn_start")) this.#idleReported = false;
    const turn = this.#turn?.observe(event) ? this.#turn.request : undefined;
    const message = this.#messageFor(event);
    // Before the conversation is open, anything that it says is old.
    if (message && (this.#opened || message.type === "system")) (turn ?? this.#engine).emit(message);
    else if (WORK.test(type)) turn?.progress();

    switch (type) {
      case "assistant.message":
        this.#approvals.announce(event);
        break;
      case "tool.execution_complete":
        this.#toolEnded(event, turn ?? this.#engine);
        break;
      case "subagent.completed":
      case "subagent.failed":
        this.#approvals.forget(agentId);
        break;
      case "session.background_tasks_changed":
        if (this.#watchers.hasRunningTasks)
          this.#watchers.readTasks((task) => (turn ?? this.#engine).emit(task));
        break;
      case "permission.requested":
        if (!data.resolvedByHook) this.#answerPermission(event).catch(ignore);
        break;
      case "external_tool.requested": {
        const name = asString(data.toolName) ?? "";
        runAppTool(this.#engine, this.#call, this.#appTools.get(name) ?? name, data).catch(ignore);
        break;
      }
      case "session.compaction_start":
        if (!agentId && !this.#compacting && data.trigger !== "manual") this.#vetCompaction().catch(ignore);
        break;
      case "assistant.idle":
      case "session.idle":
        this.#idle(event);
        break;
      default:
        refuse(this.#call, event);
        break;
    }
  }

  /** A frame for this conversation that is not one of its events. */
  onUnknown(frame: Fields): void {
    this.#engine.native(frame);
    (this.#turn?.request ?? this.#engine).emit({ type: "raw", event: frame });
  }

  async onRequest(method: string, params: Fields): Promise<unknown> {
    if (method !== "hooks.invoke" && method !== "userInput.request") {
      this.onUnknown({ method, params });
      throw RpcError.methodNotFound(method);
    }
    this.#engine.native({ method, params });
    if (method === "userInput.request") return answerQuestion(this.#engine, params);
    if (params.hookType !== "preToolUse") return {};
    const input = asRecord(params.input);
    const caller = asString(input.agentId) ?? asString(input.sessionId);
    return { output: await this.#approvals.preToolUse(input, caller === this.nativeId ? undefined : caller) };
  }

  #messageFor(event: SessionEvent): AgentMessage | undefined {
    const { type, data } = event;
    if (type === "assistant.message_delta") this.#shown.add(data.messageId);
    else if (type === "assistant.reasoning_delta") this.#shown.add(data.reasoningId);
    else if (type === "assistant.message" && this.#shown.delete(data.messageId)) return undefined;
    else if (type === "assistant.reasoning" && this.#shown.delete(data.reasoningId)) return undefined;
    else if (type === "tool.execution_complete" && this.#shown.delete(data.toolCallId)) return undefined;
    else if (type === "tool.execution_start" && this.#appTools.has(asString(data.toolName) ?? "")) {
      this.#shown.add(data.toolCallId);
      return undefined;
    }
    if (type === "session.compaction_complete" && (event.agentId || data.trigger === "manual"))
      return undefined;
    const unowned = type === "session.error" && (!this.#turn || event.agentId);
    const message: AgentMessage | undefined = unowned
      ? { type: "system", subtype: "warning", content: sessionFailure(data).message }
      : translate(event, this.#config.cwd);
    if ((message?.type === "error" || message?.type === "system") && message.content) {
      message.content = this.#server.redact(message.content);
    }
    return message;
  }

  #toolEnded({ data, agentId }: SessionEvent, sink: Pick<EngineLink, "emit">): void {
    const name = this.#approvals.finish(asString(data.toolCallId) ?? "");
    const emit = (message: AgentMessage): void => sink.emit(message);
    if (name === "sql" && !agentId && data.success) this.#watchers.readTodos(emit);
    const mayStillRun =
      ["bash", "powershell", "task", "write_agent"].includes(name ?? "") && !data.shellExecution;
    if (mayStillRun && data.success) this.#watchers.readTasks(emit);
  }

  /**
   * `session.idle` also waits for background tasks, so a server that the agent left running would hold
   * the turn for ever. It counts only when no `assistant.idle` came before it.
   */
  #idle({ type, data, agentId }: SessionEvent): void {
    if (agentId) return;
    if (type === "session.idle" && this.#idleReported) return;
    this.#idleReported = true;
    this.#approvals.forget(undefined);
    if (!this.#watchers.hasRunningTasks) this.#shown.clear();
    this.#turn?.idle(data.aborted === true);
  }

  async #answerPermission(event: SessionEvent): Promise<void> {
    const result = await this.#approvals.permission(event);
    await this.#call("session.permissions.handlePendingPermissionRequest", {
      requestId: event.data.requestId,
      result,
    });
  }

  async #vetCompaction(): Promise<void> {
    const { allow } = await this.#engine.beforeCompact();
    if (!allow) await this.#call("session.history.cancelBackgroundCompaction");
  }

  async #switchModel(request: TurnRequest): Promise<void> {
    const { defaults } = this.#opening;
    const current = this.#current;
    const effort = request.effort === undefined ? defaults.effort : effortLevel(request.effort);
    let model = request.model ?? defaults.model ?? current.model;
    if (model === current.model && effort === current.effort) return;
    model ??= asString((await this.#call("session.model.getCurrent")).modelId) ?? "auto";
    const { env } = this.#server;
    if (providerNamesModel(env))
      await this.#call("session.options.update", { provider: customProvider(env, model) });
    await this.#call("session.model.switchTo", { modelId: model, reasoningEffort: effort ?? null });
    this.#current = { model, effort };
  }
}
