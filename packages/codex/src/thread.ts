import {
  AgentyardError,
  asRecord,
  asString,
  type ConversationConfig,
  type Deferred,
  deferred,
  ignore,
  type JsonRpcPeer,
  mergeDeep,
  messageOf,
  nestDotted,
  type Origin,
  settlesWithin,
  sleep,
} from "@agentyard/core/backend";
import { threadError } from "./errors.js";
import { replacement, storedVersion, tagged, versionOf } from "./instructions.js";
import type { SandboxMode } from "./options.js";
import { chooseSandbox, type Sandbox, sandboxUpdate } from "./sandbox.js";
import { APPROVAL_POLICY, readUserConfig } from "./thread-config.js";
import { call, text, type Wire } from "./wire.js";

const UNLOAD_TIMEOUT_MS = 5000;
const CLOSING_RETRIES = 50;
const CLOSING_RETRY_MS = 100;

/** Loads and unloads one conversation's thread in the app-server. */
export class Thread {
  id = "";
  /** Codex saves a thread only with its first turn: until then it cannot be resumed. */
  saved: boolean;
  /** Codex's answer to the load: the model and effort in force. */
  state: Wire = {};
  /** The user's settings at the time of the load, under the app's overrides. */
  chosen: Wire = {};
  /** The sandbox in force: `permissions` or `sandboxPolicy`. */
  confinement: Wire = {};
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
    const { cwd, native, systemPrompt } = this.#config;
    const reading = readUserConfig(this.#rpc, cwd).then((user) => {
      this.chosen = mergeDeep(user, nestDotted(native));
    });
    reading.catch(ignore);
    try {
      if (origin.type !== "new" || systemPrompt) await reading;
      this.state = await this.#request(origin, this.#params(settings));
      this.id = text(asRecord(this.state.thread).id);
      if (!this.id) throw new AgentyardError("protocol_error", "Codex opened a thread but gave no id.");
      onLoaded(this.id);
      await reading;
      this.confinement = sandboxUpdate(this.#chooseSandbox(), this.chosen);
      if (origin.type === "new") await this.call("thread/settings/update", this.confinement);
      else await this.#updateInstructions(origin);
    } catch (error) {
      throw threadError(error, origin.type === "new" ? this.id : origin.id);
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

  #chooseSandbox(): Sandbox {
    return chooseSandbox(this.#config.native, this.#sandbox, this.chosen);
  }

  async #updateInstructions(origin: Origin): Promise<void> {
    const path = text(asRecord(this.state.thread).path);
    const known = origin.type === "fork" ? origin.cursor.split(":")[1] : await storedVersion(path);
    if (known === this.#version) return;
    await this.call("thread/inject_items", { items: [replacement(this.#config.systemPrompt)] });
  }

  #params(settings: Wire): Wire {
    const { cwd, model, provider, systemPrompt } = this.#config;
    const { chosen } = this;
    const own = asString(chosen.developer_instructions);
    return {
      cwd,
      model: model ?? asString(chosen.model),
      modelProvider: provider,
      approvalPolicy: APPROVAL_POLICY,
      approvalsReviewer: "user",
      developerInstructions: systemPrompt
        ? [own, tagged(systemPrompt)].filter(Boolean).join("\n\n")
        : undefined,
      config: settings,
    };
  }

  async #request(origin: Origin, params: Wire): Promise<Wire> {
    // Starting a thread that can write makes Codex 0.177 mark the project as trusted in the user's config,
    // and so run the project's own hooks and servers. Widening the sandbox afterwards does not.
    if (origin.type === "new")
      return call(this.#rpc, "thread/start", { ...params, permissions: ":read-only" });
    const source = { ...params, ...this.#chooseSandbox(), threadId: origin.id, excludeTurns: true };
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
