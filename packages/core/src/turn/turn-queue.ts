import { unsupported } from "../capabilities.js";
import { joinDeltas, sizeOf } from "../conversation/message-size.js";
import { useThread } from "../conversation/threads.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { Message, ResultMessage } from "../messages.js";
import { Mailbox } from "../session/mailbox.js";
import type { TurnOptions } from "../session/options.js";
import { parsePrompt, parseTurnOptions } from "../session/options-schema.js";
import type { SessionCore } from "../session/session-core.js";
import { startSpan } from "../telemetry.js";
import { compileSchema } from "../tools/schema.js";
import { ignore, onAbort, promised, startTimer } from "../util/async.js";
import { addUsage } from "../util/usage.js";
import { loadAttachments } from "./attachments.js";
import { type TurnInput, TurnRun } from "./run-turn.js";
import { failed, failureFrom, INTERRUPTED, Turn } from "./turn.js";

/** A session's turns, from the call to the one `result` that each ends with. */
export class TurnQueue {
  readonly #session: SessionCore;
  /** Queued or running. */
  readonly #unsettled = new Map<string, Turn>();

  constructor(session: SessionCore) {
    this.#session = session;
  }

  get queued(): number {
    return this.#unsettled.size - (this.#session.turn ? 1 : 0);
  }

  /** The running turn, or else the one that is about to run. */
  get first(): Turn | undefined {
    return this.#unsettled.values().next().value;
  }

