import type { CapabilityName } from "../capabilities.js";
import { messageOf } from "../errors/agentyard-error.js";
import type { Failure } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { startSpan } from "../telemetry.js";
import type { Turn } from "../turn/turn.js";
import { abortable, promised } from "../util/async.js";
import { asString, defined } from "../util/json.js";
import { moveTo } from "./placement.js";
import { candidatesFor, decide, describeOutage } from "./router.js";
import type { Fallback } from "./routing.js";

const DEFAULT_PATIENCE_MS = 2000;
const CLI_FAULTS = [
  ...["cli_crashed", "crash_loop", "cli_not_found", "cli_start_failed", "cli_incompatible"],
  ...["startup_timeout", "idle_timeout"],
];

function blamesBackend({ category, code }: Failure): boolean {
  return (category !== "unknown" && category !== "context_exceeded") || CLI_FAULTS.includes(code ?? "");
}

/** A key in the session's own `env` that is bad or spent says nothing about the backend's. */
function onOwnAccount({ options, runtime }: SessionCore, { category }: Failure): boolean {
  if (category !== "auth_expired" && category !== "subscription_exhausted") return false;
  return Object.entries(options.env ?? {}).some(([key, value]) => value && runtime.redactor.keyOf(key));
}

/** One turn's way through fallback models and backends. Each is tried once, or twice if its limit ends. */
export class Failover {
  readonly #session: SessionCore;
  readonly #turn: Turn;
  readonly #needs: readonly CapabilityName[];
  /** Why each backend was left or not taken. */
  readonly #spent = new Map<string, string>();
  /** When each backend that was left said it would be back. `Infinity` after its second chance. */
  readonly #backAt = new Map<string, number>();
  readonly #triedModels = new Set<string>();
  /** The present backend's model before any fallback model. */
  #first: { model: unknown } | undefined;
  /** The last attempt was cut short for the sake of a fallback. */
  #impatient = false;
  #noWayOut = false;

  constructor(session: SessionCore, turn: Turn, needs: readonly CapabilityName[]) {
    this.#session = session;
    this.#turn = turn;
    this.#needs = needs;
  }

  /** How long the present backend's retries may go on. */
  async retryLimitMs(): Promise<number> {
    const { options, timeouts } = this.#session;
    this.#impatient =
      !this.#noWayOut && (this.#untriedModels().length > 0 || (await this.#others()).length > 0);
    return this.#impatient ? (options.routing?.patienceMs ?? DEFAULT_PATIENCE_MS) : timeouts.retryMs;
  }

