import {
  addUsage,
  asNumber,
  deferred,
  defined,
  type Failure,
  ignore,
  settlesWithin,
  type TurnOutcome,
  type TurnRequest,
  type Usage,
} from "@agentyard/core/backend";
import { sessionFailure } from "./errors.js";
import { usageOf } from "./translate.js";
import { type Call, type Fields, isUserPrompt, type SessionEvent } from "./wire.js";

const RECHECK_MS = 200;
const DROPPED: Failure = { message: "Copilot went idle without taking the prompt.", category: "unknown" };

/**
 * One turn of the user's. It begins when Copilot takes its prompt, since what comes before belongs to an
 * earlier turn or to one that a background task set off. It ends when the main agent is idle with no prompt waiting.
 */
export class Turn {
  readonly request: TurnRequest;
  readonly #call: Call;
  readonly #ended = deferred();
  /** The subagents that this turn started. */
  readonly #agents = new Set<string>();
  /** Sends and aborts, one after the other: Copilot 1.0 loses an abort that overtakes its send. */
  #requests: Promise<unknown> = Promise.resolve();
  #untaken = 0;
  #started = false;
  #over = false;
  #interrupted = false;
  #aborted = false;
  #reconciling = false;
  #lastCall: Fields | undefined;
  #failure: Failure | undefined;
  #usage: Usage | undefined;
  #usedTokens: number | undefined;
  #windowTokens: number | undefined;

  constructor(request: TurnRequest, call: Call) {
    this.request = request;
    this.#call = call;
  }

  /** Runs `prepare`, sends the prompt, and resolves when the turn is over. */
  async run(prepare: () => Promise<void> | undefined): Promise<TurnOutcome> {
    const { prompt, attachments } = this.request;
    const blobs = attachments.map(({ data, mediaType, name }) => ({
      type: "blob",
      data,
      mimeType: mediaType,
      displayName: name,
    }));
    try {
      await this.#inOrder(async () => {
        await prepare();
        if (this.#interrupted) this.#end();
        else await this.#deliver({ prompt, attachments: blobs.length > 0 ? blobs : undefined });
      });
      await this.#ended.promise;
      // An abort still on its way would hit the next turn.
      await this.#requests;
    } finally {
      this.#end();
    }
    return this.#outcome();
  }

  steer(text: string): Promise<boolean> {
    return this.#inOrder(async () => {
      if (this.#over || this.#interrupted) return false;
      await this.#deliver({ prompt: text, mode: "immediate" });
      return true;
    });
  }

  async interrupt(): Promise<void> {
    this.#interrupted = true;
    await this.#abort();
    void this.#reconcile();
  }

  /** Ends the turn from outside: the conversation is closed, or with `error`, gone. */
  abandon(error?: unknown): void {
    if (error) this.#ended.reject(error);
    this.#interrupted ||= !this.#over;
    this.#end();
  }

  /** Takes note of an event, and says whether it is this turn's. */
  observe(event: SessionEvent): boolean {
    const { type, data, agentId } = event;
    if (this.#over) return false;
    if (isUserPrompt(event) && this.#untaken > 0) {
      this.#untaken--;
      this.#started = true;
      this.#failure = undefined;
    }
    // Without a login, for one, Copilot fails before it takes the prompt.
    if (type === "session.error" && !agentId) this.#failure = sessionFailure(data, this.#lastCall);
    if (!this.#started) return false;
    if (type === "subagent.started" && agentId) this.#agents.add(agentId);
    if (agentId && !this.#agents.has(agentId)) return false;
    if (type === "assistant.usage") this.#usage = addUsage(this.#usage, usageOf(data));
    if (!agentId) this.#observeMainAgent(type, data);
    return true;
  }

  /** The main agent has stopped. */
  idle(aborted: boolean): void {
    if (this.#started) this.#aborted = aborted;
    if (this.#started && (this.#untaken === 0 || aborted)) this.#end();
    else void this.#reconcile();
  }

  #observeMainAgent(type: string, data: Fields): void {
    if (type === "model.call_failure") this.#lastCall = data;
    else if (type === "session.usage_info") this.#windowTokens = asNumber(data.tokenLimit);
    else if (type === "assistant.usage") {
      this.#lastCall = undefined;
      this.#usedTokens = (asNumber(data.inputTokens) ?? 0) + (asNumber(data.outputTokens) ?? 0) || undefined;
    }
  }

  #inOrder<T>(step: () => Promise<T>): Promise<T> {
    const result = this.#requests.then(step);
    this.#requests = result.catch(ignore);
    return result;
  }

  async #deliver(message: Fields): Promise<void> {
    this.#untaken++;
    try {
      await this.#call("session.send", message);
    } catch (error) {
      this.#untaken--;
      throw error;
    }
  }

  async #abort(): Promise<void> {
    await this.#inOrder(async () => this.#over || (await this.#call("session.abort"))).catch(ignore);
  }

  /** Asks Copilot whether it is still at work, for when no idle event may come: it can drop a waiting prompt. */
  async #reconcile(): Promise<void> {
    if (this.#reconciling) return;
    this.#reconciling = true;
    try {
      await this.#requests;
      // Two quiet readings, since a prompt that is just being taken shows in neither of the answers.
      for (let quiet = 0; !this.#over; ) {
        const { hasPending } = await this.#call("session.queue.hasPending");
        const { processing } = await this.#call("session.metadata.isProcessing");
        quiet = hasPending || processing ? 0 : quiet + 1;
        if (quiet > (this.#failure ? 0 : 1)) this.#end();
        if (await settlesWithin(this.#ended.promise, RECHECK_MS)) return;
        if (this.#interrupted && quiet === 0) await this.#abort();
        if (!this.#interrupted && this.#started && this.#untaken === 0) return;
      }
    } catch (error) {
      this.#ended.reject(error);
    } finally {
      this.#reconciling = false;
    }
  }

  #end(): void {
    this.#over = true;
    this.#ended.resolve();
  }

  #outcome(): TurnOutcome {
    const context = defined({ usedTokens: this.#usedTokens, windowTokens: this.#windowTokens });
    const facts = defined({ usage: this.#usage, context });
    if (this.#interrupted || this.#aborted) return { status: "interrupted", ...facts };
    const error = this.#failure ?? (this.#started ? undefined : DROPPED);
    return error ? { status: "failed", error, ...facts } : { status: "completed", ...facts };
  }
}
