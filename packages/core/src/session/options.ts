import type { Effort, McpServerConfig } from "../contract/handler.js";
import type { ApprovalRules, PermissionHandler, PermissionMode, QuestionHandler } from "../gate/decisions.js";
import type { Hooks } from "../gate/hooks.js";
import type { PolicyProfile } from "../gate/policy.js";
import type { Message, TodoItem } from "../messages.js";
import type { RoutingOptions } from "../routing/routing.js";
import type { Schema } from "../tools/schema.js";
import type { Tool } from "../tools/tool.js";
import type { Middleware } from "./middleware.js";
import type { Session } from "./session.js";

/** In milliseconds; `Infinity` turns one off. */
export interface Timeouts {
  /** For a CLI to start and open the conversation. Default 60,000. */
  startupMs?: number;
  /** Silence within a turn. Paused while a person is asked or a tool runs. Default 300,000. */
  idleMs?: number;
  /** A whole turn. Default: none. */
  turnMs?: number;
  /** How long to wait out a backend's retries when no other can take over. Default 60,000. */
  retryMs?: number;
  /** For a CLI to obey an interrupt, before it is ended. Default 5000. */
  interruptMs?: number;
  /** For one hook. Default 60,000. */
  hookMs?: number;
}

export interface SessionLimits {
  /** Rounds in one turn that middleware keeps going with `continue`. Default 25. */
  maxTurns?: number;
  /** Unread messages for each reader. Default 64 MiB. */
  maxBufferBytes?: number;
  /** What `messages()` keeps for each thread; the oldest go first. Default 64 MiB. */
  maxTranscriptBytes?: number;
}

/** Compacts before the next turn once any of these is reached. */
export interface CompactionPolicy {
  /** A share of the model's window, from 0 to 1. */
  atShare?: number;
  /** Messages since the last compaction. */
  atMessages?: number;
  /** Time since the last turn. */
  afterIdleMs?: number;
  /** The window's size, for a backend that does not report it. */
  windowTokens?: number;
}

export interface SessionOptions {
  /** A backend's id pins the session to it. `"auto"` routes, and fails over. Default: the client's, else `"auto"`. */
  backend?: string;
  routing?: RoutingOptions;
  /** Default: the process's. */
  cwd?: string;
  /** For the first preferred backend, else the first that is installed and logged in. Others use `routing.models` or their default. */
  model?: string;
  effort?: Effort;
  provider?: string;
  /** One of the CLI's named agents. */
  agent?: string;
  /** Appended to the CLI's own. */
  systemPrompt?: string;
  permissionMode?: PermissionMode;
  /** With `"manual"`, the turn pauses on a `request` message until `respond`. With none, what asks is denied. */
  onPermission?: PermissionHandler | "manual";
  onQuestion?: QuestionHandler | "manual";
  approvals?: ApprovalRules;
  /** A profile, or the name of one in the client's `policies` or in its store. An unknown name denies all. */
  policy?: string | PolicyProfile;
  hooks?: Hooks;
  tools?: Tool[];
  /** Given to each tool's handler as `context`. */
  toolContext?: unknown;
  mcpServers?: Record<string, McpServerConfig>;
  middleware?: Middleware[];
  compaction?: CompactionPolicy;
  /** Variables for this session's CLI. Sessions share a process only when theirs are equal. */
  env?: Record<string, string | undefined>;
  timeouts?: Timeouts;
  limits?: SessionLimits;
  /** Aborting it closes the session. */
  signal?: AbortSignal;
  /** Default: a random UUID. */
  id?: string;
  /** Earlier messages, which the agent is told with the first prompt. */
  history?: Message[];
  todos?: TodoItem[];
  metadata?: Record<string, unknown>;
  /** Sees every message, from the very first. A throw is ignored. */
  onMessage?(message: Message): void;
  /**
   * Makes this a child session. Its tool calls must also pass the parent's policy, hooks and mode, the
   * parent's `onPermission` and `onQuestion` answer for it, and it closes when the parent closes.
   */
  parent?: Session;
}

/** A file by its path (relative to the session's `cwd`), bytes, or a mention that the agent may open. */
export type Attachment =
  | string
  | { path: string }
  | { data: Uint8Array | string; mediaType?: string; name?: string }
  | { mention: string };

export interface TurnOptions<Output = unknown> {
  /** Aborting it interrupts the turn. */
  signal?: AbortSignal;
  /** PNG, JPEG, GIF, WebP, PDF or text. `data` as a string is base64. */
  attachments?: Attachment[];
  /** The answer must be JSON that fits. The agent gets one chance to repair it. */
  outputSchema?: Schema<Output>;
  /** Runs the turn in this thread, started if need be, which then stays the current one. */
  thread?: string;
}
