import { resolve } from "node:path";
import PQueue from "p-queue";
import type { BackendSlot, Runtime } from "../client/runtime.js";
import type { AuditEntry, SessionRecord, ThreadRecord } from "../contract/store.js";
import { Compactor } from "../conversation/compactor.js";
import { Connection } from "../conversation/connection.js";
import { joinDeltas, sizeOf } from "../conversation/message-size.js";
import { Thread } from "../conversation/thread.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { Gate, type Scope } from "../gate/gate.js";
import { HookRunner } from "../gate/hook-runner.js";
import type { PolicyAction, PolicyDecision } from "../gate/policy.js";
import type { Message, Usage } from "../messages.js";
import type { RoutingDecision } from "../routing/routing.js";
import type { Redactor } from "../secrets/redact.js";
import { emitEvent } from "../telemetry.js";
import type { Tool } from "../tools/tool.js";
import type { Attempt } from "../turn/attempt.js";
import { failed, type Turn } from "../turn/turn.js";
import { TurnQueue } from "../turn/turn-queue.js";
import { ignore, keepAlive, promised } from "../util/async.js";
import { defined } from "../util/json.js";
import { absolute } from "../util/paths.js";
import { Broadcast } from "./broadcast.js";
import { SessionFacade } from "./facade.js";
import type { Middleware } from "./middleware.js";
import type { SessionLimits, SessionOptions, Timeouts } from "./options.js";
import { react } from "./reactions.js";
import { Recorder } from "./recorder.js";
import type { Session, SessionState } from "./session.js";
import { Settings } from "./settings.js";
import { collectTools, DEFAULT_LIMITS, DEFAULT_TIMEOUTS, storedOptions } from "./setup.js";

const OVERFLOW_NOTICE: Message = {
  type: "system",
  subtype: "overflow",
  content: "This reader fell too far behind, and misses messages until it catches up. messages() has them.",
};

/** One session's state, and the parts that work on it. Apps see only its `facade`. */
export class SessionCore {
  readonly id: string;
  readonly cwd: string;
  readonly createdAt: number;
  readonly runtime: Runtime;
  readonly options: SessionOptions;
  readonly timeouts: Required<Timeouts>;
  readonly limits: Required<SessionLimits>;
  readonly middleware: readonly Middleware[];
  readonly tools: readonly Tool[];
  readonly parent: SessionCore | undefined;
  /** This session, then its parents. */
  readonly lineage: readonly SessionCore[];
  readonly children = new Set<SessionCore>();
  readonly threads = new Map<string, Thread>();

  readonly facade: Session = new SessionFacade(this);
  readonly gate = new Gate(this);
  readonly connection = new Connection(this);
  readonly compactor = new Compactor(this);
  readonly turns = new TurnQueue(this);
  readonly hooks: HookRunner;
  readonly settings: Settings;
  readonly recorder: Recorder;
  readonly events: Broadcast<Message>;
  readonly nativeEvents: Broadcast<unknown>;

  slot: BackendSlot;
  thread: Thread;
  state: SessionState = "connecting";
  /** The session that this one was forked from or is a child of. */
  parentId: string | undefined;
  metadata: Record<string, unknown>;
  usage: Usage | undefined;
  routing: RoutingDecision | undefined;
  turn: Turn | undefined;
  attempt: Attempt | undefined;
  /** The app has just switched to this backend, so the next turn tries it whatever its health. */
  chosenByApp = false;
  /** Whether it ever became ready. */
  opened = false;
  /** Set once `close` was called. */
  closing: Promise<void> | undefined;

  readonly #queue = new PQueue({ concurrency: 1 });
  readonly #abort = new AbortController();
  readonly #redactor: Redactor;
  #hostRedactor: Redactor | undefined;
  #announced: unknown;