  /** Throws on misuse. */
  start(given: string, givenOptions: TurnOptions | undefined): Turn {
    const session = this.#session;
    session.assertOpen();
    const prompt = parsePrompt(given);
    const options = parseTurnOptions(givenOptions);
    const schema = options.outputSchema && compileSchema(options.outputSchema, "outputSchema");
    const turn = new Turn();
    this.#unsettled.set(turn.id, turn);
    const stopListening = onAbort(options.signal, () => void this.interrupt(turn));
    turn.done.promise.catch(ignore).then(stopListening);
    session
      .enqueue(async () => {
        if (turn.stopped) return;
        const attachments = await loadAttachments(options.attachments ?? [], session.cwd);
        for (const { type } of attachments.media) {
          const needed = type === "pdf" ? "pdfs" : "images";
          if (!session.slot.supports(needed)) throw unsupported(session.slot.id, needed);
        }
        if (!turn.stopped && options.thread !== undefined) await useThread(session, options.thread);
        if (!turn.stopped) await this.#run(turn, { prompt, attachments, schema });
      })
      .catch((error: unknown) => this.#refuse(turn, error));
    return turn;
  }

  stream(prompt: string, options: TurnOptions | undefined): Mailbox<Message> {
    let turn: Turn | undefined;
    const onLeave = (): unknown => turn && this.interrupt(turn);
    const reader = new Mailbox<Message>({
      maxBytes: this.#session.limits.maxBufferBytes,
      join: joinDeltas,
      onLeave,
    });
    try {
      turn = this.start(prompt, options);
      turn.reader = reader;
    } catch (error) {
      reader.fail(error);
    }
    return reader;
  }

  /** One turn's messages, those that it has produced already too. */
  follow(turnId: string, signal: AbortSignal | undefined): Mailbox<Message> {
    const { threads } = this.#session;
    const { events } = this.#session.outlet;
    const past = [...threads.values()].flatMap((thread) => thread.read(turnId));
    const accepts = (message: Message): boolean => message.turnId === turnId;
    const live = this.#unsettled.has(turnId);
    const mailbox = live
      ? events.subscribe({ accepts, endsAt: (message) => message.type === "result" }, signal)
      : new Mailbox<Message>({ maxBytes: Infinity });
    for (const message of past)
      if (!live || message.type !== "result") mailbox.push(message, sizeOf(message));
    if (live) return mailbox;
    if (past.length > 0) mailbox.end();
    else
      mailbox.fail(
        new AgentyardError(
          "turn_not_found",
          `This session has no turn "${turnId}". Pass an id from startTurn().`,
        ),
      );
    return mailbox;
  }

  async interrupt(turn = this.first): Promise<void> {
    if (!turn || !this.#unsettled.has(turn.id)) return;
    turn.stop(INTERRUPTED);
    // A microtask later, so that `stream` has attached its reader.
    if (turn !== this.#session.turn)
      await promised(ignore).then(() => this.#deliver(turn, this.#unstarted(turn)));
    await turn.done.promise.catch(ignore);
  }

  async interruptAll(): Promise<void> {
    await Promise.all([...this.#unsettled.values()].map((turn) => this.interrupt(turn)));
  }

  async steer(given: string): Promise<void> {
    const session = this.#session;
    session.assertOpen();
    const turn = this.first;
    const over = (): AgentyardError =>
      new AgentyardError("no_active_turn", "No turn is running. Use query() or stream().");
    if (!turn || turn.stopped) throw over();
    const verdict = await session.hooks.filter(
      "userPromptSubmit",
      { prompt: parsePrompt(given) },
      { turnId: turn.id, signal: turn.signal },
    );
    if (verdict.decision === "deny") throw new AgentyardError("denied", verdict.reason);
    const text = verdict.event.prompt;
    const handler = session.attempt?.turn === turn ? session.attempt.live.handler : undefined;
    if (await promised(() => handler?.steer?.(text)).catch(ignore)) {
      session.outlet.say({ type: "user", content: text });
    } else if (turn.steerable && !turn.stopped) turn.followUps.push(text);
    else throw over();
  }

  async #run(turn: Turn, input: TurnInput): Promise<void> {
    const session = this.#session;
    const { turnMs } = session.timeouts;
    const { prompts } = session.runtime;
    session.turn = turn;
    turn.thread = session.thread;
    turn.begun.resolve();
    session.setPhase("active_query");
    const span = startSpan("turn", {
      ...{
        sessionId: session.id,
        turnId: turn.id,
        backend: session.slot.id,
        model: session.settings.get("model"),
      },
      ...(prompts && { prompt: session.redact(input.prompt) }),
    });
    const timeout = failed(
      "turn_timeout",
      `The turn took more than ${turnMs} ms. Raise timeouts.turnMs if it needs longer.`,
    );
    const timer = turnMs === Infinity ? undefined : startTimer(() => turn.stop(timeout), turnMs);
    session.outlet.announce(turn);
    const result = await new TurnRun(session, turn, input).run();
    clearTimeout(timer);
    session.hooks.observe("stop", result);
    await session.hooks.settled();
    session.usage = addUsage(session.usage, result.usage);
    session.thread.lastTurnAt = Date.now();
    session.record(result);
    await session.recorder.flush();
    const { status, usage, backend, error, content } = result;
    const ending = {
      status,
      usage,
      backend,
      category: error?.category,
      ...(prompts && { answer: session.redact(content) }),
    };
    if (error) span.fail(new AgentyardError(error.code ?? error.category, error.message), ending);
    else span.stop(ending);
    session.turn = undefined;
    session.setPhase(session.connection.broken ? "error" : "ready");
    this.#deliver(turn, result);
    session.slot.pool.refillNow();
  }

  #unstarted(turn: Turn): ResultMessage {
    const backend = this.#session.slot.id;
    return { type: "result", turnId: turn.id, status: "interrupted", content: "", backend, durationMs: 0 };
  }

  /** The caller gets the error; those who follow the turn still get their one result. */
  #refuse(turn: Turn, error: unknown): void {
    if (!this.#unsettled.has(turn.id) || turn.stopped) return;
    turn.reader?.fail(error);
    turn.done.reject(error);
    this.#deliver(turn, { ...this.#unstarted(turn), status: "failed", error: failureFrom(error) });
  }

  #deliver(turn: Turn, result: ResultMessage): void {
    if (!this.#unsettled.delete(turn.id)) return;
    turn.reader?.push(result, 0);
    turn.reader?.end();
    this.#session.outlet.broadcast(result, sizeOf(result));
    turn.begun.resolve();
    turn.done.resolve(result);
  }
}
