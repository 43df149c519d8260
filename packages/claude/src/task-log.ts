import { asString, type SystemMessage } from "@agentyard/core/backend";
import type { Turn } from "./turn.js";

/** The CLI's tasks: subagents and commands. The app hears only of those that run in the background. */
export class TaskLog {
  /** For each running task, the call that started it. */
  readonly #calls = new Map<string, string | undefined>();
  readonly #background = new Set<string>();

  callOf(taskId: string): string | undefined {
    return this.#calls.get(taskId);
  }

  /** Whether the app was told of this task, which may have ended since. */
  has(taskId: string): boolean {
    return this.#background.has(taskId);
  }

  /** Notes a task's start or end, and tells whether to show the message. */
  follow({ subtype, data }: SystemMessage, turn: Turn | undefined): boolean {
    const taskId = asString(data?.taskId) ?? "";
    if (subtype === "task_ended") {
      turn?.backgroundTasks.delete(taskId);
      return !this.#calls.delete(taskId) || this.#background.has(taskId);
    }
    if (subtype !== "task_started") return true;
    this.#calls.set(taskId, asString(data?.toolUseId) ?? this.#calls.get(taskId));
    if (!data?.background) return false;
    this.#background.add(taskId);
    turn?.backgroundTasks.add(taskId);
    return true;
  }
}
