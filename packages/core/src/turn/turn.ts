import type { TurnOutcome } from "../contract/handler.js";
import type { Thread } from "../conversation/thread.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { failureOf } from "../errors/classify-error.js";
import type { Failure, Message, ResultMessage, Usage } from "../messages.js";
import type { Mailbox } from "../session/mailbox.js";
import { deferred } from "../util/async.js";

export const INTERRUPTED: TurnOutcome = { status: "interrupted" };

export function failed(code: string, message: string): TurnOutcome {
  return { status: "failed", error: { message, category: "unknown", code } };
}

/** A fault of the machinery, as a turn's failure. Its text may quote stderr, so only a reply is classified. */
export function failureFrom(error: unknown): Failure {
  const message = messageOf(error);
  const code = AgentyardError.is(error) ? error.code : "protocol_error";
  if (code === "not_logged_in") return { message, code, category: "auth_expired" };
  return code === "protocol_error" ? { ...failureOf(message), code } : { message, code, category: "unknown" };
}

/** What one prompt of the user's has come to so far. It may take several rounds, each of several attempts. */
export class Turn {
  readonly id = crypto.randomUUID();
  /** Resolves when it leaves the queue: to run, or with its result. */
  readonly begun = deferred();
  readonly done = deferred<ResultMessage>();
  /** The reader of `stream`. */
  reader: Mailbox<Message> | undefined;
  /** How the turn must end, once something has stopped it. */
  stopped: TurnOutcome | undefined;
  /** The thread that it runs in, once it runs. */
  thread: Thread | undefined;
  usage: Usage | undefined;
  native: ResultMessage["native"];
  /** Steering that the CLI could not take while it ran. */
  readonly followUps: string[] = [];
  /** Reasons for denials that the CLI could not pass on. */
  readonly notes = new Set<string>();
  /** Whether the agent will still get to see more steering. */
  steerable = true;
  /** A turn of the engine's own, such as a summary: nobody sees its messages, and it may call no tool. */
  readonly hidden: boolean;
  readonly #abort = new AbortController();
  #answer = "";
  #answerIsOver = false;

  constructor(hidden = false) {
    this.hidden = hidden;
  }

  get signal(): AbortSignal {
    return this.#abort.signal;
  }

  /** The last stretch of text. */
  get answer(): string {
    return this.#answer;
  }

  addText(text: string, maxChars: number): void {
    this.#answer = this.#answerIsOver ? text : this.#answer + text;
    this.#answerIsOver = false;
    if (this.#answer.length > maxChars) this.#answer = this.#answer.slice(-maxChars / 2);
  }

  /** The next text replaces the answer so far. */
  endAnswer(): void {
    this.#answerIsOver = true;
  }

  /** The first reason stands. */
  stop(outcome: TurnOutcome): void {
    this.stopped ??= outcome;
    this.#abort.abort(new AgentyardError("aborted", "The turn was stopped."));
  }
}
