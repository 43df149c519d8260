import { randomUUID } from "node:crypto";
import {
  addUsage,
  asString,
  asStrings,
  deferred,
  type TurnOutcome,
  type TurnRequest,
  type Usage,
} from "@agentyard/core/backend";
import type { FailureHints } from "./errors.js";
import { usageOf } from "./translate.js";
import type { WireEvent } from "./wire.js";

export type TurnOutput = Pick<TurnRequest, "emit" | "progress">;

/**
 * One of the app's turns: a prompt and its steers. The CLI may answer them in one turn of its own or in
 * several, with turns for background tasks in between, so each is followed by its uuid.
 */
export class Turn {
  readonly output: TurnOutput;
  readonly done = deferred<TurnOutcome>();
  readonly hints: FailureHints = {};
  readonly backgroundTasks = new Set<string>();
  interrupted = false;
  compacted = false;
  usage: Usage | undefined;
  /** The latest `result` that answered this turn. */
  result: WireEvent | undefined;
  readonly #queued = new Set<string>();
  readonly #started = new Set<string>();

  constructor(output: TurnOutput) {
    this.output = output;
  }

  /** Whether the CLI is working on this turn now. */
  get running(): boolean {
    return this.#started.size > 0;
  }

  /** Whether the CLI still owes an answer. */
  get waiting(): boolean {
    return this.#queued.size > 0 || this.running;
  }

  /** The uuid for a further message of this turn. */
  enqueue(): string {
    const uuid = randomUUID();
    this.#queued.add(uuid);
    return uuid;
  }

  /** Follows a `command_lifecycle` event, and tells whether a message was dropped unanswered. */
  follow(event: WireEvent): boolean {
    const uuid = asString(event.command_uuid) ?? "";
    if (event.state === "started") {
      if (this.#queued.delete(uuid)) this.#started.add(uuid);
      return false;
    }
    if (event.state !== "cancelled" && event.state !== "discarded") return false;
    return this.#queued.delete(uuid) || this.#started.delete(uuid);
  }

  /** Takes a `result` if it answers this turn. `assumed` decides for one that names no message. */
  claim(result: WireEvent, assumed: boolean): boolean {
    const named = asStrings(result.user_message_uuids ?? [result.user_message_uuid]);
    const mine = named.filter((uuid) => this.#queued.has(uuid) || this.#started.has(uuid));
    if (named.length > 0 ? mine.length === 0 : !assumed) return false;
    if (named.length === 0 && !this.running) this.#queued.clear();
    for (const uuid of mine) this.#queued.delete(uuid);
    this.#started.clear();
    this.result = result;
    this.usage = addUsage(this.usage, usageOf(result));
    return true;
  }
}
