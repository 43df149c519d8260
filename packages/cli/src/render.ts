import type { Message, ResultMessage, Session, TodoItem, ToolCall } from "@agentyard/core";
import { type Style, screen } from "./terminal/screen.js";
import { duration, oneLine, PlainStream } from "./terminal/text.js";

const WIDTH = 160;
const TODO_MARKS: Record<TodoItem["status"], string> = {
  pending: "[ ]",
  in_progress: "[>]",
  completed: "[x]",
  cancelled: "[-]",
};

function describeCall({ toolName, command, paths, toolInput }: ToolCall): string {
  return oneLine(`${toolName} ${command ?? (paths?.join(", ") || JSON.stringify(toolInput))}`, WIDTH);
}

/** The line that tells of a message other than text, if it deserves one. */
export function describe(message: Message): [string, Style] | undefined {
  switch (message.type) {
    case "tool_use":
      return [`${message.parentToolUseId ? "  " : ""}• ${describeCall(message)}`, "cyan"];
    case "tool_result":
      return message.isError ? [`  ✗ ${oneLine(message.content, WIDTH) || "It failed."}`, "red"] : undefined;
    case "todo": {
      const lines = message.items.map(
        ({ status, content }) => `  ${TODO_MARKS[status]} ${oneLine(content, WIDTH)}`,
      );
      return lines.length > 0 ? [lines.join("\n"), "dim"] : undefined;
    }
    case "error": {
      const wait = message.retryAfterMs === undefined ? "" : ` in ${duration(message.retryAfterMs)}`;
      const what = message.willRetry ? `Retrying${wait}` : "Error";
      return [`${what} (${message.category}): ${oneLine(message.content, WIDTH)}`, "yellow"];
    }
    case "handoff":
      return [`Handoff: ${message.from} → ${message.to} (${message.reason})`, "yellow"];
    case "system":
      if (message.subtype === "compacted") return ["The context was compacted.", "dim"];
      return message.subtype === "warning" ? [`Warning: ${message.content}`, "yellow"] : undefined;
    default:
      return undefined;
  }
}

export function usageLine({ backend, durationMs, usage, status }: ResultMessage): string {
  const parts = [backend, duration(durationMs)];
  if (status !== "completed") parts.unshift(status);
  if (usage) {
    const cached = (usage.cacheReadTokens ?? 0) + (usage.cacheWriteTokens ?? 0);
    parts.push(`${usage.inputTokens + cached} tokens in, ${usage.outputTokens} out`);
    if (usage.costUsd) parts.push(`$${usage.costUsd.toFixed(4)}`);
  }
  return parts.join(" · ");
}

function reportFailure({ backend, error }: ResultMessage): void {
  if (!error) return;
  screen.error(error.message);
  if (error.category === "auth_expired") screen.note(`To see how to log in: agentyard doctor ${backend}`);
  else if (error.retryAfterMs) screen.note(`Try again in ${duration(error.retryAfterMs)}.`);
}

export interface TurnView {
  signal: AbortSignal;
  json?: boolean;
  /** Ends the usage line. */
  footer?: string;
}

/** Runs a turn: its text goes to stdout, and all else to stderr. */
export async function showTurn(
  session: Session,
  prompt: string,
  { signal, json, footer = "" }: TurnView,
): Promise<ResultMessage> {
  const text = new PlainStream();
  if (!json) screen.spin("Working");
  try {
    for await (const message of session.stream(prompt, { signal })) {
      if (json) screen.json(message);
      else if (message.type === "text") screen.write(text.push(message.content));
      else {
        if (["tool_use", "handoff", "result"].includes(message.type)) {
          screen.write(text.end());
          screen.endLine();
        }
        const line = describe(message);
        if (line) screen.note(...line);
      }
      if (message.type !== "result") continue;
      reportFailure(message);
      if (!json && !screen.closed.aborted) screen.note(usageLine(message) + footer, "dim");
      return message;
    }
  } finally {
    screen.spin(undefined);
  }
  throw new Error("The turn ended with no result.");
}
