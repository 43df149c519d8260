import type {
  AgentMessage,
  ConversationConfig,
  EngineLink,
  ErrorCategory,
  Question,
  TodoItem,
  ToolCall,
  TurnOutcome,
  TurnRequest,
  Usage,
} from "@agentyard/core/backend";
import { AgentyardError, isRecord, suggest } from "@agentyard/core/backend";

/** A call to one of the session's in-process tools, or else to a tool of the fake's own, which passes the gate. */
export interface FakeToolCall
  extends Partial<Pick<ToolCall, "kind" | "command" | "paths" | "readOnly" | "parentToolUseId">> {
  name: string;
  input?: Record<string, unknown>;
  id?: string;
  /** What the call gives once allowed. Default "ok". A function that throws gives an error result. */
  result?: string | ((input: Record<string, unknown>, signal: AbortSignal) => string | Promise<string>);
}

export interface FakeError {
  category: ErrorCategory;
  message?: string;
  retryAfterMs?: number;
}

/** One step of the agent. Its parts happen in the order listed. After tool calls or questions, another step follows. */
export interface FakeResponse {
  delayMs?: number;
  /** A notice that the agent will try again. Add `stall` to keep it waiting. */
  retry?: FakeError;
  /** An array is sent as one delta per item. */
  thinking?: string | readonly string[];
  text?: string | readonly string[];
  todos?: readonly TodoItem[];
  /** Emitted as they are. */
  messages?: readonly AgentMessage[];
  /** Run one after another. */
  toolCalls?: readonly FakeToolCall[];
  questions?: readonly Question[];
  /** Summed over the turn's steps. Default: none. */
  usage?: Usage;
  context?: TurnOutcome["context"];
  /** Ends the host, with every conversation on it. */
  crash?: boolean;
  /** Never finish, until interrupted. */
  stall?: boolean;
  /** From this step on, only the end of the host stops the turn. */
  ignoreInterrupt?: boolean;
  /** Fails the turn. */
  error?: FakeError;
}

export interface FakeToolResult {
  name: string;
  /** As it was run, after any edit. */
  input: Record<string, unknown>;
  content: string;
  isError: boolean;
}

export interface FakeHistoryEntry {
  role: "user" | "assistant" | "tool";
  text: string;
}

/** One turn as the fake saw it. It fills in while the turn runs. */
export interface FakeTurn {
  prompt: string;
  /** The native conversation before this turn. */
  history: readonly FakeHistoryEntry[];
  /** The system prompt, the history and the prompt, joined. */
  allText: string;
  nativeId: string;
  config: ConversationConfig;
  request: TurnRequest;
  engine: EngineLink;
  /** Aborts on an interrupt, or when the host ends. */
  signal: AbortSignal;
  /** 0 for the turn's first reply. */
  step: number;
  /** An answered question is a result named `question`. */
  toolResults: FakeToolResult[];
  steers: string[];
  /** Absent while it runs. */
  status?: TurnOutcome["status"];
}

type PlainReply = FakeResponse | FakeToolCall | string;

/** Gives `undefined` for the answer "ok", or `{}` to end the turn in silence. A throw rejects `Handler.send`. */
export type FakeResponder = (turn: FakeTurn) => PlainReply | undefined | Promise<PlainReply | undefined>;

/** A step; or short for one: only text, or only one tool call; or a function that gives one. */
export type FakeReply = PlainReply | FakeResponder;

const RESPONSE_KEYS: (keyof FakeResponse)[] = [
  "delayMs",
  "retry",
  "thinking",
  "text",
  "todos",
  "messages",
  "toolCalls",
  "questions",
  "usage",
  "context",
  "crash",
  "stall",
  "ignoreInterrupt",
  "error",
];
const CALL_KEYS: (keyof FakeToolCall)[] = [
  "name",
  "input",
  "id",
  "result",
  "kind",
  "command",
  "paths",
  "readOnly",
  "parentToolUseId",
];

/** Rejects a mistyped reply, which would otherwise pass for an empty answer. */
export function toStep(reply: PlainReply): FakeResponse {
  if (typeof reply === "string") return { text: reply };
  if (!isRecord(reply as unknown)) {
    throw new AgentyardError(
      "invalid_options",
      "A reply is a string, a tool call, a function, or an object such as { text }.",
    );
  }
  const allowed: string[] = "name" in reply ? CALL_KEYS : RESPONSE_KEYS;
  const unknown = Object.keys(reply).find((key) => !allowed.includes(key));
  if (unknown) {
    throw new AgentyardError(
      "invalid_options",
      `Unknown reply field "${unknown}". ${suggest(unknown, allowed)}`,
    );
  }
  return "name" in reply ? { toolCalls: [reply] } : reply;
}

/** Builds calls to the fake's own tools. They pass the gate, but touch neither a shell nor the disk. */
export interface FakeTools {
  shell(command: string, result?: FakeToolCall["result"]): FakeToolCall;
  readFile(path: string, result?: FakeToolCall["result"]): FakeToolCall;
  writeFile(path: string, content: string, result?: FakeToolCall["result"]): FakeToolCall;
}

export const fakeTools: FakeTools = {
  shell: (command, result) => ({ name: "shell", kind: "shell", command, input: { command }, result }),
  readFile: (path, result) => ({ name: "read", kind: "read", paths: [path], input: { path }, result }),
  writeFile: (path, content, result) => ({
    name: "write",
    kind: "edit",
    paths: [path],
    input: { path, content },
    result,
  }),
};
