import {
  addUsage,
  asNumber,
  asRecord,
  asRecords,
  deferred,
  defined,
  type Failure,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { turnFailure } from "./errors.js";
import { toUsage } from "./translate.js";
import { text, tokenCounts, type Wire } from "./wire.js";

export type TurnSink = Pick<TurnRequest, "emit" | "progress">;

/** What one of Codex's turns has come to so far. Prompts, compactions and reviews are all turns. */
export class Turn {
  readonly sink: TurnSink;
  /** Gives the id, or nothing if the turn never began. */
  readonly started = deferred<string | undefined>();
  /** True once Codex has reported the start; false if the turn is over without that. */
  readonly running = deferred<boolean>();
  readonly ended = deferred<TurnOutcome>();
  id: string | undefined;
  /** Notifications that came before the id did. */
  early: [method: string, params: Wire][] = [];
  /** Its id is that of the next turn to start. */
  takesNext = false;
  interrupted = false;
  /** The reviewer's report. */
  review: string | undefined;
  readonly #streamed = new Map<unknown, number>();
  #usage: TurnOutcome["usage"];
  #context: TurnOutcome["context"];
  #failure: Failure | undefined;
  #refusal: Failure | undefined;

  constructor(sink: TurnSink) {
    this.sink = sink;
  }

  /** Reads a notification of this turn. */
  note(method: string, params: Wire): void {
    switch (method) {
      case "item/agentMessage/delta":
      case "item/plan/delta":
        this.#streamed.set(
          params.itemId,
          (this.#streamed.get(params.itemId) ?? 0) + text(params.delta).length,
        );
        return;
      case "item/completed":
        this.#completeItem(asRecord(params.item));
        break;
      case "error":
        if (params.willRetry !== true) this.#failure = turnFailure(params.error);
        return;
      case "turn/completed":
        this.end(asRecord(params.turn));
        return;
    }
    this.running.resolve(true);
    this.sink.progress();
  }

  /** Counts one model call. A subagent's is paid for by the turn, but fills another window. */
  count(tokenUsage: Wire, own: boolean): void {
    const last = tokenCounts(tokenUsage.last);
    this.#usage = addUsage(this.#usage, toUsage(last));
    if (!own) return;
    const usedTokens = asNumber(asRecord(tokenUsage.last).totalTokens) ?? last.input + last.output;
    this.#context = defined({ usedTokens, windowTokens: asNumber(tokenUsage.modelContextWindow) });
  }

  refuseCompaction(reason = "no reason given"): void {
    const message = `Codex must compact its context to go on, and a preCompact hook refused: ${reason}`;
    this.#refusal = { message, category: "unknown", code: "denied" };
  }

  /** Takes Codex's record of the finished turn. */
  end(turn: Wire): void {
    const refusal = this.interrupted ? undefined : this.#refusal;
    const status =
      turn.status === "completed" || (turn.status === "interrupted" && !refusal) ? turn.status : "failed";
    if (status === "completed") for (const item of asRecords(turn.items)) this.#completeItem(item);
    const failure = turn.error == null && this.#failure ? this.#failure : turnFailure(turn.error);
    const error = status === "failed" ? (refusal ?? failure) : undefined;
    this.ended.resolve(defined({ status, error, usage: this.#usage, context: this.#context }));
  }

  /** A provider that does not stream gives its text only here. */
  #completeItem(item: Wire): void {
    if (item.type === "exitedReviewMode") this.review = text(item.review);
    if (item.type !== "agentMessage" && item.type !== "plan") return;
    const content = text(item.text).slice(this.#streamed.get(item.id) ?? 0);
    this.#streamed.set(item.id, Number.POSITIVE_INFINITY);
    if (content) this.sink.emit({ type: "text", content });
  }
}