  constructor(
    runtime: Runtime,
    options: SessionOptions,
    parent?: SessionCore,
    record?: Partial<SessionRecord>,
  ) {
    this.id = record?.id ?? options.id ?? crypto.randomUUID();
    this.cwd = resolve(options.cwd ?? record?.cwd ?? parent?.cwd ?? ".");
    this.createdAt = record?.createdAt ?? Date.now();
    this.runtime = runtime;
    this.options = options;
    this.timeouts = { ...DEFAULT_TIMEOUTS, ...defined(options.timeouts ?? {}) };
    this.limits = { ...DEFAULT_LIMITS, ...defined(options.limits ?? {}) };
    this.middleware = [...runtime.middleware, ...(options.middleware ?? [])];
    this.tools = collectTools(this.middleware, options);
    this.parent = parent;
    this.parentId = parent?.id ?? record?.parentId;
    this.lineage = [this, ...(parent?.lineage ?? [])];
    this.metadata = structuredClone(options.metadata ?? record?.metadata ?? {});
    this.#redactor = runtime.redactor.learn([options.env, options.mcpServers]);
    this.slot = runtime.firstSlot;
    this.hooks = new HookRunner(
      this,
      [...this.middleware, options].flatMap(({ hooks }) => hooks ?? []),
    );
    this.settings = new Settings(this, record?.options?.settings);
    this.recorder = new Recorder(this, runtime.store);
    const maxBytes = this.limits.maxBufferBytes;
    this.events = new Broadcast<Message>({ maxBytes, join: joinDeltas }, OVERFLOW_NOTICE);
    this.nativeEvents = new Broadcast<unknown>({ maxBytes }, OVERFLOW_NOTICE);
    const threads = (record?.threads ?? []).map((thread) => this.addThread(thread));
    this.thread = this.threads.get(record?.thread ?? "") ?? threads[0] ?? this.addThread({ name: "main" });
  }

  /** Aborts when the session begins to close. */
  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  get routed(): boolean {
    return this.options.backend === "auto";
  }

  addThread(
    record: Pick<ThreadRecord, "name"> & Partial<ThreadRecord>,
    messages: readonly Message[] = [],
  ): Thread {
    const thread = new Thread(record, this.limits.maxTranscriptBytes);
    this.threads.set(thread.name, thread);
    for (const message of messages) this.record(message, thread);
    return thread;
  }

  /** The options for a helper session under this one, on the same backend and account. */
  childOptions(options: SessionOptions): SessionOptions {
    const { model, provider } = this.settings.conversationConfig(this.slot);
    const { env, timeouts } = this.options;
    return {
      ...defined({ backend: this.slot.id, model, provider, env, timeouts }),
      ...options,
      parent: this.facade,
    };
  }

  /** For a question or hook that the app, not the agent, has set off. */
  scope(signal?: AbortSignal): Scope {
    return { turnId: this.turn?.id, signal: signal ? AbortSignal.any([this.signal, signal]) : this.signal };
  }

  assertOpen(): void {
    if (this.signal.aborted) throw this.signal.reason;
  }

