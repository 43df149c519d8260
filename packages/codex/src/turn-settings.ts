import { AgentyardError, asString, type JsonRpcPeer, suggest } from "@agentyard/core/backend";
import type { Thread } from "./thread.js";
import { list, text, type Wire } from "./wire.js";

/** Codex cannot unset an effort, and this is the default of its models. */
const DEFAULT_EFFORT = "medium";

/** The model, effort and collaboration mode. Each sticks to the thread, so a turn names only what changes. */
export class TurnSettings {
  readonly #rpc: JsonRpcPeer;
  readonly #thread: Thread;
  #model: string | undefined;
  #effort: string | undefined;
  #mode: string | undefined;

  constructor(rpc: JsonRpcPeer, thread: Thread) {
    this.#rpc = rpc;
    this.#thread = thread;
  }

  /** Takes what the thread was loaded with. */
  reset(): void {
    this.#model = asString(this.#thread.state.model);
    this.#effort = asString(this.#thread.state.reasoningEffort);
  }

  /** The fields for `turn/start`. */
  next(wantedModel: string | undefined, wantedEffort: string | undefined): Wire {
    const { state, chosen } = this.#thread;
    const model = wantedModel ?? asString(chosen.model) ?? asString(state.model);
    const effort =
      wantedEffort ?? asString(chosen.model_reasoning_effort) ?? (this.#effort && DEFAULT_EFFORT);
    const changes = { ...(model !== this.#model && { model }), ...(effort !== this.#effort && { effort }) };
    this.#model = model;
    this.#effort = effort;
    if (!this.#mode) return changes;
    const settings = { model, reasoning_effort: effort ?? null, developer_instructions: null };
    return { collaborationMode: { mode: this.#mode, settings } };
  }

  async list(): Promise<string[]> {
    return (await list(this.#rpc, "collaborationMode/list")).map(({ mode }) => text(mode)).filter(Boolean);
  }

  async set(mode: string): Promise<void> {
    const modes = await this.list();
    if (!modes.includes(mode)) {
      throw new AgentyardError(
        "invalid_options",
        `Codex has no collaboration mode "${mode}". ${suggest(mode, modes)}`,
      );
    }
    this.#mode = mode;
  }
}
