import type { TurnOutcome } from "../contract/handler.js";
import { messageOf } from "../errors/agentyard-error.js";
import type { ResultMessage } from "../messages.js";
import { Failover } from "../routing/failover.js";
import type { SessionCore } from "../session/session-core.js";
import type { CompiledSchema } from "../tools/schema.js";
import { abortable, promised, withTimeout } from "../util/async.js";
import { defined } from "../util/json.js";
import type { LoadedAttachments } from "./attachments.js";
import { runRound } from "./round.js";
import { outputInstruction, readOutput, repairPrompt } from "./structured-output.js";
import { failed, type Turn } from "./turn.js";

export interface TurnInput {
  prompt: string;
  attachments: LoadedAttachments;
  schema?: CompiledSchema<unknown>;
}

/** Takes one turn from the user's prompt to its outcome, through hooks, middleware and follow-ups. */
export class TurnRun {
  readonly #session: SessionCore;
  readonly #turn: Turn;
  readonly #input: TurnInput;
  readonly #failover: Failover;
  readonly #startedAt = performance.now();
  #output: unknown;

  constructor(session: SessionCore, turn: Turn, input: TurnInput) {
    this.#session = session;
    this.#turn = turn;
    this.#input = input;
    const needs = input.attachments.media.map(({ type }) => (type === "pdf" ? "pdfs" : "images"));
    this.#failover = new Failover(session, turn, needs);
  }

  /** Never rejects. */
  async run(): Promise<ResultMessage> {
    const turn = this.#turn;
    const outcome = await this.#run().catch(
      (error: unknown) => turn.stopped ?? failed("middleware_failed", this.#session.redact(messageOf(error))),
    );
    turn.steerable = false;
    return this.#result(outcome);
  }

  async #run(): Promise<TurnOutcome> {
    const session = this.#session;
    const turn = this.#turn;
    const scope = { turnId: turn.id, signal: turn.signal };
    const verdict = await session.hooks.filter("userPromptSubmit", { prompt: this.#input.prompt }, scope);
    if (turn.stopped) return turn.stopped;
    // A refused prompt stays out of the transcript, from which a handover could pass it on.
    if (verdict.decision === "deny") return failed("denied", verdict.reason);
    await session.compactor.byPolicy(turn);
    let prompt: string | undefined = verdict.event.prompt;
    for (let round = 1; ; round++) {
      const outcome = await this.#round(prompt, round);
      const next: string | undefined = await this.#afterRound(outcome, prompt, round);
      if (outcome.status !== "completed") return outcome;
      // Steering may have come while the middleware ran.
      prompt = next ?? (turn.followUps.splice(0).join("\n\n") || undefined);
      turn.steerable = prompt !== undefined;
      if (prompt === undefined) return outcome;
      if (turn.stopped) return turn.stopped;
      const { maxTurns } = session.limits;
      if (round >= maxTurns) {
        return failed(
          "max_turns",
          `The agent had not finished after ${maxTurns} rounds. Raise limits.maxTurns.`,
        );
      }
    }
  }

  async #round(given: string, round: number): Promise<TurnOutcome> {
    const session = this.#session;
    const turn = this.#turn;
    const { attachments, schema } = this.#input;
    const first = round === 1;
    const message = session.outlet.publish(
      { type: "user", content: given + (first ? attachments.text : "") },
      turn,
    );
    if (first) await this.#failover.leaveIfLimited();
    let prompt = given;
    for (const middleware of session.middleware) {
      if (!middleware.beforeTurn) continue;
      const context = { session: session.facade, turnId: turn.id, signal: turn.signal, prompt, round };
      const changed = await abortable(
        promised(() => middleware.beforeTurn?.(context)),
        turn.signal,
      ).catch((error) => {
        throw new Error(`Middleware "${middleware.name}" failed before the turn: ${messageOf(error)}`);
      });
      prompt = changed?.prompt ?? prompt;
    }
    const text = prompt + (first ? attachments.text : "") + (schema ? outputInstruction(schema) : "");
    let outcome = await runRound(
      session,
      turn,
      { text, attachments: first ? attachments.media : [], message },
      this.#failover,
    );
    // Once only: an agent that tries a denied call again must not be told again for ever.
    if (outcome.status === "completed" && turn.notes.size > 0)
      outcome = await this.#tell([...turn.notes].join("\n\n"));
    turn.notes.clear();
    while (outcome.status === "completed" && turn.followUps.length > 0) {
      const steering = turn.followUps.splice(0).join("\n\n");
      const user = session.outlet.publish({ type: "user", content: steering }, turn);
      outcome = await runRound(
        session,
        turn,
        { text: steering, attachments: [], message: user },
        this.#failover,
      );
    }
    return schema && outcome.status === "completed" ? this.#settleOutput(schema, outcome) : outcome;
  }

  #tell(text: string): Promise<TurnOutcome> {
    return runRound(this.#session, this.#turn, { text, attachments: [] }, this.#failover);
  }

  async #settleOutput(schema: CompiledSchema<unknown>, answered: TurnOutcome): Promise<TurnOutcome> {
    let outcome = answered;
    let read = await readOutput(schema, this.#turn.answer);
    if ("fault" in read) {
      outcome = await this.#tell(repairPrompt(schema, read.fault));
      if (outcome.status !== "completed") return outcome;
      read = await readOutput(schema, this.#turn.answer);
    }
    if ("fault" in read) {
      return failed(
        "invalid_output",
        `The answer does not fit outputSchema, even after one repair: ${read.fault}`,
      );
    }
    this.#output = read.value;
    return outcome;
  }

  async #afterRound(outcome: TurnOutcome, prompt: string, round: number): Promise<string | undefined> {
    const session = this.#session;
    const { id: turnId, signal } = this.#turn;
    let next: string | undefined;
    for (const middleware of session.middleware.toReversed()) {
      if (!middleware.afterTurn) continue;
      const finished = { result: this.#result(outcome), messages: session.thread.read(turnId) };
      const context = { session: session.facade, turnId, signal, prompt, round, ...finished };
      const { hookMs } = session.timeouts;
      try {
        // After a stop it still runs, to clean up, but no longer for as long as it likes.
        const stopped = signal.aborted;
        const work = promised(() => middleware.afterTurn?.(context));
        const answer = await (stopped
          ? withTimeout(work, hookMs, () => new Error("timed out"))
          : abortable(work, signal));
        next ??= answer?.continue || undefined;
      } catch (error) {
        if (error !== signal.reason)
          session.outlet.warn(`Middleware "${middleware.name}" failed after the turn: ${messageOf(error)}`);
      }
    }
    return next;
  }

  #result({ status, error }: TurnOutcome): ResultMessage {
    const { id: turnId, answer, usage, native } = this.#turn;
    return defined({
      type: "result",
      turnId,
      status,
      content: answer,
      backend: this.#session.slot.id,
      durationMs: Math.round(performance.now() - this.#startedAt),
      usage,
      error:
        status === "failed"
          ? defined(error ?? { message: "The turn failed.", category: "unknown" })
          : undefined,
      output: status === "completed" ? this.#output : undefined,
      native,
    });
  }
}
