import type { Message, ToolResultMessage, ToolUseMessage } from "../messages.js";

export function unknownOutcome({
  toolUseId,
  toolName,
}: Pick<ToolUseMessage, "toolUseId" | "toolName">): ToolResultMessage {
  const content = "The turn ended before this call reported back. It may or may not have taken effect.";
  return { type: "tool_result", toolUseId, toolName, content, isError: true, outcomeUnknown: true };
}

/** Gives turn ids to messages from elsewhere: each `user` message opens a turn. */
export function withTurnIds(history: readonly Message[]): Message[] {
  let turnId: string | undefined;
  return history.map((message) => {
    turnId = message.turnId ?? (message.type === "user" || !turnId ? crypto.randomUUID() : turnId);
    return { ...message, turnId };
  });
}

/** What is missing from the last turn of a stored thread, if the app died in it. */
export function closeLastTurn(messages: readonly Message[], backend: string): Message[] {
  const turnId = messages.at(-1)?.turnId;
  const turn = messages.filter((message) => message.turnId === turnId);
  if (turn.length === 0 || turn.some((message) => message.type === "result")) return [];
  const open = new Map<string, ToolUseMessage>();
  for (const message of turn) {
    if (message.type === "tool_use") open.set(message.toolUseId, message);
    else if (message.type === "tool_result") open.delete(message.toolUseId);
  }
  return [
    ...[...open.values()].map((call) => ({ ...unknownOutcome(call), turnId })),
    { type: "result", status: "interrupted", content: "", backend, durationMs: 0, cutOff: true, turnId },
  ];
}
