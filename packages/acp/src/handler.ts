import {
  type AgentMessage,
  AgentyardError,
  asArray,
  asNumber,
  asRecord,
  asString,
  type CatalogEntry,
  type ConversationConfig,
  type Deferred,
  deferred,
  defined,
  type EngineLink,
  effortLevel,
  type Handler,
  type HandlerServices,
  ignore,
  RpcError,
  settlesWithin,
  suggest,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { CANCELLED, type Connection, type Listener, PERMISSION_REQUEST } from "./connection.js";
import type { AcpDialect, AcpSessionExtras } from "./dialect.js";
import { explain, FAILED_STOPS, isUnknownSession, promptFailure, sessionNotFound } from "./errors.js";
import { promptBlocks } from "./prompt.js";
import { Selectors } from "./selectors.js";
import type { Servers } from "./servers.js";
import { ToolCalls } from "./tool-calls.js";
import { translate, usageOf } from "./translate.js";
import { optionOfKind, type Update } from "./wire.js";

export interface HandlerParts {
  connection: Connection;
  dialect: AcpDialect;
  config: ConversationConfig;
  engine: EngineLink;
  servers: Servers;
}

interface Turn {
  request: TurnRequest;
  prompted: boolean;
  /** The agent has begun, so the prompt must not be sent again. */
  heard: boolean;
  denied: boolean;
  interrupted: boolean;
  /** Resolves when answers to the agent's requests are no longer wanted. */
  over: Deferred<undefined>;
  recancel?: NodeJS.Timeout;
  context?: TurnOutcome["context"];
}

const RECANCEL_MS = 500;
const CLOSE_WAIT_MS = 5000;

/** One ACP session. */
export class AcpHandler implements Handler, Listener {
  readonly nativeId: string;
  readonly selectors = new Selectors();
  services: HandlerServices;
  /** Set while the agent replays history, which is counted and dropped. */
  replay: { updates: number } | undefined;
  readonly #parts: HandlerParts;
  readonly #calls: ToolCalls;
  readonly #stopListening: () => boolean;
  #extras: AcpSessionExtras = {};
  #commands: unknown;
  #turn: Turn | undefined;
  /** The session's total so far. Unknown after a resume, until the agent tells. */
  #costUsd: number | undefined;

  constructor(sessionId: string, parts: HandlerParts) {
    const { connection, dialect, config, servers } = parts;
    this.nativeId = sessionId;
    this.#parts = parts;
    this.#costUsd = config.origin.type === "new" ? 0 : undefined;
    this.#calls = new ToolCalls((plain, fields) => {
      const call = dialect.describe?.(plain, fields, config.cwd) ?? plain;
      return servers.isOwn(call) ? undefined : call;
    });
    this.#stopListening = connection.listen(sessionId, this);
    this.services = {
      raw: (method, params) => this.#request(method, asRecord(params)),
      catalog: async () => this.#catalog(),
      collaborationModes: {
        list: async () => this.selectors.get("mode").choices.map(({ id }) => id),
        set: (mode) => this.#choose("mode", mode),
      },
    };
  }

  get busy(): boolean {
    return this.#turn !== undefined;
  }

  /** Applies the config to a session that the agent has made or loaded. */
  async setUp(): Promise<void> {
    const { connection, config, engine, servers } = this.#parts;
    this.#extras =
      (await connection.extension.open?.({ config, engine, request: this.#request }, servers.all)) ?? {};
    this.services = { ...this.services, ...this.#extras.services };
    await this.#select(config);
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    const { rpc, features } = this.#parts.connection;
    const prompt = promptBlocks(request, features);
    const flags = { prompted: false, heard: false, denied: false, interrupted: false };
    const turn: Turn = { request, ...flags, over: deferred() };
    const costBefore = this.#costUsd;
    this.#turn = turn;
    try {
      await this.#select(request);
      if (turn.interrupted) return { status: "interrupted" };
      turn.prompted = true;
      const params = { sessionId: this.nativeId, prompt };
      const reply = asRecord(await rpc.request("session/prompt", params, { timeoutMs: Infinity }));
      const usage = usageOf(reply.usage);
      const spent = costBefore === undefined ? 0 : (this.#costUsd ?? 0) - costBefore;
      if (usage && spent > 0) usage.costUsd = spent;
      return defined({ ...this.#ending(turn, reply), usage, context: turn.context });
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      if (turn.interrupted) return { status: "interrupted" };
      if (!turn.heard && isUnknownSession(error)) throw sessionNotFound(this.nativeId, explain(error));
      const failure = this.#parts.dialect.failure ?? promptFailure;
      return { status: "failed", error: failure(explain(error), error.rpcCode) };
    } finally {
      clearInterval(turn.recancel);
      turn.over.resolve(undefined);
      this.#calls.endTurn();
      this.#turn = undefined;
    }
  }

  async interrupt(): Promise<void> {
    const turn = this.#turn;
    if (!turn || turn.interrupted) return;
    turn.interrupted = true;
    if (turn.prompted) {
      const cancel = (): void =>
        this.#parts.connection.rpc.notify("session/cancel", { sessionId: this.nativeId });
      cancel();
      // An agent that has not yet begun the turn finds nothing to cancel.
      turn.recancel = setInterval(cancel, RECANCEL_MS).unref();
    }
    turn.over.resolve(undefined);
  }

  async close(): Promise<void> {
    await this.interrupt();
    clearInterval(this.#turn?.recancel);
    if (this.#stopListening() && this.#parts.connection.features.close) {
      await settlesWithin(this.#request("session/close").catch(ignore), CLOSE_WAIT_MS);
    }
    this.#parts.servers.close();
  }

  onNotification(method: string, params: Record<string, unknown>): void {
    this.#parts.engine.native({ method, params });
    if (method !== "session/update") {
      this.#emit({ type: "raw", event: { method, params } });
      return;
    }
    const update = asRecord(params.update);
    if (this.#noteState(update)) return;
    if (this.replay) {
      this.replay.updates++;
      return;
    }
    if (this.#turn) this.#turn.heard = true;
    const isCall = update.sessionUpdate === "tool_call" || update.sessionUpdate === "tool_call_update";
    const messages =
      this.#parts.dialect.translate?.(update) ?? (isCall ? this.#calls.update(update) : translate(update));
    if (messages.length === 0) this.#turn?.request.progress();
    for (const message of messages) this.#emit(message);
  }

  onRequest(method: string, params: Record<string, unknown>): unknown {
    this.#parts.engine.native({ method, params });
    if (method === PERMISSION_REQUEST) return this.#decide(params);
    const answer = this.#extras.onRequest?.(method, params);
    if (answer) return answer;
    this.#emit({ type: "raw", event: { method, params } });
    throw RpcError.methodNotFound(method);
  }

  readonly #request = (method: string, params?: Record<string, unknown>): Promise<unknown> =>
    this.#parts.connection.request(method, { sessionId: this.nativeId, ...params });

  #emit(message: AgentMessage): void {
    (this.#turn?.prompted ? this.#turn.request : this.#parts.engine).emit(message);
  }

  /** Takes in an update that describes the session rather than adds to it. */
  #noteState(update: Update): boolean {
    switch (update.sessionUpdate) {
      case "usage_update": {
        const { amount, currency } = asRecord(update.cost);
        if (currency === "USD") this.#costUsd = asNumber(amount);
        const context = defined({ usedTokens: asNumber(update.used), windowTokens: asNumber(update.size) });
        if (this.#turn) this.#turn.context = context;
        return true;
      }
      case "available_commands_update":
        this.#commands = update.availableCommands;
        return true;
      case "config_option_update":
      case "current_mode_update":
        this.selectors.learn(update);
        return true;
      default:
        return false;
    }
  }

  async #decide(params: Record<string, unknown>): Promise<object> {
    const { engine, connection } = this.#parts;
    const { readsVerdicts } = connection.extension;
    const turn = this.#turn;
    if (turn?.interrupted) return CANCELLED;
    if (turn) turn.heard = true;
    const call = this.#calls.asked(asRecord(params.toolCall));
    const verdict = call
      ? await Promise.race([engine.gate(call), ...(turn ? [turn.over.promise] : [])])
      : { decision: "allow" as const };
    if (!verdict) return CANCELLED;
    const allowed = verdict.decision === "allow" && (readsVerdicts || !verdict.toolInput);
    if (turn && !allowed) turn.denied = true;
    // Never an "always" option: the agent would stop asking, and might write it to the user's settings.
    const optionId = optionOfKind(params.options, allowed ? "allow_once" : "reject_once");
    if (optionId === undefined) return CANCELLED;
    return { outcome: { outcome: "selected", optionId }, ...(readsVerdicts && { _meta: verdict }) };
  }

  #ending(turn: Turn, reply: Record<string, unknown>): TurnOutcome {
    if (turn.interrupted) return { status: "interrupted" };
    const stop = asString(reply.stopReason) ?? "end_turn";
    // Some agents take a denial as the user's wish to stop.
    if (stop === "end_turn" || (turn.denied && (stop === "cancelled" || stop === "refusal"))) {
      return { status: "completed" };
    }
    if (stop === "cancelled") return { status: "interrupted" };
    const error = this.#parts.dialect.stops?.get(stop) ?? FAILED_STOPS.get(stop);
    if (error) return { status: "failed", error: { ...error } };
    turn.request.emit({ type: "raw", event: reply });
    return { status: "completed" };
  }

  async #select({ model, effort }: Pick<TurnRequest, "model" | "effort">): Promise<void> {
    await this.selectors.choose("model", model, this.#request);
    if (this.#extras.setEffort) return this.#extras.setEffort(effort);
    if (effort === undefined) return this.selectors.choose("thought_level", undefined, this.#request);
    const level = effortLevel(effort);
    const offered = this.selectors.get("thought_level").choices.map(({ id }) => id);
    const top = level === "max" ? ["max", "xhigh", "high"].find((id) => offered.includes(id)) : undefined;
    await this.#choose("thought_level", top ?? level);
  }

  async #choose(category: "mode" | "thought_level", value: string): Promise<void> {
    const offered = this.selectors.get(category).choices.map(({ id }) => id);
    if (!offered.includes(value)) {
      const message = `The agent has no ${category.replace("_", " ")} "${value}". ${suggest(value, offered)}`;
      throw new AgentyardError("invalid_options", message);
    }
    await this.selectors.choose(category, value, this.#request);
  }

  #catalog(): CatalogEntry[] {
    return asArray(this.#commands).flatMap((command) => {
      const { name, description } = asRecord(command);
      if (typeof name !== "string") return [];
      return defined({ kind: "command" as const, name, description: asString(description) });
    });
  }
}
