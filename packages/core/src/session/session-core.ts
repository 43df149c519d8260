import { resolve } from "node:path";
import PQueue from "p-queue";
import type { BackendSlot, Runtime } from "../client/runtime.js";
import type { AuditEntry, SessionRecord, ThreadRecord } from "../contract/store.js";
import { Compactor } from "../conversation/compactor.js";
import { Connection } from "../conversation/connection.js";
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
import type { Turn } from "../turn/turn.js";
import { TurnQueue } from "../turn/turn-queue.js";
import { keepAlive, onAbort, promised } from "../util/async.js";
import { defined } from "../util/json.js";
import { absolute } from "../util/paths.js";
import { SessionFacade } from "./facade.js";
import type { Middleware } from "./middleware.js";
import type { SessionLimits, SessionOptions, Timeouts } from "./options.js";
import { Outlet } from "./outlet.js";
import { Recorder } from "./recorder.js";
import type { Session, SessionState } from "./session.js";
import { Settings } from "./settings.js";
import { collectTools, DEFAULT_LIMITS, DEFAULT_TIMEOUTS, storedOptions } from "./setup.js";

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
  readonly outlet: Outlet;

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
    this.outlet = new Outlet(this);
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

  /** Runs a question or hook that the app, not the agent, has set off, until `signal` aborts or the session closes. */
  within<T>(signal: AbortSignal | undefined, work: (scope: Scope) => Promise<T>): Promise<T> {
    // Not `AbortSignal.any`, of whose every use a long-lived signal keeps a trace.
    const either = new AbortController();
    const stops = [this.signal, signal].map((one) => onAbort(one, () => either.abort(one?.reason)));
    return keepAlive(work({ turnId: this.turn?.id, signal: either.signal })).finally(() => {
      for (const stop of stops) stop();
    });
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

  record(message: Message, thread = this.thread, size?: number): Message | undefined {
    const copy = thread.append(message, size);
    if (copy) this.recorder.add(thread.name, copy);
    return copy;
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
        this.outlet.warn(`An audit entry was not stored: ${messageOf(error)}`),
      ),
    );
  }

  /** The CLI has gone. A running turn learns of that by itself. */
  hostEnded(reason: Error): void {
    if (this.turn || this.signal.aborted) return;
    this.outlet.warn(`The CLI stopped, and the next turn restarts it. ${messageOf(reason)}`);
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
