import type {
  AudioMessage,
  ErrorMessage,
  Failure,
  Question,
  RawMessage,
  SystemMessage,
  TextMessage,
  ThinkingMessage,
  TodoMessage,
  ToolCall,
  ToolResultMessage,
  ToolUseMessage,
  TranscriptMessage,
  Usage,
} from "../messages.js";
import type { HandlerServices } from "./services.js";

export type McpServerConfig =
  | { command: string; args?: string[]; env?: Record<string, string> }
  | { url: string; headers?: Record<string, string> };

/** A level, or a budget in tokens. A backend that knows only one form converts the other. */
export type Effort = "low" | "medium" | "high" | "max" | number;

export interface ToolSpec {
  name: string;
  description: string;
  /** A JSON Schema of type `object`. */
  inputSchema: Record<string, unknown>;
}

export type Origin =
  | { type: "new" }
  /**
   * `cursor` is where its last known turn ended. If a killed CLI can have lost that turn, check for it, and
   * reject with `session_not_found`: core then tells a new conversation the transcript.
   */
  | { type: "resume"; id: string; cursor?: string }
  /** A new conversation with the history of `id` up to `cursor`. It changes neither `id` nor any file. */
  | { type: "fork"; id: string; cursor: string };

/** All that a conversation is opened with. To change any of it but the model and effort, core reopens. */
export interface ConversationConfig {
  origin: Origin;
  /** Absolute, and known to exist. */
  cwd: string;
  model?: string;
  effort?: Effort;
  provider?: string;
  agent?: string;
  /** To append to the CLI's own. Set only when the backend claims `systemPrompt`. */
  systemPrompt?: string;
  /** In-process tools. Run them with `EngineLink.callTool`. */
  tools: ToolSpec[];
  mcpServers: Record<string, McpServerConfig>;
  /** Overrides of the CLI's own settings for this conversation, by dotted key. */
  native: Record<string, unknown>;
  /** Variables for the CLI, over the backend's own. Core never shares a host across different ones. */
  env: Record<string, string | undefined>;
  /**
   * False when the gate lets reads run unseen: no hook or policy is there to object.
   * A backend may then skip a costly interception of them.
   */
  gateReads: boolean;
  /** Whether the app answers questions. If not, a backend may hide its question tool. */
  answersQuestions: boolean;
}

/** What a handler may report. The engine adds `turnId`, and a result's `toolName` if it is left out. */
export type AgentMessage =
  | TextMessage
  | ThinkingMessage
  | ToolUseMessage
  | (Omit<ToolResultMessage, "toolName"> & { toolName?: string })
  | TodoMessage
  | ErrorMessage
  | SystemMessage
  | RawMessage
  | AudioMessage
  | TranscriptMessage;

export interface MediaAttachment {
  type: "image" | "pdf";
  mediaType: string;
  /** Base64. */
  data: string;
  name: string;
}

export interface TurnRequest {
  /** Text to send as it is: a leading `/` must not run one of the CLI's commands. */
  prompt: string;
  /** Only kinds that the backend claims. Text files are already part of `prompt`. */
  attachments: MediaAttachment[];
  /** The model and effort for this turn. The handler switches when they differ from the last. */
  model?: string;
  effort?: Effort;
  /**
   * Reports progress; the engine takes ownership of the object. It drops a repeated `tool_use` or
   * `tool_result`, and all that comes after the turn has settled. A retry notice is an `error` with
   * `willRetry`; the final failure goes in the outcome only. A subagent's text is not the turn's text.
   */
  emit(message: AgentMessage): void;
  /** Reports work that has no message, such as a tool's input streaming in. Not for heartbeats. */
  progress(): void;
}

export interface TurnOutcome {
  status: "completed" | "failed" | "interrupted";
  error?: Failure;
  /** This turn's only, summed over its model calls. */
  usage?: Usage;
  /** The size of the last model call, input with cache and output, and the model's window. */
  context?: { usedTokens?: number; windowTokens?: number };
  /** Marks the end of this turn, for a later `fork` origin. Without it, core forks by handover. */
  cursor?: string;
}

export type Verdict =
  /** `toolInput` is set only when it was edited: apply it, or deny the call. */
  | { decision: "allow"; toolInput?: Record<string, unknown> }
  /** Give `reason` to the model, and let the turn go on. */
  | { decision: "deny"; reason: string };

export interface ToolOutput {
  content: string;
  isError: boolean;
}

/** The engine, as one conversation sees it. No method throws or rejects. */
export interface EngineLink {
  /**
   * Decides a tool call, a subagent's too. It may wait for a person for any length of time. It emits
   * the `tool_use` if the handler has not, and gives the same verdict when a call's id and input come
   * again. Without the `editToolInput` claim an edit comes back as a denial; without `denyReason` the
   * engine tells the agent the reason itself.
   */
  gate(call: ToolCall): Promise<Verdict>;
  /**
   * Gates and runs an in-process tool, and emits its `tool_use` and `tool_result`. So the handler must
   * let these calls through the CLI's own approval, and neither gate nor emit them.
   */
  callTool(name: string, input: unknown): Promise<ToolOutput>;
  /** Gives one list of chosen labels or free text for each question, or the reason why there is none. */
  ask(questions: Question[]): Promise<{ answers: string[][] } | { declined: string }>;
  /** Runs the `preCompact` hooks before the CLI compacts by itself. */
  beforeCompact(): Promise<{ allow: boolean; reason?: string }>;
  /**
   * Reports what belongs to no turn of the user's. These `system` subtypes also run hooks:
   * `notification`, `teammate_idle`, and `task_ended` (which, like `task_started`, has `data.taskId`).
   */
  emit(message: AgentMessage): void;
  /** Shows a wire event to `session.raw.events()`. Call it for each one; it is free when nobody listens. */
  native(event: unknown): void;
  /** Reports a change in remaining quota that the CLI volunteered, so that routing can avoid a limit. */
  exhaustedUntil(time: number): void;
}

/** One native conversation. Core calls `send` and `compact` one at a time. */
export interface Handler {
  /** The CLI's id for the conversation. It must be set by the time a turn's first message is emitted. */
  readonly nativeId: string | undefined;
  readonly services?: HandlerServices;
  /**
   * Runs one turn, and resolves when the CLI is ready for the next. A model's failure is an outcome.
   * Reject with `session_not_found` if the CLI has forgotten the conversation: core resumes and resends.
   */
  send(turn: TurnRequest): Promise<TurnOutcome>;
  /**
   * Makes the pending `send` resolve, with its running commands stopped. It can come right after `send`
   * was called, before the CLI has begun. If `send` does not settle in time, core replaces the host.
   */
  interrupt(): Promise<void>;
  /** Frees the conversation in the CLI and in the host, and keeps it resumable. */
  close(): Promise<void>;
  /**
   * Adds text to the running turn; `send` then resolves only when the agent has dealt with it.
   * Gives false when the turn was already over: core then sends the text as a follow-up.
   */
  steer?(text: string): Promise<boolean>;
  /** Resolves when the context is shorter. */
  compact?(): Promise<{ cursor?: string }>;
}
