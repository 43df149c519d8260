import { isNative } from "../capabilities.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { TurnError } from "../errors/turn-error.js";
import type { Scope } from "../gate/gate.js";
import type { HookTypes } from "../gate/hooks.js";
import type { Message } from "../messages.js";
import type { ContextStatus } from "../session/session.js";
import type { SessionCore } from "../session/session-core.js";
import { traced } from "../telemetry.js";
import { sendOnce } from "../turn/round.js";
import { INTERRUPTED, Turn } from "../turn/turn.js";
import { abortable, onAbort, withTimeout } from "../util/async.js";
import { defined } from "../util/json.js";
import { addUsage } from "../util/usage.js";
import { CHARS_PER_TOKEN, isSummary, renderRecord, withoutEmptyTurns } from "./handover.js";

type Trigger = HookTypes["preCompact"][0]["trigger"];

const SUMMARY_PROMPT =
  "Summarize this conversation so far for an agent that will continue it and sees nothing else: the user's " +
  "goals and constraints, facts learned, decisions, files changed, and what is left to do. Use no tools.";
/** For the digest that stands in for a summary when the model cannot read the conversation any more. */
const DIGEST_CHARS = 8000;
const COUNTED: Message["type"][] = ["user", "text", "tool_use", "tool_result"];

/** Not since the last compaction: what a CLI's own has kept is in that CLI alone. */
function sinceSummary(messages: readonly Message[]): readonly Message[] {
  return messages.slice(Math.max(0, messages.findLastIndex(isSummary)));
}

/** Measures a session's context, and shortens it. */
export class Compactor {
  readonly #session: SessionCore;
  /** So that the CLI's own announcement of a compaction that we asked for does not run the hooks again. */
  #compacting = false;

  constructor(session: SessionCore) {
    this.#session = session;
  }

  get compacting(): boolean {
    return this.#compacting;
  }

  status(): ContextStatus {
    const { thread, options } = this.#session;
    const recent = this.#sinceCompaction();
    const chars = recent.reduce(
      (sum, message) => sum + ("content" in message ? (message.content?.length ?? 0) : 0),
      0,
    );
    const usedTokens = thread.context.usedTokens ?? Math.ceil(chars / CHARS_PER_TOKEN);
    const windowTokens = options.compaction?.windowTokens ?? thread.context.windowTokens;
    return defined({
      usedTokens,
      estimated: thread.context.usedTokens === undefined,
      windowTokens,
      remainingTokens: windowTokens && Math.max(0, windowTokens - usedTokens),
      messages: recent.filter(({ type }) => COUNTED.includes(type)).length,
    });
  }

