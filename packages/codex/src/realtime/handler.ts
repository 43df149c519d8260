import { randomUUID } from "node:crypto";
import {
  type AgentMessage,
  AgentyardError,
  addUsage,
  asRecord,
  asRecords,
  type ConversationConfig,
  type Deferred,
  deferred,
  defined,
  type EngineLink,
  type Failure,
  type Handler,
  type HandlerServices,
  ignore,
  type TurnOutcome,
  type TurnRequest,
  tryParseJson,
  type Usage,
  withTimeout,
} from "@agentyard/core/backend";
import type { RealtimeClientEvent, RealtimeServerEvent } from "openai/resources/realtime/realtime";
import { text, type Wire } from "../wire.js";
import { encodeAudio, notStarted, SAMPLE_RATE } from "./audio.js";
import { type Endpoint, RealtimeSocket } from "./socket.js";
import { realtimeFailure, realtimeUsage, translateRealtime } from "./translate.js";

/** The model's responses to one input, with the tool calls between them. */
interface Exchange {
  /** Absent when `commit` began it. */
  turn?: TurnRequest;
  ended: Deferred<TurnOutcome>;
  usage?: Usage;
  /** The `event_id` of the `response.create` that is under way. */
  awaiting?: string;
  interrupted: boolean;
}

const FORMAT = { type: "audio/pcm", rate: SAMPLE_RATE } as const;
const UPDATE_TIMEOUT_MS = 30_000;

/** One conversation with the Realtime API. It connects when first used. */
export class RealtimeHandler implements Handler {
  nativeId: string | undefined;
  readonly services: HandlerServices;
  readonly #endpoint: Endpoint;
  readonly #config: ConversationConfig;
  readonly #engine: EngineLink;
  #voice: string;
  #socket: RealtimeSocket | undefined;
  #ready: Promise<Failure | undefined> | undefined;
  #updated: Deferred<Failure | undefined> | undefined;
  #exchange: Exchange | undefined;
  #started = false;
  #hasAudio = false;
  /** The connection ended, and took the turns so far with it. */
  #forgotten = false;

  constructor(endpoint: Endpoint, voice: string, config: ConversationConfig, engine: EngineLink) {
    this.#endpoint = endpoint;
    this.#voice = voice;
    this.#config = config;
    this.#engine = engine;
    this.services = {
      raw: async (type, params) => {
        this.#check(await this.#connect());
        await this.#socket?.send({ ...asRecord(params), type });
        return null;
      },
      realtime: {
        start: (options) => this.#start(options?.voice),
        appendText: (content) => this.#inCall(() => this.#say(content)),
        appendAudio: (audio) => this.#inCall(() => this.#hear(audio)),
        commit: () => this.#inCall(() => this.#commit()),
        interrupt: () => this.#inCall(() => this.interrupt()),
        stop: () => this.close(),
      },
    };
  }

  async send(turn: TurnRequest): Promise<TurnOutcome> {
    if (this.#forgotten) throw new AgentyardError("session_not_found", "The realtime connection has ended.");
    const exchange = await this.#begin(turn);
    const error = await this.#connect();
    if (error) this.#end(exchange, "failed", error);
    else if (exchange.interrupted) this.#end(exchange, "interrupted");
    else {
      this.nativeId ??= randomUUID();
      this.#say(turn.prompt).catch(ignore);
      this.#respond(exchange);
    }
    return exchange.ended.promise;
  }

  async interrupt(): Promise<void> {
    const exchange = this.#exchange;
    if (!exchange || exchange.interrupted) return;
    exchange.interrupted = true;
    if (exchange.awaiting) await this.#emitEvent({ type: "response.cancel" }).catch(ignore);
  }

  async close(): Promise<void> {
    const socket = this.#socket;
    if (this.#exchange) this.#end(this.#exchange, "interrupted");
    this.#disconnect();
    await socket?.close();
  }

  async #start(voice = this.#voice): Promise<void> {
    const changed = this.#socket !== undefined && voice !== this.#voice;
    this.#voice = voice;
    this.#check((await this.#connect()) ?? (changed ? await this.#configure() : undefined));
    this.#started = true;
    this.#socket?.hold(true);
  }

  async #inCall(action: () => Promise<void>): Promise<void> {
    if (!this.#started) throw notStarted();
    await action();
  }

  #check(failure: Failure | undefined): void {
    if (!failure) return;
    throw new AgentyardError(
      failure.category === "auth_expired" ? "not_logged_in" : "realtime_failed",
      failure.message,
    );
  }

