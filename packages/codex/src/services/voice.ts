import {
  AgentyardError,
  asNumber,
  asRecord,
  type Deferred,
  deferred,
  type EngineLink,
  failureOf,
  type RealtimeControls,
  settlesWithin,
  withTimeout,
} from "@agentyard/core/backend";
import { encodeAudio, notStarted, SAMPLE_RATE } from "../realtime/audio.js";
import type { Thread } from "../thread.js";
import { text, type Wire } from "../wire.js";

const START_TIMEOUT_MS = 30_000;
const STOP_TIMEOUT_MS = 3000;
/** A second: Codex has the service end speech after half that. */
const SILENCE = new Uint8Array(SAMPLE_RATE * 2);

/** The app-server's realtime calls: a voice model that hands work to the conversation's agent. */
export class Voice implements RealtimeControls {
  readonly #thread: Thread;
  readonly #engine: EngineLink;
  /** The roles whose current speech has arrived as deltas. */
  readonly #streaming = new Set<string>();
  #call: { started: Deferred<void>; closed: Deferred<void> } | undefined;

  constructor(thread: Thread, engine: EngineLink) {
    this.#thread = thread;
    this.#engine = engine;
  }

  async start(options?: { voice?: string }): Promise<void> {
    if (options?.voice !== undefined) {
      throw new AgentyardError(
        "unsupported",
        'The app-server chooses the voice itself. Leave voice out, or use codex({ transport: "realtime" }).',
      );
    }
    if (this.#call) return this.#call.started.promise;
    const started = deferred();
    this.#call = { started, closed: deferred() };
    try {
      await this.#thread.call("thread/realtime/start", { outputModality: "audio" });
      const late = (): Error =>
        new AgentyardError("request_timeout", "Codex did not start the realtime call.");
      await withTimeout(started.promise, START_TIMEOUT_MS, late);
    } catch (error) {
      started.reject(error);
      this.#call = undefined;
      throw error;
    }
  }

  appendText(content: string): Promise<void> {
    return this.#send("appendText", { text: content, role: "user" });
  }

  async appendAudio(audio: Uint8Array): Promise<void> {
    await this.#send("appendAudio", {
      audio: { data: encodeAudio(audio), sampleRate: SAMPLE_RATE, numChannels: 1 },
    });
  }

  commit(): Promise<void> {
    return this.appendAudio(SILENCE);
  }

  async interrupt(): Promise<void> {
    throw new AgentyardError(
      "unsupported",
      'Through the app-server only speech interrupts the voice. Use codex({ transport: "realtime" }) for this.',
    );
  }

  async stop(): Promise<void> {
    const call = this.#call;
    if (!call) return;
    await this.#send("stop", {});
    await settlesWithin(call.closed.promise, STOP_TIMEOUT_MS);
    if (this.#call === call) this.#call = undefined;
  }

  receive(method: string, params: Wire): void {
    const role = params.role === "user" ? "user" : "assistant";
    switch (method.slice("thread/realtime/".length)) {
      case "started":
        this.#call?.started.resolve();
        break;
      case "outputAudio/delta": {
        const { data, sampleRate } = asRecord(params.audio);
        this.#engine.emit({
          type: "audio",
          data: text(data),
          sampleRate: asNumber(sampleRate) ?? SAMPLE_RATE,
        });
        break;
      }
      case "transcript/delta":
        this.#streaming.add(role);
        this.#engine.emit({ type: "transcript", role, content: text(params.delta) });
        break;
      case "transcript/done":
        if (!this.#streaming.delete(role))
          this.#engine.emit({ type: "transcript", role, content: text(params.text) });
        break;
      case "error": {
        const { message, ...kind } = failureOf(text(params.message));
        this.#call?.started.reject(
          new AgentyardError("realtime_failed", `Codex's realtime call failed: ${message}`),
        );
        this.#engine.emit({ type: "error", content: message, ...kind, willRetry: false });
        break;
      }
      case "closed":
        this.#call?.started.reject(notStarted());
        this.#call?.closed.resolve();
        this.#call = undefined;
        this.#engine.emit({ type: "system", subtype: "realtime_closed", content: text(params.reason) });
        break;
    }
  }

  /** Codex accepts input with no call under way, and drops it. */
  async #send(action: string, params: Wire): Promise<void> {
    if (!this.#call) throw notStarted();
    await this.#thread.call(`thread/realtime/${action}`, params);
  }
}
