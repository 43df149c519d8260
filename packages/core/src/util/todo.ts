import type { TodoItem } from "../messages.js";
import { asRecord, asString } from "./json.js";

export const TODO_STATUSES: readonly TodoItem["status"][] = [
  "pending",
  "in_progress",
  "completed",
  "cancelled",
];

/** Reads a wire item that has the canonical fields. An unknown status is `pending`. */
export function todoOf(entry: unknown): TodoItem {
  const { content, status } = asRecord(entry);
  return {
    content: asString(content) ?? "",
    status: TODO_STATUSES.find((known) => known === status) ?? "pending",
  };
}