  /** Why policy or a hook forbids a compaction, if one does. */
  async veto(trigger: Trigger, scope: Scope): Promise<string | undefined> {
    if (trigger === "backend" && this.#compacting) return undefined;
    const policy = await this.#session.checkPolicy("compaction", { trigger });
    const verdict =
      policy.decision === "deny"
        ? policy
        : await this.#session.hooks.filter("preCompact", { trigger }, scope);
    return verdict.decision === "deny" ? verdict.reason : undefined;
  }

  async byPolicy(turn: Turn): Promise<void> {
    const { options, thread } = this.#session;
    if (!options.compaction) return;
    const { atShare = Infinity, atMessages = Infinity, afterIdleMs = Infinity } = options.compaction;
    const { usedTokens, windowTokens = Infinity, messages } = this.status();
    const idleMs = Date.now() - (thread.lastTurnAt ?? Date.now());
    const due = usedTokens / windowTokens >= atShare || messages >= atMessages || idleMs >= afterIdleMs;
    if (!due || messages === 0) return;
    // A limited backend cannot summarize, and waiting for it would hold up the move to another.
    const outage = await this.#session.runtime.health.outage(this.#session.slot.id);
    if (!outage?.announced) await this.withinTurn("policy", turn);
  }

  /** Gives whether it worked. A failure is a warning, as the turn can go on without. */
  async withinTurn(trigger: Trigger, turn: Turn): Promise<boolean> {
    try {
      await this.compact(trigger, { turnId: turn.id, signal: turn.signal });
      return true;
    } catch (error) {
      if (!turn.stopped) this.#session.outlet.warn(`The context was not compacted: ${messageOf(error)}`);
      return false;
    }
  }

  async compact(trigger: Trigger, scope: Scope): Promise<void> {
    const session = this.#session;
    const { thread, slot } = session;
    if (thread.messages.length === 0 && !thread.link(slot.id)) return;
    const reason = await this.veto(trigger, scope);
    if (reason !== undefined) throw new AgentyardError("denied", `Compaction was refused: ${reason}`);
    this.#compacting = true;
    let summary: string | undefined;
    try {
      summary = await traced("compaction", { sessionId: session.id, backend: slot.id, trigger }, async () => {
        const overfull = trigger === "context_exceeded";
        try {
          if (await this.#natively(scope.signal)) return undefined;
          if (!overfull) return await this.#summary(scope.signal);
        } catch (error) {
          if (!overfull || scope.signal.aborted) throw error;
        }
        return renderRecord(
          withoutEmptyTurns(sinceSummary(thread.messages), slot.id).filter(
            (message) => message.turnId !== scope.turnId || message.type === "user" || isSummary(message),
          ),
          [],
          DIGEST_CHARS,
        ).join("\n");
      });
    } finally {
      this.#compacting = false;
    }
    if (summary !== undefined) {
      await session.connection.close();
      thread.natives.clear();
    }
    thread.context = { windowTokens: thread.context.windowTokens };
    const data = defined({
      trigger,
      summary: summary !== undefined,
      backend: slot.id,
      native: thread.link(slot.id),
    });
    session.outlet.note(defined({ type: "system", subtype: "compacted", content: summary, data }));
    await session.recorder.flush();
  }

  #sinceCompaction(): readonly Message[] {
    const { messages } = this.#session.thread;
    const last = messages.findLastIndex(
      (message) => message.type === "system" && message.subtype === "compacted",
    );
    return messages.slice(Math.max(0, last));
  }

  /** False when the CLI cannot compact, or its conversation does not hold the thread yet. */
  async #natively(signal: AbortSignal): Promise<boolean> {
    const { connection, thread, slot, timeouts } = this.#session;
    if (!isNative(slot.capabilities.compact) || !thread.link(slot.id)) return false;
    const { handler } = await connection.ensure(signal);
    const link = thread.link(slot.id);
    if (!handler.compact || !link) return false;
    try {
      const late = (): Error =>
        new AgentyardError("idle_timeout", "The compaction took too long. Raise timeouts.idleMs.");
      const { cursor } = await withTimeout(abortable(handler.compact(), signal), timeouts.idleMs, late);
      thread.natives.set(
        slot.id,
        defined({ id: handler.nativeId ?? link.id, lastTurnId: link.lastTurnId, cursor }),
      );
      return true;
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  async #summary(signal: AbortSignal): Promise<string> {
    const session = this.#session;
    const turn = new Turn(true);
    const stopListening = onAbort(signal, () => turn.stop(INTERRUPTED));
    const prompt = { text: SUMMARY_PROMPT, attachments: [] };
    const { status, error } = await sendOnce(session, turn, prompt, async () => session.timeouts.retryMs);
    stopListening();
    if (session.turn) session.turn.usage = addUsage(session.turn.usage, turn.usage);
    else session.usage = addUsage(session.usage, turn.usage);
    if (status === "completed" && turn.answer.trim()) return turn.answer;
    signal.throwIfAborted();
    const cause = error ?? { message: "The agent wrote no summary. Try again.", category: "unknown" };
    throw new TurnError({
      type: "result",
      status: "failed",
      content: "",
      backend: session.slot.id,
      durationMs: 0,
      error: cause,
    });
  }
}
