import type { Client, Message, Session, SessionOptions, TodoItem } from "@agentyard/core";
import type { Store } from "@agentyard/store";

/** Of the conversation's current thread. */
export interface ConversationState {
  messages: Message[];
  todos: TodoItem[];
  metadata: Record<string, unknown>;
}

/** Plain JSON, and not redacted. */
export interface ConversationExport extends ConversationState {
  version: 1;
}

/** A throw or a rejection is ignored. */
export type Subscriber = (message: Message) => unknown;

export interface ConversationsOptions {
  /** It must have been created with `store`. */
  client: Client;
  store: Store;
  /** Runs at each start and resume. Its `history`, `todos` and `metadata` seed a fresh conversation only. */
  factory(conversationId: string): SessionOptions | Promise<SessionOptions>;
  /** A session stops this long after its last message or `ensure`, never during a turn. Default 300,000. */
  idleMs?: number;
}

export interface EnsureOptions {
  /** Attached before any event, as by `subscribe`. */
  subscribers?: Subscriber[];
  /** For a fresh conversation only. */
  todos?: TodoItem[];
  /** For a fresh conversation only. Merged over the factory's. */
  metadata?: Record<string, unknown>;
}

export interface Conversations extends AsyncDisposable {
  /** Gives the ready session, started or resumed once however many callers race. Call it for each request. */
  ensure(conversationId: string, options?: EnsureOptions): Promise<Session>;
  isRunning(conversationId: string): boolean;
  /** Gives running and queued turns `graceMs` (30,000) to end, then interrupts them. The state stays. */
  stop(conversationId: string, options?: { graceMs?: number }): Promise<void>;
  /** Hears every message, across stops and restarts. Gives a function that unsubscribes. */
  subscribe(conversationId: string, subscriber: Subscriber): () => void;
  unsubscribe(conversationId: string, subscriber: Subscriber): void;
  /** Starts nothing. An unknown conversation has none. */
  getState(conversationId: string): Promise<ConversationState | undefined>;
  /** Replaces the parts that are given. A change of messages waits for the turn, and restarts the session. */
  updateState(conversationId: string, state: Partial<ConversationState>): Promise<ConversationState>;
  /** Messages append, todos replace, metadata merges deeply. */
  mergeState(conversationId: string, state: Partial<ConversationState>): Promise<ConversationState>;
  /** Empties all three. */
  resetState(conversationId: string): Promise<ConversationState>;
  exportState(conversationId: string): Promise<ConversationExport>;
  restoreState(conversationId: string, exported: ConversationExport): Promise<ConversationState>;
  /** Stops them all, and refuses more. */
  close(options?: { graceMs?: number }): Promise<void>;
}
