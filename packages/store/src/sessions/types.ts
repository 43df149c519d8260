import type { Client, Message, RedactorOptions, Session, SessionOptions, TodoItem } from "@agentyard/core";
import type { SessionRecord } from "@agentyard/core/backend";
import type { Page } from "../input.js";

export interface SessionSummary {
  content: string;
  thread: string;
  /** The backend that wrote it. */
  backend: string;
  createdAt: number;
}

export interface SavedSession extends SessionRecord {
  cursor: number;
  /** The latest from `summarize`. */
  summary?: SessionSummary;
  /** The threads that `unrevert` can restore. */
  reverted: string[];
}

/** `cursor` counts within its session. */
export type SavedMessage = Message & { cursor: number; thread: string };

export interface SessionFilter extends Page {
  backend?: string | string[];
  cwd?: string;
  /** `null` gives the sessions that have no parent. */
  parentId?: string | null;
  /** Updated at or after this time. */
  since?: number;
  /** Last updated before this time. */
  until?: number;
}

export interface MessageFilter extends Page {
  type?: Message["type"] | Message["type"][];
  /** Default: all threads. */
  thread?: string;
  turnId?: string;
}

export interface SummarizeOptions {
  client: Client;
  /** Default: the current one. */
  thread?: string;
  /** For the agent that writes it, which may use no tool. Default: routed, in the process's folder. */
  session?: Pick<SessionOptions, "backend" | "routing" | "model" | "effort" | "cwd" | "timeouts" | "signal">;
  /** Replaces the request for a summary. */
  instructions?: string;
  /** The most of the transcript that the agent is shown; the middle goes first. Default 200,000. */
  maxCharacters?: number;
}

export interface ShareOptions {
  /** Default: the current one. */
  thread?: string;
  /** Default: until `unshare`. */
  ttlMs?: number;
  /** More to redact. */
  secrets?: RedactorOptions;
}

/** One thread as it was when shared: redacted, and without the session's metadata, options and native ids. */
export interface SharedSession {
  backend: string;
  thread: string;
  messages: Message[];
  todos: TodoItem[];
  sharedAt: number;
  expiresAt?: number;
}

/** Close a session before you delete or revert it: an open one does not see the change, and goes on recording. */
export interface Sessions {
  list(filter?: SessionFilter): Promise<SavedSession[]>;
  get(id: string): Promise<SavedSession | undefined>;
  messages(id: string, filter?: MessageFilter): Promise<SavedMessage[]>;
  /** With its messages and shares, and the runs, artifacts, memories, routines, journal and audit in its scope. */
  delete(id: string, options?: { keepJournal?: boolean }): Promise<boolean>;
  /** Copies all threads. With `turnId`, copies only that turn's thread, up to the end of that turn. */
  fork(id: string, options?: { id?: string; turnId?: string }): Promise<SavedSession>;
  /** Hides a thread's last turns. The thread's next turn discards them for good. Files stay as they are. */
  revert(id: string, options: { turns: number; thread?: string }): Promise<SavedSession>;
  /** Undoes every `revert` since the thread's last turn. */
  unrevert(id: string, options?: { thread?: string }): Promise<SavedSession>;
  summarize(id: string, options: SummarizeOptions): Promise<SessionSummary>;
  /** Has the open session's own CLI publish it on its vendor's site, unredacted. */
  share(id: string, options: { native: Session }): Promise<{ url: string }>;
  /** The store keeps only a hash of the token, so it cannot be shown again. */
  share(id: string, options?: ShareOptions): Promise<{ token: string; expiresAt?: number }>;
  /** `undefined` for a token that is unknown, revoked or expired. */
  shared(token: string): Promise<SharedSession | undefined>;
  /** Revokes one token, all of the session's, or the native share. Gives how many. */
  unshare(id: string, options?: { token?: string } | { native: Session }): Promise<number>;
  /** JSON Lines: the session, then its messages. Not redacted. */
  export(id: string): Promise<string>;
  /** Takes an export as text, bytes or a file. All of it is imported, or nothing. */
  import(
    source: string | Uint8Array | { path: string },
    options?: { id?: string; cwd?: string },
  ): Promise<SavedSession>;
}
