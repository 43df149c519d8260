import {
  AgentyardError,
  asString,
  type ConversationConfig,
  type EngineLink,
  type Handler,
  type HandlerServices,
  ignore,
  type JsonRpcPeer,
  type Origin,
  type Review,
  type ReviewTarget,
  RpcError,
  settlesWithin,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { Conversation } from "./conversation.js";
import type { Bridge } from "./gate/bridge.js";
import { historyMessage } from "./instructions.js";
import type { SandboxMode } from "./options.js";
import type { Router } from "./router.js";
import { Catalog } from "./services/catalog.js";
import { Commands } from "./services/commands.js";
import { CONFIG_KEYS } from "./services/config-keys.js";
import { parseReview, reviewTarget } from "./services/review.js";
import { Thread } from "./thread.js";
import { reasoningEffort, threadSettings } from "./thread-config.js";
import type { Turn } from "./turn.js";
import { TurnSettings } from "./turn-settings.js";
import { text, type Wire } from "./wire.js";

/** What the conversations of one host share. */
export interface Shared {
  rpc: JsonRpcPeer;
  router: Router;
  bridge: Bridge;
  hookState: Wire;
  sandbox: SandboxMode | undefined;
}

/** Codex 0.177 refuses a longer input. */
const MAX_INPUT_CHARS = 1024 * 1024;
/** What is over goes into the history first, where a compaction would cut more than this. */
const MAX_PROMPT_CHARS = MAX_INPUT_CHARS + 65_536;
const STOP_TIMEOUT_MS = 5000;

function textInput(content: string): Wire[] {
  return [{ type: "text", text: content }];
}

/** One conversation on the app-server. */
export class CodexHandler implements Handler {
  readonly services: HandlerServices;
  readonly #shared: Shared;
  readonly #config: ConversationConfig;
  readonly #engine: EngineLink;
  readonly #thread: Thread;
  readonly #conversation: Conversation;
  readonly #settings: TurnSettings;
  readonly #catalog: Catalog;
  readonly #commands: Commands;
  readonly #access: ReturnType<Bridge["register"]>;
  #closed: Promise<void> | undefined;

  constructor(shared: Shared, config: ConversationConfig, engine: EngineLink) {
    const { rpc, router, bridge, sandbox } = shared;
    this.#shared = shared;
    this.#config = config;
    this.#engine = engine;
    this.#thread = new Thread(rpc, config, sandbox);
    this.#conversation = new Conversation(rpc, router, this.#thread, config, engine);
    this.#settings = new TurnSettings(rpc, this.#thread);
    this.#catalog = new Catalog(rpc, this.#thread, config.cwd, this.#conversation.mcpErrors);
    this.#commands = new Commands(rpc, this.#thread, config.cwd);
    this.#access = bridge.register(this.#conversation.gate);
    this.services = this.#services();
  }

  get nativeId(): string | undefined {
    return this.#thread.saved ? this.#thread.id : undefined;
  }

  async load(origin: Origin): Promise<void> {
    const { router, hookState } = this.#shared;
    const settings = this.#catalog.apply(threadSettings(this.#config, { ...this.#access, hookState }));
    if (origin.type === "resume") router.reserve(origin.id, this.#conversation);
    await this.#thread.load(origin, settings, (id) => router.adopt(id, this.#conversation));
    this.#settings.reset();
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    if (request.prompt.length > MAX_PROMPT_CHARS) {
      const message = `Codex takes ${MAX_PROMPT_CHARS} characters in a prompt, and this has ${request.prompt.length}. Put the text in a file for the agent to read.`;
      return { status: "failed", error: { message, category: "unknown", code: "invalid_prompt" } };
    }
    const [outcome] = await this.#conversation.run(request, async (turn) => {
      if (this.#catalog.changed) await this.#reload();
      if (turn.interrupted) return undefined;
      const prompt =
        request.prompt.length > MAX_INPUT_CHARS ? await this.#sendHead(request.prompt) : request.prompt;
      const images = request.attachments.map(({ mediaType, data }) => ({
        type: "image",
        url: `data:${mediaType};base64,${data}`,
      }));
      const effort = request.effort === undefined ? undefined : reasoningEffort(request.effort);
      const input = [...textInput(prompt), ...images];
      return this.#thread.call("turn/start", { input, ...this.#settings.next(request.model, effort) });
    });
    return outcome;
  }

  async interrupt(): Promise<void> {
    const { turn } = this.#conversation;
    if (!turn) return;
    turn.interrupted = true;
    const turnId = await turn.started.promise;
    // Codex refuses an interrupt until it has reported the turn's start, and after its end.
    if (turnId && (await turn.running.promise))
      await this.#thread.call("turn/interrupt", { turnId }).catch(ignore);
  }

  async steer(message: string): Promise<boolean> {
    const { turn } = this.#conversation;
    const expectedTurnId = await turn?.started.promise;
    if (!expectedTurnId || !(await turn?.running.promise)) return false;
    try {
      await this.#thread.call("turn/steer", { expectedTurnId, input: textInput(message) });
      return true;
    } catch (error) {
      if (error instanceof RpcError) return false;
      throw error;
    }
  }

  async compact(): Promise<{ cursor?: string }> {
    if (!this.#thread.saved) return {};
    const [{ cursor }] = await this.#runAside("compaction", "thread/compact/start");
    return { cursor };
  }

  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  async #close(): Promise<void> {
    const { activeTurnId: turnId, tasks, voice } = this.#conversation;
    // From here on every hook fails, which blocks its call.
    this.#access.close();
    // Codex never unloads a thread that is at work.
    const interrupted = turnId ? this.#thread.call("turn/interrupt", { turnId }) : this.interrupt();
    await settlesWithin(
      Promise.allSettled([interrupted, tasks.close(), voice.stop(), this.#commands.close()]),
      STOP_TIMEOUT_MS,
    );
    this.#conversation.turn?.end({ status: "interrupted" });
    await this.#thread.unload();
    this.#shared.router.release(this.#conversation);
  }

  /** Codex reads a thread's settings only as it loads it. */
  async #reload(): Promise<void> {
    await this.#conversation.tasks.close();
    await this.#thread.unload();
    this.#shared.router.release(this.#conversation);
    await this.load(this.#thread.saved ? { type: "resume", id: this.#thread.id } : { type: "new" });
  }

  /** Puts the start of an overlong prompt in the history, and gives the rest. */
  async #sendHead(prompt: string): Promise<string> {
    let cut = prompt.length - MAX_INPUT_CHARS;
    if (/[\udc00-\udfff]/.test(prompt.charAt(cut))) cut++;
    await this.#thread.call("thread/inject_items", { items: [historyMessage("user", prompt.slice(0, cut))] });
    return prompt.slice(cut);
  }

  /** Runs a turn that is not the user's. Its words are not for the app, but its tool calls and retries are. */
  async #runAside(what: string, method: string, params?: Wire): Promise<[TurnOutcome, Turn]> {
    const emit: TurnRequest["emit"] = (message) => {
      const quiet = message.type === "text" || message.type === "thinking" || message.type === "system";
      if (!quiet) this.#engine.emit(message);
    };
    const ran = await this.#conversation.run({ emit, progress: ignore }, () =>
      this.#thread.call(method, params),
    );
    const [{ status, error }] = ran;
    if (status === "completed") return ran;
    throw new AgentyardError("turn_failed", `Codex did not finish the ${what}: ${error?.message ?? status}`);
  }

  async #review(target: ReviewTarget): Promise<Review> {
    const { gate } = this.#conversation;
    gate.reviewing = true;
    try {
      const [, turn] = await this.#runAside("review", "review/start", { target: reviewTarget(target) });
      return parseReview(text(turn.review));
    } finally {
      gate.reviewing = false;
    }
  }

  #services(): HandlerServices {
    const thread = this.#thread;
    return {
      raw: (method, params) => this.#raw(method, params),
      mcpStatus: () => this.#catalog.mcpStatus(),
      stopTask: (taskId) => this.#conversation.tasks.stop(taskId),
      nativeConfig: async () => structuredClone(CONFIG_KEYS),
      catalog: () => this.#catalog.list(),
      catalogToggle: (kind, name, enabled) => this.#catalog.toggle(kind, name, enabled),
      review: (target) => this.#review(target),
      collaborationModes: this.#settings,
      feedback: async ({ rating, text: reason }) => {
        await thread.call("feedback/upload", {
          classification: `${rating}_result`,
          reason,
          includeLogs: false,
        });
      },
      exec: (command) => this.#commands.start(command),
      realtime: this.#conversation.voice,
    };
  }

  /** A method of a thread or turn gets this conversation's id, unless the caller names another. */
  #raw(method: string, params: unknown = {}): Promise<unknown> {
    const aboutThread =
      /^(?:thread|turn|review)\//.test(method) && asString((params as Wire | null)?.threadId) === undefined;
    return this.#shared.rpc.request(
      method,
      aboutThread ? { ...(params as Wire), threadId: this.#thread.id } : params,
    );
  }
}
