import { inspect } from "node:util";
import type { Effort } from "../contract/handler.js";
import type { BackendCommand, RealtimeControls, Review, ReviewTarget } from "../contract/services.js";
import { createThreads, rewind } from "../conversation/threads.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { TurnError } from "../errors/turn-error.js";
import type { PermissionDecision, PermissionMode, QuestionAnswer, Ruling } from "../gate/decisions.js";
import type { PolicyAction, PolicyDecision } from "../gate/policy.js";
import type { Message, Question, ResultMessage, TodoItem, ToolCall } from "../messages.js";
import { switchBackend } from "../routing/placement.js";
import { createConfig, writeConfig } from "../surface/config.js";
import { execCommand } from "../surface/exec.js";
import { createMcpControls } from "../surface/mcp.js";
import { review } from "../surface/review.js";
import * as services from "../surface/session-services.js";
import { defined } from "../util/json.js";
import { parseOptions } from "../util/parse-options.js";
import { closeSession, forkSession } from "./lifecycle.js";
import type { SessionOptions, TurnOptions } from "./options.js";
import { metadataSchema, parseSessionOptions, todosSchema } from "./options-schema.js";
import type {
  ContextStatus,
  QueryResult,
  Session,
  SessionInfo,
  SessionState,
  TurnHandle,
} from "./session.js";
import type { SessionCore } from "./session-core.js";

const cores = new WeakMap<Session, SessionCore>();

export function coreOf(session: Session): SessionCore {
  const core = cores.get(session);
  if (core) return core;
  throw new AgentyardError("invalid_options", "That is not a session. Pass one from client.startSession().");
}

/** The app's view of a session: each member hands its call to the part that does the work. */
export class SessionFacade implements Session {
  readonly #core: SessionCore;

  constructor(core: SessionCore) {
    this.#core = core;
    cores.set(this, core);
  }

