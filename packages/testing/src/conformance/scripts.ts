import type { ScriptedReply } from "../model/reply.js";
import type { ModelRequest } from "../model/request.js";
import type { Responder, ScriptedModel } from "../model/scripted-model.js";

export type Step = ScriptedReply | Responder;

export interface Script {
  /** Put it in a prompt to have that prompt answered by this script. */
  tag: string;
  requests: ModelRequest[];
}

const TAG = /\(script (\d+)\)/g;

/**
 * Gives each request to the newest script whose tag it holds. With one shared queue, a late retry or a
 * subagent would take a reply that was meant for another turn.
 */
export class Scripts {
  /** Answers a request that holds no tag. */
  untagged: Responder | undefined;
  readonly #answers = new Map<number, Responder>();
  #count = 0;

  constructor(private readonly model: ScriptedModel) {
    this.reset();
  }

  add(steps: readonly Step[], otherwise?: Step): Script {
    const queue = [...steps];
    const requests: ModelRequest[] = [];
    this.#answers.set(++this.#count, (request) => {
      requests.push(request);
      const step = queue.shift() ?? otherwise;
      return typeof step === "function" ? step(request) : step;
    });
    return { tag: `(script ${this.#count})`, requests };
  }

  reset(): void {
    this.#answers.clear();
    this.untagged = undefined;
    this.model.reset();
    this.model.respond((request) => {
      const newest = Math.max(...[...request.allText.matchAll(TAG)].map((found) => Number(found[1])));
      return (this.#answers.get(newest) ?? this.untagged)?.(request);
    });
  }
}