  /** Moves before the turn when the backend is already known to be limited, unless the app has just chosen it. */
  async leaveIfLimited(): Promise<void> {
    const session = this.#session;
    const chosen = session.chosenByApp;
    session.chosenByApp = false;
    const outage =
      session.routed && !chosen ? await session.runtime.health.outage(session.slot.id) : undefined;
    const patienceMs = session.options.routing?.patienceMs ?? DEFAULT_PATIENCE_MS;
    if (!outage?.announced || outage.until - Date.now() <= patienceMs) return;
    await this.#nextBackend({
      message: outage.reason,
      category: outage.category,
      retryAfterMs: outage.until - Date.now(),
    });
  }

  /** Gives nothing when the prompt should be sent again, and else the error that the turn ends with. */
  async recover(error: Failure, gaveUp: boolean): Promise<Failure | undefined> {
    const session = this.#session;
    const from = session.slot.id;
    if (!blamesBackend(error) && !gaveUp) return error;
    const modelsMayHelp = error.category !== "auth_expired" && error.code === undefined;
    if (modelsMayHelp && (await this.#nextModel(error))) return undefined;
    if (this.#first) session.settings.set("model", this.#first.model);
    this.#first = undefined;
    if (!onOwnAccount(session, error)) session.runtime.health.failed(from, error);
    if (await this.#nextBackend(error)) return undefined;
    const passing = error.category !== "auth_expired" && error.category !== "subscription_exhausted";
    if (gaveUp && passing && this.#impatient) {
      // The fallbacks came to nothing, so the retries are waited out after all.
      this.#noWayOut = true;
      this.#impatient = false;
      return undefined;
    }
    const candidates = await candidatesFor(session);
    if (candidates.length < 2) return error;
    this.#spent.set(from, `${error.code ?? error.category}: ${error.message}`);
    const { passedOver } = await decide(session, candidates, this.#needs);
    const reasons = candidates.map((backend) => ({
      backend,
      reason:
        this.#spent.get(backend) ??
        passedOver.find((entry) => entry.backend === backend)?.reason ??
        "it failed lately",
    }));
    return {
      category: error.category,
      code: "no_backend_available",
      ...(await describeOutage(session, reasons)),
    };
  }

  #untriedModels(): string[] {
    const { options, settings, slot } = this.#session;
    const listed = slot.supports("setModel") ? (options.routing?.fallbackModels?.[slot.id] ?? []) : [];
    return listed.filter(
      (model) => model !== settings.get("model") && !this.#triedModels.has(`${slot.id}/${model}`),
    );
  }

  async #others(): Promise<string[]> {
    const session = this.#session;
    if (!session.routed) return [];
    const open: string[] = [];
    for (const id of await candidatesFor(session)) {
      const spent = this.#spent.has(id) && Date.now() < (this.#backAt.get(id) ?? Infinity);
      if (id === session.slot.id || spent) continue;
      const outage = await session.runtime.health.outage(id);
      if (!outage || outage.tentative) open.push(id);
    }
    const { backend, fallbackChain, passedOver } = await decide(session, open, this.#needs);
    // This is asked again and again during a wait, and each ruling of the policy is audited.
    for (const unfit of passedOver.filter(({ until }) => until === undefined))
      this.#spent.set(unfit.backend, unfit.reason);
    return backend === undefined ? [] : [backend, ...fallbackChain];
  }

  async #nextModel(error: Failure): Promise<boolean> {
    const { slot, settings } = this.#session;
    const failing = settings.get("model");
    this.#triedModels.add(`${slot.id}/${failing}`);
    for (const model of this.#untriedModels()) {
      this.#triedModels.add(`${slot.id}/${model}`);
      const fallback = { from: slot.id, to: slot.id, model, error };
      if (!(await this.#accepted(fallback))) continue;
      this.#first ??= { model: failing };
      this.#announce(fallback);
      return true;
    }
    return false;
  }

  async #nextBackend(error: Failure): Promise<boolean> {
    const session = this.#session;
    const from = session.slot.id;
    for (const to of await this.#others()) {
      const fallback = { from, to, model: asString(session.settings.get("model", to)), error };
      this.#spent.set(to, "onFallback or the policy refused it");
      if (this.#backAt.has(to)) this.#backAt.set(to, Infinity);
      if (this.#turn.stopped || !(await this.#accepted(fallback))) continue;
      const span = startSpan("routing", {
        sessionId: session.id,
        turnId: this.#turn.id,
        from,
        to,
        category: error.category,
      });
      try {
        await moveTo(session, to, this.#turn.signal);
      } catch (fault) {
        span.fail(fault);
        this.#spent.set(to, session.redact(messageOf(fault)));
        continue;
      }
      span.stop();
      this.#spent.set(from, `${error.code ?? error.category}: ${error.message}`);
      if (!this.#backAt.has(from)) this.#backAt.set(from, Date.now() + (error.retryAfterMs ?? Infinity));
      this.#turn.native = undefined;
      this.#announce(fallback);
      return true;
    }
    return false;
  }

  async #accepted(fallback: Fallback): Promise<boolean> {
    const session = this.#session;
    const asked = promised(() => session.options.routing?.onFallback?.(defined(fallback)));
    const answer = await abortable(asked, this.#turn.signal).catch((error: unknown) => {
      if (!this.#turn.stopped)
        session.outlet.warn(`onFallback failed, which refuses the fallback: ${messageOf(error)}`);
      return false;
    });
    if (answer === false) return false;
    const { model = fallback.model, systemPrompt } =
      typeof answer === "object" && answer !== null ? answer : {};
    const verdict = await session.checkPolicy("backend", { backend: fallback.to, model });
    if (verdict.decision === "deny") return false;
    if (model !== undefined) session.settings.set("model", model, fallback.to);
    if (systemPrompt !== undefined) session.settings.set("systemPrompt", systemPrompt);
    return true;
  }

  #announce({ from, to, error }: Fallback): void {
    const session = this.#session;
    const reason = error.code ?? error.category;
    const model = asString(session.settings.get("model"));
    this.#impatient = false;
    session.audit("routing", to, reason, { from, model, error: error.message });
    session.outlet.publish(defined({ type: "handoff", from, to, reason, model }), this.#turn);
  }
}
