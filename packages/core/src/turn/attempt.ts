import type { AgentMessage, TurnOutcome, TurnRequest } from "../contract/handler.js";
import type { Live } from "../conversation/connection.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { Failure, Message } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { deferred, ignore, onAbort, promised, settlesWithin, startTimer } from "../util/async.js";
import { CallLedger } from "./call-ledger.js";
import { RetryWatch } from "./retry-watch.js";
import { failed, failureFrom, INTERRUPTED, type Turn } from "./turn.js";

/** A broken connection shows a moment before the exit that caused it, which is the better explanation. */
const EXIT_EXPLAINS_MS = 1500;

export interface AttemptOutcome extends TurnOutcome {
  /** The engine stopped waiting for a CLI that would have gone on retrying. */
  gaveUp?: boolean;
  /** The agent said or did something, so its conversation holds the prompt. */
  fruitful?: boolean;
}

/** One `send` to one handler, watched until it has ended for certain. */
export class Attempt {
  readonly turn: Turn;
  readonly turnId: string;
  readonly calls: CallLedger;
  readonly live: Live;
  readonly #session: SessionCore;
  readonly #abort = new AbortController();
  readonly #forced = deferred<AttemptOutcome>();
  readonly #retries: RetryWatch;
  #idleTimer: NodeJS.Timeout | undefined;
  #waits = 0;
  #fruitful = false;
  #over = false;

  constructor(session: SessionCore, turn: Turn, live: Live, retryLimitMs: () => Promise<number>) {
    this.#session = session;
    this.turn = turn;
    this.turnId = turn.id;
    this.live = live;
    this.calls = new CallLedger(session, (message) => this.#deliver(message));
    this.#retries = new RetryWatch(retryLimitMs, (error: Failure) =>
      this.#forced.resolve({ status: "failed", error, gaveUp: true }),
    );
  }

  /** The gate's scope: it denies once this aborts. */
  get signal(): AbortSignal {
    return this.turn.hidden ? AbortSignal.abort() : this.#abort.signal;
  }

  /** Holds the idle timeout while a person is asked. */
  async whileWaiting<T>(answer: Promise<T>): Promise<T> {
    this.#waits++;
    try {
      return await answer;
    } finally {
      this.#waits--;
      this.#idleTimer?.refresh();
    }
  }

