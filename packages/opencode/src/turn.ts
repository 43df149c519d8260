import { randomBytes } from "node:crypto";
import {
  type AgentMessage,
  AgentyardError,
  asRecord,
  deferred,
  defined,
  ignore,
  messageOf,
  settlesWithin,
  sleep,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { abortUntil } from "./abort.js";
import type { Api } from "./api.js";
import { failureFrom, HttpError, hasStatus, isAbort, orSessionNotFound } from "./errors.js";
import { TurnLog } from "./turn-log.js";
import {
  type Fields,
  readMessage,
  readMessages,
  type StoredMessage,
  sessionPath,
  type WireEvent,
} from "./wire.js";

/** How long the event stream may lag behind a call before the stored messages are read instead. */
const LAG_MS = 1000;
const POLL_MS = 500;
const RECENT_MESSAGES = 20;
const NO_ANSWER: StoredMessage = { info: {}, parts: [] };

export interface TurnContext {
  api: Api;
  sessionId: string;
  directory: string;
  isInProcess(tool: string): boolean;
}

/**
 * One turn. The answer to the prompt's own request ends it, so an idle event that is lost, stale or a
 * subagent's cannot. The events only supply what happens on the way.
 */
export class Turn {
  readonly log: TurnLog;
  /** Why the turn must fail, when this side stopped it. */
  refusal: TurnOutcome["error"];
  readonly #context: TurnContext;
  readonly #request: TurnRequest;
  readonly #partId = `prt_${randomBytes(13).toString("hex")}`;
  readonly #prompts: Promise<StoredMessage>[] = [];
  readonly #waiters = new Set<() => void>();
  readonly #answered = deferred();
  #settings: Fields | undefined;
  #accepting = true;
  #aborting: Promise<void> | undefined;
  #restoring: Promise<void> = Promise.resolve();
  /** Events that came while the stored messages were being read. */
  readonly #held: WireEvent[] = [];
  #restores = 0;

  constructor(context: TurnContext, request: TurnRequest) {
    this.#context = context;
    this.#request = request;
    this.log = new TurnLog({
      sessionId: context.sessionId,
      cwd: context.directory,
      promptPartId: this.#partId,
      isInProcess: context.isInProcess,
      emit: (message) => request.emit(message),
      progress: () => request.progress(),
    });
  }

  get isInterrupted(): boolean {
    return this.#aborting !== undefined;
  }

  /** `prepared` gives the model, agent and system prompt, which every prompt must carry. */
  async run(prepared: Promise<Fields>): Promise<TurnOutcome> {
    let answer: Fields;
    try {
      this.#prompts.push(prepared.then((settings) => this.#begin(settings)));
      answer = await this.#lastAnswer();
    } catch (error) {
      if (!(error instanceof HttpError) || error.status !== 500) throw error;
      // The answer says only "unexpected error"; the cause is in an event.
      if (!this.refusal && !this.isInterrupted) await this.#until(() => this.log.lastError !== undefined);
      return this.#outcome(this.log.lastError ?? { data: { message: messageOf(error) } });
    } finally {
      this.#accepting = false;
      this.#answered.resolve();
      // An abort still on its way would hit the next turn.
      await this.#aborting;
    }
    if (this.log.isOwnAnswer(answer)) return this.#outcome(answer.error);
    return this.#outcome({ name: "MessageAbortedError" });
  }

  steer(text: string): boolean {
    if (!this.#accepting || this.isInterrupted) return false;
    const sent = this.#until(() => this.log.hasBegun || this.isInterrupted, Number.POSITIVE_INFINITY).then(
      () => (this.isInterrupted || !this.#accepting ? NO_ANSWER : this.#post([{ type: "text", text }])),
    );
    sent.catch(ignore);
    this.#prompts.push(sent);
    return true;
  }

  interrupt(): Promise<void> {
    const { api, sessionId, directory } = this.#context;
    if (this.#accepting) {
      this.#aborting ??= this.#settings
        ? abortUntil(api, sessionId, directory, this.#answered.promise)
        : Promise.resolve();
      this.#wake();
    }
    return this.#aborting ?? Promise.resolve();
  }

  emit(message: AgentMessage): void {
    this.#request.emit(message);
  }

  read(event: WireEvent): void {
    if (this.#restores > 0) this.#held.push(event);
    else {
      this.log.read(event);
      this.#wake();
    }
  }

  /** Resolves when the events have reached a call, so that the text before it is emitted before it. */
  async reach(callId: string): Promise<void> {
    if (!(await this.#until(() => this.log.call(callId) !== undefined))) await this.restore();
  }

  /** Reads what the server has stored, to make up for missed events. */
  restore(): Promise<void> {
    this.#restores++;
    const restored = this.#restoring
      .then(() => this.#readStored())
      .finally(() => {
        if (--this.#restores > 0) return;
        for (const event of this.#held.splice(0)) this.log.read(event);
        this.#wake();
      });
    this.#restoring = restored.catch(ignore);
    return restored;
  }

  async #readStored(): Promise<void> {
    const { api, sessionId, directory } = this.#context;
    for (let limit = RECENT_MESSAGES; ; limit *= 8) {
      const stored = readMessages(
        await api.get(sessionPath(sessionId, `/message?limit=${limit}`), directory),
      );
      const holdsPrompt = stored.some(({ parts }) => parts.some(({ id }) => id === this.#partId));
      if (!holdsPrompt && stored.length >= limit) continue;
      this.log.restore(stored);
      break;
    }
    for (const id of this.log.subagents.keys()) {
      this.log.restore(readMessages(await api.get(sessionPath(id, "/message"), directory)));
    }
  }

  async #begin(settings: Fields): Promise<StoredMessage> {
    if (this.isInterrupted) return NO_ANSWER;
    this.#settings = settings;
    const files = this.#request.attachments.map(({ mediaType, data, name }) => ({
      type: "file",
      mime: mediaType,
      filename: name,
      url: `data:${mediaType};base64,${data}`,
    }));
    return this.#post([{ id: this.#partId, type: "text", text: this.#request.prompt }, ...files]);
  }

  async #lastAnswer(): Promise<Fields> {
    let answer = NO_ANSWER;
    for (const [index, prompt] of this.#prompts.entries()) {
      const stored = await prompt;
      if (stored !== NO_ANSWER) answer = stored;
      if (index < this.#prompts.length - 1 || !this.#settings) continue;
      const wasSteered = index > 0;
      if (wasSteered || !(await this.#until(() => this.log.hasReached(answer.info)))) await this.restore();
      while (this.#restores > 0) await this.#restoring;
      // The answer holds the whole last message, so its events, which lag, need not be awaited.
      this.log.restore([answer]);
      // Steering that lands as the agent's loop ends is stored and not answered. An empty prompt restarts it.
      const stranded = wasSteered && this.log.hasUnanswered && !answer.info.error && !this.isInterrupted;
      if (stranded && index === this.#prompts.length - 1) this.#prompts.push(this.#post([]));
    }
    this.#accepting = false;
    return answer.info;
  }

  async #post(parts: Fields[]): Promise<StoredMessage> {
    const { api, sessionId, directory } = this.#context;
    const call = { directory, body: { ...this.#settings, parts }, patient: true };
    try {
      return readMessage(await api.call("POST", sessionPath(sessionId, "/message"), call));
    } catch (error) {
      const wasCut = AgentyardError.is(error, "cli_crashed") || hasStatus(error, 502, 504);
      return wasCut ? this.#outlast(error) : orSessionNotFound(sessionId)(error);
    }
  }

  /** The agent works on when the prompt's connection is cut, as a proxy may do. A dead server rejects here. */
  async #outlast(cut: unknown): Promise<StoredMessage> {
    const { api, sessionId, directory } = this.#context;
    do await sleep(POLL_MS);
    while (sessionId in asRecord(await api.get("/session/status", directory)));
    await this.restore();
    if (!this.log.lastAnswer) throw cut;
    return { info: this.log.lastAnswer, parts: [] };
  }

  #outcome(error: unknown): TurnOutcome {
    const { usage, usedTokens, lastMessageId: cursor } = this.log;
    const known = defined({ usage, cursor, context: { usedTokens } });
    if (this.refusal) return { ...known, status: "failed", error: this.refusal };
    if (this.isInterrupted || isAbort(error)) return { ...known, status: "interrupted" };
    return error
      ? { ...known, status: "failed", error: failureFrom(error) }
      : { ...known, status: "completed" };
  }

  async #until(holds: () => boolean, withinMs = LAG_MS): Promise<boolean> {
    if (holds()) return true;
    const met = deferred();
    const check = (): void => void (holds() && met.resolve());
    this.#waiters.add(check);
    await settlesWithin(Promise.race([met.promise, this.#answered.promise]), withinMs);
    this.#waiters.delete(check);
    return holds();
  }

  #wake(): void {
    for (const check of this.#waiters) check();
  }
}