  get id(): string {
    return this.#core.id;
  }
  get backend(): string {
    return this.#core.slot.id;
  }
  get state(): SessionState {
    return this.#core.state;
  }
  get cwd(): string {
    return this.#core.cwd;
  }
  get metadata(): Record<string, unknown> {
    return structuredClone(this.#core.metadata);
  }

  stream<Output>(prompt: string, options?: TurnOptions<Output>): AsyncIterableIterator<Message<Output>> {
    return this.#core.turns.stream(prompt, options) as AsyncIterableIterator<Message<Output>>;
  }

  async query<Output>(prompt: string, options?: TurnOptions<Output>): Promise<QueryResult<Output>> {
    const turn = this.#core.turns.start(prompt, options);
    const result = (await turn.done.promise) as ResultMessage<Output>;
    if (result.status === "failed") throw new TurnError(result);
    const shown = (turn.thread?.read(turn.id) ?? [result]).filter(({ type }) => type !== "user");
    return { ...result, messages: shown };
  }

  startTurn<Output>(prompt: string, options?: TurnOptions<Output>): TurnHandle<Output> {
    const { turns } = this.#core;
    const turn = turns.start(prompt, options);
    const result = turn.done.promise as Promise<ResultMessage<Output>>;
    return { id: turn.id, result, interrupt: () => turns.interrupt(turn) };
  }

  steer(text: string): Promise<void> {
    return this.#core.turns.steer(text);
  }

  interrupt(): Promise<void> {
    return this.#core.turns.interrupt();
  }

  async respond(requestId: string, answer: PermissionDecision | QuestionAnswer): Promise<void> {
    this.#core.assertOpen();
    this.#core.gate.requests.respond(requestId, answer);
  }

  events({ turnId, signal }: { turnId?: string; signal?: AbortSignal } = {}): AsyncIterableIterator<Message> {
    return turnId === undefined
      ? this.#core.outlet.events.subscribe({}, signal)
      : this.#core.turns.follow(turnId, signal);
  }

  messages(): Message[] {
    return this.#core.thread.read();
  }

  info(): SessionInfo {
    const core = this.#core;
    const { id, state, cwd, parentId, createdAt, usage, thread, settings, slot } = core;
    const { live } = core.connection;
    return defined({
      ...{ id, backend: slot.id, state, cwd, parentId, createdAt, usage },
      model: settings.get("model") as string | undefined,
      permissionMode: settings.mode,
      routing: structuredClone(core.routing),
      thread: thread.name,
      nativeId: live?.handler.nativeId ?? thread.link(slot.id)?.id,
      pid: live?.lease.pooled.endReason ? undefined : live?.lease.host.pid,
      turns: thread.turnIds().length,
      activeTurnId: core.turn?.id,
      queuedTurns: core.turns.queued,
      ...core.redact({
        pendingRequests: core.gate.requests.list(),
        todos: thread.todos,
        metadata: core.metadata,
      }),
    });
  }

  setModel(model: string): Promise<void> {
    return writeConfig(this.#core, { model: model ?? "" });
  }

  setEffort(effort: Effort): Promise<void> {
    return writeConfig(this.#core, { effort: effort ?? "" });
  }

  setPermissionMode(mode: PermissionMode): Promise<void> {
    return writeConfig(this.#core, { permissionMode: mode ?? "" });
  }

  async setTodos(items: TodoItem[]): Promise<void> {
    this.#core.assertOpen();
    this.#core.outlet.note({ type: "todo", items: parseOptions(todosSchema, items, "setTodos()") });
    await this.#core.recorder.save();
  }

  async setMetadata(metadata: Record<string, unknown>): Promise<void> {
    this.#core.assertOpen();
    this.#core.metadata = parseOptions(metadataSchema, metadata, "setMetadata()");
    await this.#core.recorder.save();
  }

  switchBackend(id: string): Promise<void> {
    return this.#core.change(() => switchBackend(this.#core, id));
  }

  async fork(options?: SessionOptions): Promise<Session> {
    const overrides = parseSessionOptions(options, "fork()");
    return (await this.#core.enqueue(() => forkSession(this.#core, overrides))).facade;
  }

  rewind(options: { turns: number; files?: boolean }): Promise<void> {
    return this.#core.enqueue(() => rewind(this.#core, this.#core.thread, options));
  }

  compact(): Promise<void> {
    return this.#core.enqueue(() => this.#core.compactor.compact("manual", { signal: this.#core.signal }));
  }

  context(): ContextStatus {
    return this.#core.compactor.status();
  }

  checkPolicy(action: PolicyAction, facts?: Record<string, unknown>): Promise<PolicyDecision> {
    return this.#core.checkPolicy(action, facts);
  }

  checkCall(call: ToolCall, { signal }: { signal?: AbortSignal } = {}): Promise<Ruling> {
    return this.#core.within(signal, (scope) => this.#core.gate.decide(call, scope));
  }

  async ask(questions: Question[], { signal }: { signal?: AbortSignal } = {}): Promise<QuestionAnswer> {
    const answer = await this.#core.within(signal, (scope) =>
      this.#core.gate.answerQuestions(questions, scope),
    );
    return "answers" in answer ? answer : { decision: "deny", reason: answer.declined };
  }

  reconnect(): Promise<void> {
    return this.#core.enqueue(async () => void (await this.#core.connection.ensure(this.#core.signal)));
  }

  get threads(): Session["threads"] {
    return createThreads(this.#core);
  }
  get config(): Session["config"] {
    return createConfig(this.#core);
  }
  get mcp(): Session["mcp"] {
    return createMcpControls(this.#core);
  }
  get catalog(): Session["catalog"] {
    return services.createCatalog(this.#core);
  }
  get collaborationModes(): Session["collaborationModes"] {
    return services.createCollaborationModes(this.#core);
  }
  get tui(): Session["tui"] {
    return services.createTui(this.#core);
  }
  get realtime(): RealtimeControls {
    return services.createRealtime(this.#core);
  }
  get raw(): Session["raw"] {
    return services.createRaw(this.#core);
  }

  review(target?: ReviewTarget): Promise<Review> {
    return review(this.#core, target);
  }

  exec(command: string): Promise<BackendCommand> {
    return execCommand(this.#core, command);
  }

  stopTask(taskId: string): Promise<void> {
    return services.useService(this.#core, "stopTask", (stop) => stop(taskId));
  }

  feedback(feedback: { rating: "good" | "bad"; text?: string }): Promise<void> {
    return services.sendFeedback(this.#core, feedback);
  }

  close(): Promise<void> {
    return closeSession(this.#core);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  [inspect.custom](): string {
    return `Session ${inspect({ id: this.id, backend: this.backend, state: this.state })}`;
  }
}
