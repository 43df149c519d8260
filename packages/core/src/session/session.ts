import type { Effort } from "../contract/handler.js";
import type {
  BackendCommand,
  CatalogEntry,
  CatalogKind,
  ConfigKey,
  McpServerStatus,
  RealtimeControls,
  Review,
  ReviewTarget,
} from "../contract/services.js";
import type { PermissionDecision, PermissionMode, QuestionAnswer, Ruling } from "../gate/decisions.js";
import type { PolicyAction, PolicyDecision } from "../gate/policy.js";
import type {
  Message,
  Question,
  RequestMessage,
  ResultMessage,
  TodoItem,
  ToolCall,
  Usage,
} from "../messages.js";
import type { RoutingDecision } from "../routing/routing.js";
import type { SessionOptions, TurnOptions } from "./options.js";

/** `error` is not final: the next turn restarts the CLI and resumes. */
export type SessionState = "connecting" | "initializing" | "ready" | "active_query" | "error" | "closed";

export type QueryResult<Output = unknown> = ResultMessage<Output> & {
  /** What `stream` would have given, with deltas joined. */
  messages: Message[];
};

export interface TurnHandle<Output = unknown> {
  id: string;
  /** A failed turn resolves too. It rejects only if the turn could not begin, as with a bad attachment. */
  result: Promise<ResultMessage<Output>>;
  interrupt(): Promise<void>;
}

export interface SessionInfo {
  id: string;
  backend: string;
  state: SessionState;
  cwd: string;
  model?: string;
  permissionMode: PermissionMode;
  thread: string;
  /** The CLI's own id for the conversation. */
  nativeId?: string;
  /** The CLI's process. */
  pid?: number;
  parentId?: string;
  /** Why a routed session started where it did. */
  routing?: RoutingDecision;
  createdAt: number;
  turns: number;
  activeTurnId?: string;
  queuedTurns: number;
  pendingRequests: RequestMessage[];
  /** Summed over the turns since this object was opened. */
  usage?: Usage;
  todos: TodoItem[];
  /** Redacted. `session.metadata` has it whole. */
  metadata: Record<string, unknown>;
}

export interface ContextStatus {
  usedTokens: number;
  /** True when `usedTokens` is reckoned from the transcript's length, as no usage is known yet. */
  estimated: boolean;
  windowTokens?: number;
  remainingTokens?: number;
  /** Messages since the last compaction. */
  messages: number;
}

export interface ThreadInfo {
  name: string;
  createdAt: number;
  archived: boolean;
  current: boolean;
  turns: number;
}

/** Named conversations within one session. The first is `main`. Turns run in the current one. */
export interface Threads {
  /** Starts an empty thread and makes it current. */
  start(name: string): Promise<ThreadInfo>;
  resume(name: string): Promise<ThreadInfo>;
  list(options?: { archived?: boolean }): ThreadInfo[];
  read(name: string): Message[];
  /** Copies `from` to a new thread and makes that current. */
  fork(from: string, name: string): Promise<ThreadInfo>;
  archive(name: string): Promise<void>;
  unarchive(name: string): Promise<void>;
  rollback(name: string, options: { turns: number }): Promise<void>;
}

/** Keys are `model`, `effort`, `provider`, `agent`, `systemPrompt`, `permissionMode` and `native.<the CLI's key>`. */
export interface SessionConfig {
  read(): Record<string, unknown>;
  /** Writes every leaf of a nested patch, all or none. `null` resets a key. */
  update(patch: Record<string, unknown>, options?: { persist?: boolean }): Promise<void>;
  set(key: string, value: unknown, options?: { persist?: boolean }): Promise<void>;
  /** Writes dotted keys, all or none. With `persist`, `native.` keys also go into the CLI's own config. */
  batch(values: Record<string, unknown>, options?: { persist?: boolean }): Promise<void>;
  keys(): Promise<ConfigKey[]>;
}

export interface RawAccess {
  /** Calls a native method, past the gate. */
  request<Result = unknown>(method: string, params?: unknown): Promise<Result>;
  /** Every wire event of this conversation, from now on. */
  events<Event = unknown>(): AsyncIterableIterator<Event>;
}

