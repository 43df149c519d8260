import type { PolicyProfile } from "../gate/policy.js";
import type { Message, TodoItem } from "../messages.js";

/** How far one backend's own conversation has followed a thread. */
export interface NativeLink {
  id: string;
  /** The last turn that it saw. If the thread no longer holds that turn, core drops the link. */
  lastTurnId?: string;
  cursor?: string;
  /** The conversation belongs to another thread or holds more: branch from `cursor`, never continue it. */
  fork?: boolean;
}

export interface ThreadRecord {
  name: string;
  createdAt: number;
  archived: boolean;
  todos: TodoItem[];
  /** By backend id. A copy of a thread must drop these, or both would write to one native conversation. */
  natives: Record<string, NativeLink>;
}

export interface SessionRecord {
  id: string;
  backend: string;
  cwd: string;
  createdAt: number;
  updatedAt: number;
  parentId?: string;
  /** The name of the current thread. */
  thread: string;
  threads: ThreadRecord[];
  metadata: Record<string, unknown>;
  /** The plain-data options to resume with. Opaque to a store. Never `env` or `mcpServers`: they hold secrets. */
  options: Record<string, unknown>;
}

/** Applied in one transaction: first `dropTurns`, then `append`. */
export interface SessionChange {
  session: SessionRecord;
  /** Messages of `thread` whose `turnId` is listed go. */
  dropTurns?: { thread: string; turnIds: string[] };
  /** With deltas joined. Each has a `turnId`. */
  append: { thread: string; message: Message }[];
}

export interface StoredSession {
  session: SessionRecord;
  /** Oldest first, across threads. Core closes what a crash left open. */
  messages: { thread: string; message: Message }[];
}

export interface AuditEntry {
  kind: "permission" | "policy" | "command" | "routing";
  /** `allow`, `deny`, or the backend chosen. */
  decision: string;
  reason?: string;
  scope: { sessionId?: string; thread?: string; runId?: string };
  /** Already redacted. */
  details: Record<string, unknown>;
}

/** What the engine needs from a store. Without one, the client keeps this in memory. */
export interface StorePort {
  load(sessionId: string): Promise<StoredSession | undefined>;
  /** Core awaits one write of a session before it starts the next. After a rejection it sends the change again, though it may have landed. */
  write(change: SessionChange): Promise<void>;
  audit(entry: AuditEntry): Promise<void>;
  policy(name: string): Promise<PolicyProfile | undefined>;
  /** Affinity, rotation and cool-downs, shared by all clients on the store. */
  routing: {
    get(key: string): Promise<unknown>;
    /** `undefined` deletes. */
    set(key: string, value: unknown): Promise<void>;
    /** Atomic. Gives 1 the first time. */
    increment(key: string): Promise<number>;
  };
  /** Global settings by key. Sessions follow those that `session.config` knows, unless they set their own. */
  settings(): Promise<Record<string, unknown>>;
  /** `value` is `undefined` for a deleted key. Listening must not keep the process alive. */
  onSetting(listener: (key: string, value: unknown) => void): () => void;
}

/** What `createClient({ store })` takes. The client never closes it. */
export interface ClientStore {
  readonly port: StorePort;
}
