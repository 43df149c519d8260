import type { CatalogEntry } from "../contract/services.js";
import type { CallbackContext, MaybePromise } from "../gate/decisions.js";
import type { Hooks } from "../gate/hooks.js";
import type { Message, ResultMessage } from "../messages.js";
import type { Tool } from "../tools/tool.js";

export interface TurnContext extends CallbackContext {
  turnId: string;
  /** The prompt so far: the user's, as earlier middleware left it. */
  prompt: string;
  /** 1 for the user's prompt, and one more for each `continue`. */
  round: number;
}

export interface FinishedTurnContext extends TurnContext {
  /** This round's outcome. */
  result: ResultMessage;
  /** All that the turn has produced, with deltas joined. */
  messages: readonly Message[];
}

/** The one way to extend a session. One object may serve many sessions: keep state by `session.id`. */
export interface Middleware {
  name: string;
  systemPrompt?: string;
  tools?: Tool[];
  hooks?: Hooks;
  /** What it adds to `session.catalog.list()`. */
  catalog?: CatalogEntry[];
  /** Runs in order before each round. It may change what the agent is sent. A throw fails the turn. */
  // biome-ignore lint/suspicious/noConfusingVoidType: most return nothing
  beforeTurn?(turn: TurnContext): MaybePromise<{ prompt: string } | undefined | void>;
  /**
   * Runs in reverse order after each round, whatever its status. After a completed round, `continue`
   * sends another prompt within the same turn, up to `limits.maxTurns`. A throw is reported as a warning.
   */
  // biome-ignore lint/suspicious/noConfusingVoidType: most return nothing
  afterTurn?(turn: FinishedTurnContext): MaybePromise<{ continue: string } | undefined | void>;
  /** Puts the files back as they were before `turnId`, for `rewind({ files: true })`. A throw stops the rewind. */
  restoreFiles?(context: CallbackContext & { turnId: string }): Promise<void>;
}
