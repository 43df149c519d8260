import { isDeepStrictEqual } from "node:util";
import { isNative, unclaimed } from "../capabilities.js";
import type { BackendSlot } from "../client/runtime.js";
import type { Host } from "../contract/backend.js";
import type { ConversationConfig, Handler, Origin } from "../contract/handler.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { type Lease, startupTimeout } from "../hosts/host-pool.js";
import type { SessionCore } from "../session/session-core.js";
import { abortable, deferred, ignore, promised, settlesWithin, withTimeout } from "../util/async.js";
import { defined } from "../util/json.js";
import { requireFolder } from "../util/paths.js";
import { createEngineLink } from "./engine-link.js";
import type { Thread } from "./thread.js";

const CLOSE_TIMEOUT_MS = 5000;

/** An open native conversation. */
export interface Live {
  handler: Handler;
  lease: Lease;
  slot: BackendSlot;
  thread: Thread;
  config: ConversationConfig;
  /** The system prompt that the agent was last told in a prompt, on a backend that takes none itself. */
  toldSystemPrompt?: string;
}

/** Keeps a session's one native conversation open, and reopens it when the host or the settings change. */
export class Connection {
  readonly #session: SessionCore;
  #live: Live | undefined;
  #broken = false;
  #ensuring: Promise<Live> | undefined;
  #disconnect: () => void = ignore;

  constructor(session: SessionCore) {
    this.#session = session;
  }

  /** The CLI has stopped, or could not be started. */
  get broken(): boolean {
    return this.#broken;
  }

  get live(): Live | undefined {
    return this.#live;
  }

  /** Call it only from the session's queue, or with the signal of the running turn. */
  async ensure(signal: AbortSignal): Promise<Live> {
    while (this.#ensuring) await abortable(this.#ensuring.catch(ignore), signal);
    this.#ensuring = this.#ensure(signal).finally(() => {
      this.#ensuring = undefined;
    });
    return this.#ensuring;
  }

  async #ensure(signal: AbortSignal): Promise<Live> {
    const session = this.#session;
    const { slot, thread } = session;
    const config = session.settings.conversationConfig(slot);
    const live = this.#live;
    const fits = live?.slot === slot && live.thread === thread && canServe(live.config, config);
    if (fits && (await live.lease.pooled.confirmAlive())) {
      live.config = config;
      return live;
    }
    await this.close();
    session.settings.assertServable(slot);
    await requireFolder(config.cwd);
    const origin = originOf(thread, slot);
    try {
      return await this.#open({ ...config, origin }, signal);
    } catch (error) {
      const lost =
        AgentyardError.is(error, "session_not_found") || (origin.type === "fork" && !signal.aborted);
      if (origin.type === "new" || !lost || thread.link(slot.id)?.lastTurnId === undefined) throw error;
      session.outlet.warn(
        `${slot.id} could not reopen its conversation, so a new one is told the transcript.`,
      );
      return this.#open(config, signal);
    }
  }

  async close(): Promise<void> {
    const live = this.#live;
    if (!live) return;
    this.#live = undefined;
    this.#disconnect();
    const { pooled } = live.lease;
    pooled.spent = live.slot.backend.sessionsPerHost === 1;
    if (!pooled.endReason && !pooled.closing)
      await settlesWithin(
        promised(() => live.handler.close()),
        CLOSE_TIMEOUT_MS,
      );
    await live.lease.release();
  }

  #withdraw(slot: BackendSlot, lacks: Host["lacks"]): void {
    if (!lacks) return;
    for (const name of lacks.capabilities)
      slot.capabilities[name] = { ...unclaimed(name), notes: lacks.reason };
    this.#session.settings.assertServable(slot);
    this.#session.outlet.warn(lacks.reason, { lacks: lacks.capabilities });
  }

  async #open(config: ConversationConfig, signal: AbortSignal): Promise<Live> {
    const session = this.#session;
    const { slot, thread, timeouts } = session;
    this.#broken = true;
    session.setPhase("connecting");
    const lease = await slot.pool.acquire(config, timeouts.startupMs, signal);
    session.setPhase("initializing");
    const connected = new AbortController();
    const ended = deferred<never>();
    const stopWatching = lease.pooled.onEnd((reason) => {
      ended.reject(reason);
      this.#broken = true;
      if (this.#live?.lease === lease) session.hostEnded(reason);
    });
    const disconnect = (): void => {
      stopWatching();
      connected.abort();
    };
    const opening = promised(() => {
      this.#withdraw(slot, lease.host.lacks);
      if (!isNative(slot.capabilities.systemPrompt)) config.systemPrompt = undefined;
      return lease.host.open(config, createEngineLink(session, connected.signal));
    });
    try {
      const ready = abortable(Promise.race([opening, ended.promise]), signal);
      const late = (): Error => startupTimeout(slot.id, timeouts.startupMs);
      const handler = await withTimeout(ready, timeouts.startupMs, late);
      if (config.origin.type === "new") thread.natives.delete(slot.id);
      const reapplied = Promise.race([session.settings.reapply(slot.id, handler), ended.promise]);
      await withTimeout(abortable(reapplied, signal), timeouts.startupMs, late);
      this.#live = { handler, lease, slot, thread, config };
      this.#disconnect = disconnect;
      this.#broken = false;
      return this.#live;
    } catch (error) {
      disconnect();
      opening.then((late) => late.close()).catch(ignore);
      await lease.release(true);
      throw error;
    }
  }
}

/** A handler can switch to another model or effort, but has no way back to the CLI's default. */
function canServe(open: ConversationConfig, wanted: ConversationConfig): boolean {
  if ((open.model && !wanted.model) || (open.effort && !wanted.effort)) return false;
  const { origin, model, effort } = open;
  return isDeepStrictEqual(open, { ...wanted, origin, model, effort });
}

function originOf(thread: Thread, slot: BackendSlot): Origin {
  const link = thread.link(slot.id);
  if (link?.fork) {
    const { id, cursor } = link;
    return cursor && isNative(slot.capabilities.fork) ? { type: "fork", id, cursor } : { type: "new" };
  }
  if (!link?.id || !isNative(slot.capabilities.resume)) return { type: "new" };
  return defined({ type: "resume", id: link.id, cursor: link.cursor });
}