  /** Runs `work` after all that was queued before it. */
  enqueue<T>(work: () => Promise<T>): Promise<T> {
    return keepAlive(
      this.#queue.add(async () => {
        this.assertOpen();
        try {
          return await work();
        } finally {
          this.setPhase(this.connection.broken ? "error" : "ready");
        }
      }),
    );
  }

  /** Like `enqueue`, for work whose outcome must be stored. */
  change<T>(work: () => Promise<T>): Promise<T> {
    return this.enqueue(async () => {
      const value = await work();
      await this.recorder.save();
      return value;
    });
  }

  setPhase(state: SessionState): void {
    if (state === this.state || this.state === "closed") return;
    emitEvent("state", { sessionId: this.id, backend: this.slot.id, from: this.state, to: state });
    this.state = state;
  }

  /** Opens a turn's stream with `init` when the backend or thread is not that of the last turn. */
  announce(turn: Turn): void {
    const where = `${this.slot.id}\n${this.thread.name}`;
    if (this.#announced === where) return;
    this.#announced = where;
    const data = defined({
      sessionId: this.id,
      backend: this.slot.id,
      cwd: this.cwd,
      model: this.settings.get("model"),
    });
    const init: Message = { type: "system", subtype: "init", data, turnId: turn.id };
    turn.reader?.push(init, 0);
    this.broadcast(init, 0);
  }

  /** Shows a message to all readers. One of a turn also enters the transcript, whose copy it gives. */
  publish(message: Message, turn?: Turn): Message | undefined {
    if (turn) message.turnId = turn.id;
    const delta = message.type === "text" || message.type === "thinking";
    if (!delta && !react(this, message)) return undefined;
    const size = sizeOf(message);
    const copy = turn && message.type !== "audio" ? this.record(message, this.thread, size) : undefined;
    const reader = message.type === "user" ? undefined : turn?.reader;
    if (!reader?.full) reader?.push(message, size);
    else if (turn && !turn.stopped) {
      const limit = this.limits.maxBufferBytes;
      emitEvent("overflow", { buffer: "stream", limit, sessionId: this.id });
      turn.stop(
        failed(
          "overflow",
          `The stream's reader fell ${limit} bytes behind. Read faster, or raise limits.maxBufferBytes.`,
        ),
      );
    }
    this.broadcast(message, size);
    if (copy && RECORDED_AT_ONCE.has(message.type)) void this.recorder.flush();
    return copy;
  }

  /** Publishes in the running turn, if there is one. */
  say(message: Message): void {
    this.publish(message, this.turn);
  }

  /** Like `say`, but between turns it is filed behind the last one. */
  note(message: Message): void {
    const turnId = this.thread.lastTurnId;
    if (!this.turn && turnId) this.record({ ...message, turnId });
    this.say(message);
  }

  warn(content: string, data?: Record<string, unknown>): void {
    this.say(defined({ type: "system", subtype: "warning", content, data }));
  }

  record(message: Message, thread = this.thread, size?: number): Message | undefined {
    const copy = thread.append(message, size);
    if (copy) this.recorder.add(thread.name, copy);
    return copy;
  }

  broadcast(message: Message, size: number): void {
    this.events.send(message, size);
    const { onMessage } = this.options;
    if (onMessage) promised(() => onMessage(message)).catch(ignore);
  }

  redact<T>(value: T): T {
    this.#hostRedactor = this.connection.live?.lease.pooled.redactor ?? this.#hostRedactor;
    return this.#redactor.value(this.#hostRedactor ? this.#hostRedactor.value(value) : value);
  }

  async checkPolicy(
    action: PolicyAction | readonly PolicyAction[],
    given: Record<string, unknown> = {},
  ): Promise<PolicyDecision> {
    const paths = Array.isArray(given.paths)
      ? given.paths.map((path) => absolute(String(path), this.cwd))
      : undefined;
    for (const { options, cwd } of this.lineage) {
      if (options.policy === undefined) continue;
      // A rule's relative path starts from the folder of the session that has the rule.
      const facts = { sessionId: this.id, backend: this.slot.id, cwd, ...given, paths };
      const verdict = await this.runtime.checkPolicy(options.policy, action, facts);
      const { toolInput: _large, ...details } = given;
      this.audit("policy", verdict.decision, "reason" in verdict ? verdict.reason : undefined, {
        action,
        ...details,
      });
      if (verdict.decision === "deny") return verdict;
    }
    return { decision: "allow" };
  }

  audit(
    kind: AuditEntry["kind"],
    decision: string,
    reason: string | undefined,
    details: Record<string, unknown>,
  ): void {
    const { store } = this.runtime;
    if (!store) return;
    const scope = { sessionId: this.id, thread: this.thread.name };
    const entry = { kind, decision, scope, ...this.redact(defined({ reason, details: defined(details) })) };
    this.runtime.track(
      promised(() => store.audit(entry)).catch((error) =>
        this.warn(`An audit entry was not stored: ${messageOf(error)}`),
      ),
    );
  }

  /** The CLI has gone. A running turn learns of that by itself. */
  hostEnded(reason: Error): void {
    if (this.turn || this.signal.aborted) return;
    this.warn(`The CLI stopped, and the next turn restarts it. ${messageOf(reason)}`);
    this.setPhase("error");
  }

  /** Stops all work. Gives the queue's end. */
  async halt(): Promise<void> {
    const interrupted = this.turns.interruptAll();
    const fix = "Reopen it with client.resumeSession(id), or start another.";
    this.#abort.abort(new AgentyardError("session_closed", `The session ${this.id} is closed. ${fix}`));
    await interrupted;
    await this.#queue.onIdle();
  }

  toRecord(): SessionRecord {
    const { id, cwd, createdAt, parentId, metadata } = this;
    return defined({
      ...{ id, backend: this.slot.id, cwd, createdAt, updatedAt: Date.now(), parentId, metadata },
      thread: this.thread.name,
      threads: [...this.threads.values()].map((thread) => thread.record()),
      options: { ...storedOptions(this.options), settings: this.settings.toJSON() },
    });
  }
}

/** What a crash of the app must not lose. Text waits for the next of these. */
const RECORDED_AT_ONCE = new Set<Message["type"]>(["user", "tool_use", "request", "tool_result", "handoff"]);
