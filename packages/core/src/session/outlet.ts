import { joinDeltas, sizeOf } from "../conversation/message-size.js";
import type { Message } from "../messages.js";
import { emitEvent } from "../telemetry.js";
import { failed, type Turn } from "../turn/turn.js";
import { ignore, promised } from "../util/async.js";
import { defined } from "../util/json.js";
import { Broadcast } from "./broadcast.js";
import { react } from "./reactions.js";
import type { SessionCore } from "./session-core.js";

const OVERFLOW_NOTICE: Message = {
  type: "system",
  subtype: "overflow",
  content: "This reader fell too far behind, and misses messages until it catches up. messages() has them.",
};

/** What a crash of the app must not lose. Text waits for the next of these. */
const RECORDED_AT_ONCE = new Set<Message["type"]>(["user", "tool_use", "request", "tool_result", "handoff"]);

/** Takes each of a session's messages to the transcript, the turn's stream and the subscribers. */
export class Outlet {
  readonly events: Broadcast<Message>;
  readonly nativeEvents: Broadcast<unknown>;
  readonly #session: SessionCore;
  #announced: string | undefined;

  constructor(session: SessionCore) {
    const maxBytes = session.limits.maxBufferBytes;
    this.#session = session;
    this.events = new Broadcast<Message>({ maxBytes, join: joinDeltas }, OVERFLOW_NOTICE);
    this.nativeEvents = new Broadcast<unknown>({ maxBytes }, OVERFLOW_NOTICE);
  }

  /** Opens a turn's stream with `init` when the backend or thread is not that of the last turn. */
  announce(turn: Turn): void {
    const where = `${this.#session.slot.id}\n${this.#session.thread.name}`;
    if (this.#announced === where) return;
    this.#announced = where;
    const data = defined({
      sessionId: this.#session.id,
      backend: this.#session.slot.id,
      cwd: this.#session.cwd,
      model: this.#session.settings.get("model"),
    });
    const init: Message = { type: "system", subtype: "init", data, turnId: turn.id };
    turn.reader?.push(init, 0);
    this.broadcast(init, 0);
  }

  /** Shows a message to all readers. One of a turn also enters the transcript, whose copy it gives. */
  publish(message: Message, turn?: Turn): Message | undefined {
    if (turn) message.turnId = turn.id;
    const delta = message.type === "text" || message.type === "thinking";
    if (!delta && !react(this.#session, message)) return undefined;
    const size = sizeOf(message);
    const copy =
      turn && message.type !== "audio"
        ? this.#session.record(message, this.#session.thread, size)
        : undefined;
    const reader = message.type === "user" ? undefined : turn?.reader;
    if (!reader?.full) reader?.push(message, size);
    else if (turn && !turn.stopped) {
      const limit = this.#session.limits.maxBufferBytes;
      emitEvent("overflow", { buffer: "stream", limit, sessionId: this.#session.id });
      turn.stop(
        failed(
          "overflow",
          `The stream's reader fell ${limit} bytes behind. Read faster, or raise limits.maxBufferBytes.`,
        ),
      );
    }
    this.broadcast(message, size);
    if (copy && RECORDED_AT_ONCE.has(message.type)) void this.#session.recorder.flush();
    return copy;
  }

  /** Publishes in the running turn, if there is one. */
  say(message: Message): void {
    this.publish(message, this.#session.turn);
  }

  /** Like `say`, but between turns it is filed behind the last one. */
  note(message: Message): void {
    const turnId = this.#session.thread.lastTurnId;
    if (!this.#session.turn && turnId) this.#session.record({ ...message, turnId });
    this.say(message);
  }

  warn(content: string, data?: Record<string, unknown>): void {
    this.say(defined({ type: "system", subtype: "warning", content, data }));
  }

  broadcast(message: Message, size: number): void {
    this.events.send(message, size);
    const { onMessage } = this.#session.options;
    if (onMessage) promised(() => onMessage(message)).catch(ignore);
  }

  close(): void {
    this.events.close();
    this.nativeEvents.close();
  }
}
