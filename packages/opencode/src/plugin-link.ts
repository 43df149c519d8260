import { AgentyardError, type Deferred, deferred, messageOf, withTimeout } from "@agentyard/core/backend";
import { type Fields, text } from "./wire.js";

export type PluginAnswer = { allow: true; args?: Fields } | { allow: false; reason: string };

/** The greeting is written before the server answers any call, so this only covers the pipe. */
const GREETING_MS = 5000;

/** The host's end of the plugin. It knows in which folders the gate is in place. */
export class PluginLink {
  /** Decides a `tool` or `compact` request. A rejection denies. */
  decide: (request: Fields) => Promise<PluginAnswer> = () => Promise.reject(new Error("No session is open."));
  readonly #send: (frame: Fields) => void;
  readonly #loaded = new Set<string>();
  readonly #awaited = new Map<string, Deferred<void>>();
  #greeted = false;
  /** Runs when OpenCode has dropped a folder's state, MCP connections included. */
  onDisposed: (directory: string) => void = () => undefined;

  constructor(send: (frame: Fields) => void) {
    this.#send = send;
  }

  receive(frame: Fields): void {
    const { agentyard: type, id } = frame;
    const directory = text(frame.directory);
    if (type === "ready") {
      this.#loaded.add(directory);
      this.#awaited.get(directory)?.resolve();
    } else if (type === "disposed") {
      this.#loaded.delete(directory);
      this.onDisposed(directory);
    } else if (type !== undefined) {
      void this.decide(frame)
        .catch((error: unknown) => ({
          allow: false,
          reason: `The call could not be checked: ${messageOf(error)}`,
        }))
        .then((answer) => this.#answer(id, answer));
    }
  }

  /** Call it before a folder's first request, so that opening the folder waits on no download. */
  announce(directory: string): void {
    // Before the first greeting nobody reads, and the launch has already done what this asks for.
    if (this.#greeted && !this.#loaded.has(directory)) this.#send({ opening: true });
  }

  /** OpenCode carries on without a plugin that fails to load, and would then run every tool unseen. */
  async require(directory: string): Promise<void> {
    if (!this.#loaded.has(directory)) {
      const greeting = this.#awaited.get(directory) ?? deferred();
      this.#awaited.set(directory, greeting);
      const refusal = (): Error =>
        new AgentyardError(
          "cli_incompatible",
          "OpenCode did not load the plugin that checks tool calls, so no session can run. " +
            "Remove `--pure` and OPENCODE_PURE, or upgrade: npm install -g opencode-ai",
        );
      await withTimeout(greeting.promise, GREETING_MS, refusal).finally(() =>
        this.#awaited.delete(directory),
      );
    }
    this.#greeted = true;
  }

  #answer(id: unknown, answer: Fields): void {
    try {
      this.#send({ id, ...answer });
    } catch (error) {
      this.#send({ id, allow: false, reason: `The edited input is not JSON: ${messageOf(error)}` });
    }
  }
}