/** One conversation with an agent. Prompts, and calls that change the conversation, run one at a time, in order. */
export interface Session extends AsyncDisposable {
  readonly id: string;
  /** The backend that it is on now. */
  readonly backend: string;
  readonly state: SessionState;
  readonly cwd: string;
  readonly metadata: Record<string, unknown>;

  /** Ends with exactly one `result`; a failure is data there. Leaving the loop early interrupts the turn. */
  stream<Output = unknown>(
    prompt: string,
    options?: TurnOptions<Output>,
  ): AsyncIterableIterator<Message<Output>>;
  /** Rejects with a `TurnError` if the turn fails. */
  query<Output = unknown>(prompt: string, options?: TurnOptions<Output>): Promise<QueryResult<Output>>;
  /** Queues a turn without waiting for it. Follow it with `events({ turnId })`. */
  startTurn<Output = unknown>(prompt: string, options?: TurnOptions<Output>): TurnHandle<Output>;
  /** Adds to the running turn. Rejects with `no_active_turn` if there is none. */
  steer(text: string): Promise<void>;
  /** Resolves when the running turn has ended. Queued turns go on. */
  interrupt(): Promise<void>;
  respond(requestId: string, answer: PermissionDecision | QuestionAnswer): Promise<void>;
  /** All messages from now until the session closes. With `turnId`: that turn, from its start to its `result`. */
  events(options?: { turnId?: string; signal?: AbortSignal }): AsyncIterableIterator<Message>;
  /** The current thread's transcript, with deltas joined. */
  messages(): Message[];
  info(): SessionInfo;

  setModel(model: string): Promise<void>;
  setEffort(effort: Effort): Promise<void>;
  setPermissionMode(mode: PermissionMode): Promise<void>;
  /** Replaces the todo list, and emits a `todo` message. */
  setTodos(items: TodoItem[]): Promise<void>;
  /** Replaces the metadata. */
  setMetadata(metadata: Record<string, unknown>): Promise<void>;

  switchBackend(id: string): Promise<void>;
  /** A new session with this one's options and current thread. */
  fork(options?: SessionOptions): Promise<Session>;
  /** `files` needs middleware that can restore them, such as workspace checkpoints. */
  rewind(options: { turns: number; files?: boolean }): Promise<void>;
  compact(): Promise<void>;
  context(): ContextStatus;
  /** Judges an action by this session's policy, and its parents'. */
  checkPolicy(action: PolicyAction, facts?: Record<string, unknown>): Promise<PolicyDecision>;

  /** Puts a call that runs elsewhere, such as a remote child's, through this session's whole gate. It runs nothing. */
  checkCall(call: ToolCall, options?: { signal?: AbortSignal }): Promise<Ruling>;
  /** Puts questions to this session's `onQuestion`, as if its agent had asked them. */
  ask(questions: Question[], options?: { signal?: AbortSignal }): Promise<QuestionAnswer>;
  /** Restarts a CLI that has stopped, without waiting for the next turn to do so. */
  reconnect(): Promise<void>;

  readonly threads: Threads;
  readonly config: SessionConfig;
  readonly mcp: {
    status(): Promise<McpServerStatus[]>;
    reconnect(name: string): Promise<void>;
    toggle(name: string, enabled: boolean): Promise<void>;
  };
  readonly catalog: {
    list(kind?: CatalogKind): Promise<CatalogEntry[]>;
    setEnabled(kind: CatalogKind, name: string, enabled: boolean): Promise<void>;
  };
  readonly collaborationModes: { list(): Promise<string[]>; set(mode: string): Promise<void> };
  readonly tui: { appendPrompt(text: string): Promise<void>; openHelp(): Promise<void> };
  /** Its `audio`, `transcript` and `text` messages come through `events()`. */
  readonly realtime: RealtimeControls;
  readonly raw: RawAccess;
  /** Default: the uncommitted changes. */
  review(target?: ReviewTarget): Promise<Review>;
  /** Runs a shell command through the backend, if the gate allows it. */
  exec(command: string): Promise<BackendCommand>;
  /** `taskId` comes from a `system` message of subtype `task_started`. */
  stopTask(taskId: string): Promise<void>;
  feedback(feedback: { rating: "good" | "bad"; text?: string }): Promise<void>;

  /** Interrupts the running turn and those queued. The session can be resumed later. */
  close(): Promise<void>;
}
