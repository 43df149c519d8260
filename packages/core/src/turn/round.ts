import { isNative } from "../capabilities.js";
import type { MediaAttachment } from "../contract/handler.js";
import type { Live } from "../conversation/connection.js";
import { DEFAULT_HANDOVER_TOKENS, renderHandover } from "../conversation/handover.js";
import type { Message } from "../messages.js";
import type { Failover } from "../routing/failover.js";
import type { SessionCore } from "../session/session-core.js";
import { defined } from "../util/json.js";
import { addUsage } from "../util/usage.js";
import { Attempt, type AttemptOutcome } from "./attempt.js";
import { failureFrom, type Turn } from "./turn.js";

export interface Prompt {
  text: string;
  attachments: MediaAttachment[];
  /** Its `user` message in the transcript. Absent for the engine's own prompts. */
  message?: Message;
}

function preamble(session: SessionCore, live: Live, prompt: Prompt): string {
  const systemPrompt = session.settings.systemPrompt();
  const untold = !isNative(live.slot.capabilities.systemPrompt) && systemPrompt !== live.toldSystemPrompt;
  const instructions = systemPrompt ?? "Earlier instructions in this form no longer apply.";
  const handover = renderHandover({
    thread: live.thread,
    backendId: live.slot.id,
    prompt: prompt.message,
    budgetTokens: session.options.routing?.handoverTokens ?? DEFAULT_HANDOVER_TOKENS,
  });
  return (untold ? `<system-instructions>\n${instructions}\n</system-instructions>\n\n` : "") + handover;
}

/** Sends a prompt once, to the session's present backend, with whatever that backend has not been told yet. */
export async function sendOnce(
  session: SessionCore,
  turn: Turn,
  prompt: Prompt,
  retryLimitMs: () => Promise<number>,
): Promise<AttemptOutcome> {
  let live: Live;
  try {
    live = await session.connection.ensure(turn.signal);
  } catch (error) {
    const failure = failureFrom(error);
    return (
      turn.stopped ?? { status: "failed", error: { ...failure, message: session.redact(failure.message) } }
    );
  }
  if (turn.stopped) return turn.stopped;
  session.setPhase("active_query");
  const { handler, thread, slot, config } = live;
  const systemPrompt = session.settings.systemPrompt();
  turn.endAnswer();
  const outcome = await new Attempt(session, turn, live, retryLimitMs).run({
    prompt: preamble(session, live, prompt) + prompt.text,
    attachments: prompt.attachments,
    model: config.model,
    effort: config.effort,
  });
  turn.usage = addUsage(turn.usage, outcome.usage && defined(outcome.usage));
  if (outcome.fruitful && !turn.hidden) {
    live.toldSystemPrompt = systemPrompt;
    thread.context = { ...thread.context, usedTokens: undefined, ...defined(outcome.context ?? {}) };
    turn.native = handler.nativeId ? defined({ id: handler.nativeId, cursor: outcome.cursor }) : undefined;
    thread.natives.set(slot.id, { id: "", ...turn.native, lastTurnId: turn.id });
  }
  return outcome;
}

/** Gets one prompt answered: again after a compaction or a lost conversation, and elsewhere after a failure. */
export async function runRound(
  session: SessionCore,
  turn: Turn,
  prompt: Prompt,
  failover: Failover,
): Promise<AttemptOutcome> {
  let compacted = false;
  let reopened = false;
  for (;;) {
    const outcome = await sendOnce(session, turn, prompt, () => failover.retryLimitMs());
    if (outcome.status === "completed") session.runtime.health.succeeded(session.slot.id);
    if (outcome.status !== "failed" || turn.stopped) return outcome;
    const error = outcome.error ?? {
      message: "The agent gave no reason for the failure.",
      category: "unknown",
    };
    if (error.code === "session_not_found" && !reopened) {
      reopened = true;
    } else if (error.category === "context_exceeded" && !compacted) {
      compacted = true;
      if (!(await session.compactor.withinTurn("context_exceeded", turn))) return turn.stopped ?? outcome;
    } else {
      const final = await failover.recover(error, outcome.gaveUp === true);
      if (turn.stopped) return turn.stopped;
      if (final) return { ...outcome, error: final };
    }
  }
}