  #say(content: string): Promise<void> {
    return this.#emitEvent({
      type: "conversation.item.create",
      item: { type: "message", role: "user", content: [{ type: "input_text", text: content }] },
    });
  }

  #hear(audio: Uint8Array): Promise<void> {
    const encoded = encodeAudio(audio);
    this.#hasAudio ||= encoded !== "";
    return this.#emitEvent({ type: "input_audio_buffer.append", audio: encoded });
  }

  async #commit(): Promise<void> {
    // Committing an empty buffer is an error.
    const committed = this.#hasAudio ? this.#emitEvent({ type: "input_audio_buffer.commit" }) : undefined;
    this.#hasAudio = false;
    await committed;
    this.#respond(await this.#begin());
  }

  /** The service gives one response at a time. */
  async #begin(turn?: TurnRequest): Promise<Exchange> {
    while (this.#exchange) await this.#exchange.ended.promise;
    this.#exchange = { turn, ended: deferred(), interrupted: false };
    return this.#exchange;
  }

  #respond(exchange: Exchange): void {
    exchange.awaiting = randomUUID();
    const response = { output_modalities: [this.#started ? ("audio" as const) : ("text" as const)] };
    this.#emitEvent({ type: "response.create", event_id: exchange.awaiting, response }).catch(() =>
      this.#end(exchange, "failed", {
        message: "The realtime connection has ended.",
        category: "server_error",
      }),
    );
  }

  #end(exchange: Exchange, status: TurnOutcome["status"], error?: Failure): void {
    if (this.#exchange !== exchange) return;
    this.#exchange = undefined;
    exchange.ended.resolve(defined({ status, error, usage: exchange.usage }));
    if (exchange.turn) return;
    if (error) this.#report(error);
    this.#engine.emit({
      type: "system",
      subtype: "realtime_done",
      data: defined({ status, usage: exchange.usage }),
    });
  }

  #report({ message, ...kind }: Failure): void {
    this.#engine.emit({ type: "error", content: message, ...kind, willRetry: false });
  }

  #connect(): Promise<Failure | undefined> {
    if (this.#ready) return this.#ready;
    const socket = new RealtimeSocket(
      this.#endpoint,
      (event) => this.#socket === socket && this.#receive(event),
    );
    this.#socket = socket;
    void socket.closed.then((failure) => {
      if (this.#socket !== socket) return;
      if (this.#exchange) this.#end(this.#exchange, "failed", failure);
      else if (this.#started) this.#report(failure);
      this.#disconnect();
    });
    this.#ready = socket.opened.then(async (opened) => {
      const failure = await (opened ? this.#configure() : socket.closed);
      socket.hold(false);
      if (failure && this.#socket === socket) {
        this.#disconnect();
        await socket.close();
      }
      return failure;
    });
    return this.#ready;
  }

  #disconnect(): void {
    if (this.#started) this.#engine.emit({ type: "system", subtype: "realtime_closed" });
    this.#forgotten = this.nativeId !== undefined;
    this.#socket = undefined;
    this.#ready = undefined;
    this.#started = false;
    this.#hasAudio = false;
  }

  /** Waits for the service to accept the settings, so that a wrong voice fails `start` and not a later call. */
  async #configure(): Promise<Failure | undefined> {
    const { systemPrompt, tools } = this.#config;
    const updated = deferred<Failure | undefined>();
    this.#updated = updated;
    void this.#socket?.closed.then(updated.resolve);
    try {
      await this.#emitEvent({
        type: "session.update",
        session: {
          type: "realtime",
          instructions: systemPrompt,
          audio: {
            input: {
              format: FORMAT,
              turn_detection: null,
              transcription: { model: "gpt-4o-mini-transcribe" },
            },
            output: { format: FORMAT, voice: this.#voice },
          },
          tools: tools.map(({ inputSchema, ...tool }) => ({
            type: "function",
            ...tool,
            parameters: inputSchema,
          })),
        },
      });
      return await withTimeout(updated.promise, UPDATE_TIMEOUT_MS, () => new Error("late"));
    } catch {
      return {
        message: "The Realtime API did not confirm the session's settings.",
        category: "server_error",
      };
    } finally {
      this.#updated = undefined;
    }
  }

  #emitEvent(event: RealtimeClientEvent): Promise<void> {
    return this.#socket?.send(event) ?? Promise.reject(notStarted());
  }

  #receive(event: Wire): void {
    this.#engine.native(event);
    const exchange = this.#exchange;
    for (const message of translateRealtime(event)) this.#show(message, exchange?.turn);
    switch (event.type as RealtimeServerEvent["type"]) {
      case "session.updated":
        this.#updated?.resolve(undefined);
        break;
      case "response.done":
        if (exchange?.awaiting) void this.#continue(exchange, asRecord(event.response));
        break;
      case "error":
        this.#onError(asRecord(event.error));
        break;
    }
  }

  #show(message: AgentMessage, turn: TurnRequest | undefined): void {
    (turn ?? this.#engine).emit(message);
    // What is said aloud is the turn's answer too.
    if (message.type === "transcript" && message.role === "assistant")
      turn?.emit({ type: "text", content: message.content });
  }

  #onError(error: Wire): void {
    const exchange = this.#exchange;
    // The response ended just before the interrupt reached it.
    if (error.code === "response_cancel_not_active") return;
    const failure = realtimeFailure(error);
    if (this.#updated) this.#updated.resolve(failure);
    else if (exchange?.awaiting && (error.event_id ?? exchange.awaiting) === exchange.awaiting)
      this.#end(exchange, "failed", failure);
    else this.#report(failure);
  }

  async #continue(exchange: Exchange, { status, status_details, usage, output }: Wire): Promise<void> {
    exchange.awaiting = undefined;
    exchange.usage = addUsage(exchange.usage, realtimeUsage(usage));
    if (status === "failed")
      return this.#end(exchange, "failed", realtimeFailure(asRecord(status_details).error));
    if (status === "cancelled" || exchange.interrupted) return this.#end(exchange, "interrupted");
    const calls = asRecords(output).filter(({ type }) => type === "function_call");
    if (calls.length === 0) return this.#end(exchange, "completed");
    await Promise.all(
      calls.map(async ({ name, call_id, arguments: input }) => {
        const { content } = await this.#engine.callTool(
          text(name),
          tryParseJson(text(input) || "{}") ?? input,
        );
        const item = { type: "function_call_output", call_id: text(call_id), output: content } as const;
        if (this.#exchange === exchange)
          await this.#emitEvent({ type: "conversation.item.create", item }).catch(ignore);
      }),
    );
    if (exchange.interrupted) this.#end(exchange, "interrupted");
    else if (this.#exchange === exchange) this.#respond(exchange);
  }
}
