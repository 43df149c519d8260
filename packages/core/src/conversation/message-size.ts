import type { Message, TextMessage, ThinkingMessage } from "../messages.js";

/** Roughly what one more piece of a joined string costs on the heap. */
const DELTA_OVERHEAD = 32;
const MESSAGE_OVERHEAD = 128;

export function isDelta(message: Message): message is TextMessage | ThinkingMessage {
  return message.type === "text" || message.type === "thinking";
}

/** An estimate of the bytes that keeping `value` costs. */
export function sizeOfValue(value: unknown, depth = 0): number {
  if (typeof value === "string") return value.length + 16;
  if (typeof value !== "object" || value === null || depth > 32) return 8;
  let size = 32;
  for (const item of Object.values(value)) size += sizeOfValue(item, depth + 1);
  return size;
}

export function sizeOf(message: Message): number {
  return isDelta(message) ? message.content.length + DELTA_OVERHEAD : sizeOfValue(message) + MESSAGE_OVERHEAD;
}

export function joinDeltas(previous: Message, next: Message): Message | undefined {
  return isDelta(previous) && isDelta(next) && previous.type === next.type && previous.turnId === next.turnId
    ? { ...previous, content: previous.content + next.content }
    : undefined;
}
