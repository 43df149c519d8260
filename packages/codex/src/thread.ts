import {
  AgentyardError,
  asRecord,
  asString,
  type ConversationConfig,
  type Deferred,
  deferred,
  ignore,
  type JsonRpcPeer,
  messageOf,
  type Origin,
  settlesWithin,
  sleep,
} from "@agentyard/core/backend";
import { threadError } from "./errors.js";
import { replacement, storedVersion, tagged, versionOf } from "./instructions.js";
import type { SandboxMode } from "./options.js";
import { APPROVAL_POLICY, readUserConfig, sandboxFor } from "./thread-config.js";
import { call, text, type Wire } from "./wire.js";

const UNLOAD_TIMEOUT_MS = 5000;
const CLOSING_RETRIES = 50;
const CLOSING_RETRY_MS = 100;

/** Loads and unloads one conversation's thread in the app-server. */
export class Thread {
  id = "";
  /** Codex saves a thread only with its first turn: until then it cannot be resumed. */
  saved: boolean;
  /** Codex's answer to the load: the model, effort and sandbox in force. */
  state: Wire = {};
  /** The user's settings at the time of the load, under the app's overrides. */
  chosen: Wire = {};
  readonly #rpc: JsonRpcPeer;
  readonly #config: ConversationConfig;
  readonly #sandbox: SandboxMode | undefined;
  readonly #version: string;
  #unloaded: Deferred<void> | undefined;

  constructor(rpc: JsonRpcPeer, config: ConversationConfig, sandbox: SandboxMode | undefined) {
    this.#rpc = rpc;
    this.#config = config;
    this.#sandbox = sandbox;
    this.#version = versionOf(config.systemPrompt);
    this.saved = config.origin.type !== "new";
  }

  /** Marks a turn's end, with the system prompt that the history holds up to there. */
  cursor(turnId: string): string {
    return `${turnId}:${this.#version}`;
  }

  /** `onLoaded` runs as soon as the id is known. */
  async load(origin: Origin, settings: Wire, onLoaded: (id: string) => void): Promise<void> {
    try {
      this.chosen = { ...(await readUserConfig(this.#rpc, this.#config.cwd)), ...this.#config.native };
      this.state = await this.#request(origin, this.#params(settings));
      const thread = asRecord(this.state.thread);
      this.id = text(thread.id);
      if (!this.id) throw new AgentyardError("protocol_error", "Codex opened a thread but gave no id.");
      onLoaded(this.id);
      if (origin.type === "new") return;
      const known =
        origin.type === "fork" ? origin.cursor.split(":")[1] : await storedVersion(text(thread.path));
      if (known !== this.#version)
        await this.call("thread/inject_items", { items: [replacement(this.#config.systemPrompt)] });
    } catch (error) {
      throw threadError(error, origin.type === "new" ? "" : origin.id);
    }
  }

  call(method: string, params?: Wire): Promise<Wire> {
    return call(this.#rpc, method, { threadId: this.id, ...params });
  }

  /** Waits until the thread is gone: a resume of a loaded one would ignore new settings. */
  async unload(): Promise<void> {
    if (!this.id) return;
    const unloaded = deferred();
    this.#unloaded = unloaded;
    const gone = this.call("thread/unsubscribe").then(
      ({ status }) => (status === "unsubscribed" ? unloaded.promise : undefined),
      ignore,
    );
    await settlesWithin(gone, UNLOAD_TIMEOUT_MS);
  }

  onClosed(): void {
    this.#unloaded?.resolve();
  }

  #params(settings: Wire): Wire {
    const { cwd, model, provider, systemPrompt, native } = this.#config;
    const { chosen } = this;
    const appChose = "sandbox_mode" in native || "default_permissions" in native;
    const own = asString(chosen.developer_instructions);
    return {
      cwd,
      model: model ?? asString(chosen.model),
      modelProvider: provider,
      approvalPolicy: APPROVAL_POLICY,
      approvalsReviewer: "user",
      sandbox: appChose ? native.sandbox_mode : sandboxFor(this.#sandbox, chosen),
      developerInstructions: systemPrompt
        ? [own, tagged(systemPrompt)].filter(Boolean).join("\n\n")
        : undefined,
      config: settings,
    };
  }

  async #request(origin: Origin, params: Wire): Promise<Wire> {
    if (origin.type === "new") return call(this.#rpc, "thread/start", params);
    const source = { ...params, threadId: origin.id, excludeTurns: true };
    if (origin.type === "fork") {
      const [lastTurnId] = origin.cursor.split(":");
      return call(this.#rpc, "thread/fork", { ...source, lastTurnId, deferGoalContinuation: true });
    }
    for (let attempt = 0; ; attempt++) {
      try {
        return await call(this.#rpc, "thread/resume", source);
      } catch (error) {
        if (attempt === CLOSING_RETRIES || !messageOf(error).includes("is closing")) throw error;
        await sleep(CLOSING_RETRY_MS);
      }
    }
  }
}
