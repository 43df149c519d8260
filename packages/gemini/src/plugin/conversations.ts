import { SYSTEM_UPDATE } from "../wire.js";
import { type Channel, Refusal } from "./channel.js";
import { type Config, type Gemini, type Json, type PolicyEngine, wrap } from "./gemini.js";

/** What the plugin keeps for one of Gemini's sessions. */
export interface Conversation {
  id: string;
  config: Config;
  systemPrompt?: string;
  effort?: { level: string; budget: number };
  /** The main agent's call that is running. It runs one at a time, so any other call is a subagent's. */
  runningCall?: string;
  /** The pids of background commands. */
  tasks: Set<number>;
  /** The tools that the app has switched off. */
  switchedOff: Set<string>;
}

interface NativeSession {
  context?: unknown;
  dispose(): Promise<void>;
}

/** Follows Gemini's sessions from their start, and closes them, which Gemini 0.72 itself never does. */
export class Conversations {
  readonly #gemini: Gemini;
  readonly #channel: Channel;
  readonly #byId = new Map<string, Conversation>();
  // A subagent's tools have a bus of their own, but the parent's policy engine.
  readonly #byPolicy = new WeakMap<PolicyEngine, Conversation>();
  #native: Map<unknown, NativeSession> | undefined;
  #stopLooking: () => void;

  constructor(gemini: Gemini, channel: Channel) {
    this.#gemini = gemini;
    this.#channel = channel;
    const adopt = (config: Config): void => {
      if (this.of(config.getPolicyEngine())) return;
      const conversation = {
        id: config.getSessionId(),
        config,
        tasks: new Set<number>(),
        switchedOff: new Set<string>(),
      };
      this.#byId.set(conversation.id, conversation);
      this.#byPolicy.set(config.getPolicyEngine(), conversation);
    };
    wrap(
      gemini.Config.prototype,
      "initialize",
      (initialize) =>
        function (this: Config) {
          adopt(this);
          return initialize.call(this);
        },
    );
    this.#stopLooking = this.#findNativeSessions();
  }

  of(policy: PolicyEngine): Conversation | undefined {
    return this.#byPolicy.get(policy);
  }

  get(sessionId: string): Conversation {
    const conversation = this.#byId.get(sessionId);
    if (!conversation) throw new Refusal("session_not_found", `Gemini CLI has no open session ${sessionId}.`);
    this.#stopLooking();
    return conversation;
  }

  report({ id }: Conversation, message: { subtype: string; content?: string; data?: Json }): void {
    this.#channel.update(id, { sessionUpdate: SYSTEM_UPDATE, ...message });
  }

  async close(sessionId: string): Promise<void> {
    const { config, tasks } = this.get(sessionId);
    const session = this.#native?.get(sessionId) ?? config;
    this.#byId.delete(sessionId);
    this.#native?.delete(sessionId);
    await Promise.all([
      session.dispose(),
      ...[...tasks].map((pid) => this.#gemini.ShellExecutionService.kill(pid)),
    ]);
  }

  /**
   * Gemini's map of sessions is private, and would hold each one for ever. It shows itself when the first
   * session is put in it; `Map` is restored then, or when that session is first used.
   */
  #findNativeSessions(): () => void {
    const { set } = Map.prototype;
    const stop = (): void => {
      Map.prototype.set = set;
      this.#stopLooking = () => {};
    };
    const notice = (
      map: Map<unknown, NativeSession>,
      key: unknown,
      value: NativeSession | undefined,
    ): void => {
      const config = this.#byId.get(key as string)?.config;
      if (!config || value?.context !== config) return;
      this.#native = map;
      stop();
    };
    Map.prototype.set = function (key, value) {
      notice(this, key, value);
      return set.call(this, key, value);
    };
    return stop;
  }
}
