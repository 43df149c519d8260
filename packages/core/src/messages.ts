export type ErrorCategory =
  "rate_limit" | "subscription_exhausted" | "context_exceeded" | "auth_expired" | "server_error" | "unknown";

/** Why a turn failed, or why the agent is retrying. */
export interface Failure {
  message: string;
  category: ErrorCategory;
  /** How long the provider asked to wait. Absent when it did not say. */
  retryAfterMs?: number;
  /** Set when the fault is not the model's: `cli_crashed`, `idle_timeout`, `invalid_output`, … */
  code?: string;
}

/** One turn's tokens. `inputTokens` leaves out the tokens that the two cache counts hold. */
export interface Usage {
  inputTokens: number;
  outputTokens: number;
  cacheReadTokens?: number;
  cacheWriteTokens?: number;
  costUsd?: number;
}

export type ToolKind = "shell" | "read" | "edit" | "search" | "fetch" | "agent" | "custom" | "other";

/** A tool call, as hooks, `onPermission` and `tool_use` messages show it. */
export interface ToolCall {
  toolUseId: string;
  toolName: string;
  /** The input in the tool's own shape, which differs between backends. */
  toolInput: Record<string, unknown>;
  kind: ToolKind;
  /** The command line of a `shell` call. */
  command?: string;
  /** Every file that the call reads or changes, where the backend can tell. */
  paths?: string[];
  /** The call changes nothing although its kind is not `read` or `search`, such as a todo update. */
  readOnly?: boolean;
  /** Set when a subagent makes the call: the id of the call that started it, or its own id. */
  parentToolUseId?: string;
}

export interface TodoItem {
  content: string;
  status: "pending" | "in_progress" | "completed" | "cancelled";
}

export interface Question {
  question: string;
  header?: string;
  /** Empty when the agent wants free text. */
  options: { label: string; description?: string }[];
  multiSelect?: boolean;
}

/** What a person may answer to a permission request. */
export type DecisionKind = "allow" | "allowForSession" | "edit" | "deny" | "result";

interface InTurn {
  /** The turn that the message belongs to. Absent for what happens between turns. */
  turnId?: string;
}

export interface TextMessage extends InTurn {
  type: "text";
  content: string;
}

export interface ThinkingMessage extends InTurn {
  type: "thinking";
  content: string;
}

export interface ToolUseMessage extends InTurn, ToolCall {
  type: "tool_use";
}

export interface ToolResultMessage extends InTurn {
  type: "tool_result";
  toolUseId: string;
  toolName: string;
  content: string;
  isError: boolean;
  /** The turn ended before the call reported back, so it may or may not have taken effect. */
  outcomeUnknown?: boolean;
}

export interface PermissionRequestMessage extends InTurn, ToolCall {
  type: "request";
  requestId: string;
  request: "permission";
  /** Why the call needs approval, when a hook or a policy said. */
  reason?: string;
  decisions: DecisionKind[];
}

export interface QuestionRequestMessage extends InTurn {
  type: "request";
  requestId: string;
  request: "question";
  questions: Question[];
}

export type RequestMessage = PermissionRequestMessage | QuestionRequestMessage;

export interface TodoMessage extends InTurn {
  type: "todo";
  items: TodoItem[];
}

export interface ErrorMessage extends InTurn {
  type: "error";
  content: string;
  category: ErrorCategory;
  retryAfterMs?: number;
  willRetry: boolean;
}

export interface HandoffMessage extends InTurn {
  type: "handoff";
  from: string;
  to: string;
  /** An error category, `cli_crashed` or another error code, or `requested`. */
  reason: string;
  /** The model that takes over, when the app named one. */
  model?: string;
}

export interface SystemMessage extends InTurn {
  type: "system";
  /** `init`, `compacted`, `warning`, `overflow`, `task_started`, `task_ended`, `background`, … */
  subtype: string;
  content?: string;
  data?: Record<string, unknown>;
}

export interface UserMessage extends InTurn {
  type: "user";
  content: string;
}

export interface RawMessage extends InTurn {
  type: "raw";
  event: unknown;
}

/** Speech from a realtime conversation: base64 of 16-bit PCM. */
export interface AudioMessage extends InTurn {
  type: "audio";
  data: string;
  sampleRate: number;
}

/** A piece of what was said aloud in a realtime conversation. */
export interface TranscriptMessage extends InTurn {
  type: "transcript";
  role: "user" | "assistant";
  content: string;
}

export interface ResultMessage<Output = unknown> extends InTurn {
  type: "result";
  status: "completed" | "failed" | "interrupted";
  /** The final answer: the text after the last tool call. */
  content: string;
  backend: string;
  durationMs: number;
  usage?: Usage;
  error?: Failure;
  /** The validated answer of a turn with an `outputSchema`. */
  output?: Output;
  /** The app ended during this turn. The result was made when the session was resumed. */
  cutOff?: true;
  /** Where this turn ended in the CLI's own conversation. */
  native?: { id: string; cursor?: string };
}

export type Message<Output = unknown> =
  | TextMessage
  | ThinkingMessage
  | ToolUseMessage
  | ToolResultMessage
  | RequestMessage
  | TodoMessage
  | ErrorMessage
  | HandoffMessage
  | SystemMessage
  | UserMessage
  | RawMessage
  | AudioMessage
  | TranscriptMessage
  | ResultMessage<Output>;