  /** Never rejects. When it resolves, the agent has stopped. */
  async run(request: Omit<TurnRequest, "emit" | "progress">): Promise<AttemptOutcome> {
    const { turn, live } = this;
    const { idleMs } = this.#session.timeouts;
    const stopWatching = [
      onAbort(turn.signal, () => this.#forced.resolve(turn.stopped ?? INTERRUPTED)),
      live.lease.pooled.onEnd((reason) =>
        this.#forced.resolve({ status: "failed", error: failureFrom(reason) }),
      ),
    ];
    this.#idleTimer = startTimer(() => this.#onIdle(idleMs), idleMs);
    this.#session.attempt = this;
    const sent = promised(() =>
      live.handler.send({
        ...request,
        emit: (message) => this.#emit(message),
        progress: () => this.#progress(),
      }),
    );
    let outcome: AttemptOutcome;
    try {
      const first = await Promise.race([sent.then((ended) => ({ ended })), this.#forced.promise]);
      outcome = "ended" in first ? first.ended : { ...(await this.#halt(sent)), error: undefined, ...first };
    } catch (error) {
      outcome = await this.#explain(error);
    }
    for (const stop of stopWatching) stop();
    this.#finish();
    const error = outcome.error && { ...outcome.error, message: this.#session.redact(outcome.error.message) };
    if (outcome.status === "completed") this.#markFruitful();
    return { ...outcome, error, fruitful: this.#fruitful };
  }

  #emit(message: AgentMessage): void {
    if (this.#over) return;
    switch (message.type) {
      case "text":
      case "thinking":
        if (message.content === "") return;
        this.#progress();
        if (message.type === "text")
          this.turn.addText(message.content, this.#session.limits.maxTranscriptBytes);
        this.#deliver(message);
        return;
      case "tool_use":
        this.calls.begin(message);
        return;
      case "tool_result":
        this.calls.finish(this.#cutOff(message.isError) ? { ...message, outcomeUnknown: true } : message);
        return;
      case "error":
        if (this.#abort.signal.aborted) return;
        this.#idleTimer?.refresh();
        this.#deliver(message);
        if (message.willRetry) this.#retries.notice(message).catch(ignore);
        return;
      default:
        // A `raw` event may be a heartbeat, so it does not count as progress.
        if (message.type !== "raw") this.#idleTimer?.refresh();
        this.#deliver(message);
    }
  }

  /** CLIs report a command that was ended half-way as failed, or even as done. Either would mislead the next agent. */
  #cutOff(isError: boolean): boolean {
    return this.#abort.signal.aborted || (isError && this.live.lease.pooled.processGone);
  }

  #deliver(message: Message): void {
    if (message.type === "text") this.#markFruitful();
    else if (message.type === "tool_use" || message.type === "tool_result") {
      this.#progress();
      this.#markFruitful();
      // A subagent may work in the background, in the middle of the answer.
      if (message.type === "tool_use" && !message.parentToolUseId) this.turn.endAnswer();
    }
    if (!this.turn.hidden) this.#session.outlet.publish(message, this.turn);
  }

  #progress(): void {
    this.#idleTimer?.refresh();
    this.#retries.reset();
  }

  #markFruitful(): void {
    if (this.#fruitful) return;
    this.#fruitful = true;
    const { handler, thread, slot } = this.live;
    if (!this.turn.hidden)
      thread.natives.set(slot.id, { id: handler.nativeId ?? "", lastTurnId: this.turnId });
  }

  #onIdle(idleMs: number): void {
    if (this.#waits > 0 || this.calls.busy || this.#retries.waiting) this.#idleTimer?.refresh();
    else {
      const message = `The agent was silent for ${idleMs} ms. Raise timeouts.idleMs if it needs longer.`;
      this.#forced.resolve(failed("idle_timeout", message));
    }
  }

  /** Stops the agent, by ending its CLI if need be. Gives what the CLI reported, for its usage. */
  async #halt(sent: Promise<TurnOutcome>): Promise<Partial<TurnOutcome>> {
    const { handler, lease, slot } = this.live;
    if (!lease.pooled.endReason) {
      promised(() => handler.interrupt()).catch(ignore);
      // After the interrupt is on its way, so that the agent does not act on the denials that this causes.
      this.#abort.abort();
      const obeyed = Promise.race([sent, lease.host.exited]);
      if (await settlesWithin(obeyed, this.#session.timeouts.interruptMs)) {
        const reported = await obeyed.catch(ignore);
        if (reported && "status" in reported) return reported;
      }
      await lease.pooled.close(
        new AgentyardError("cli_crashed", `The ${slot.id} CLI was ended because it ignored an interrupt.`),
      );
    }
    await lease.pooled.close();
    await this.#session.connection.close();
    return {};
  }

  /** `send` rejected, so the state of the native conversation is unknown: it is closed, to be resumed. */
  async #explain(error: unknown): Promise<AttemptOutcome> {
    const { handler, lease } = this.live;
    const known = AgentyardError.is(error) && !["protocol_error", "cli_crashed"].includes(error.code);
    const answered = known || (AgentyardError.is(error) && "rpcCode" in error);
    if (!answered) await settlesWithin(lease.host.exited, EXIT_EXPLAINS_MS);
    await lease.pooled.confirmAlive();
    const cause = lease.pooled.endReason ?? error;
    if (lease.pooled.endReason) await lease.pooled.close();
    else
      await settlesWithin(
        promised(() => handler.interrupt()),
        this.#session.timeouts.interruptMs,
      );
    await this.#session.connection.close();
    return { status: "failed", error: failureFrom(cause) };
  }

  #finish(): void {
    this.calls.close();
    this.#over = true;
    this.#session.attempt = undefined;
    clearTimeout(this.#idleTimer);
    this.#idleTimer = undefined;
    this.#retries.reset();
    this.#abort.abort();
  }
}
