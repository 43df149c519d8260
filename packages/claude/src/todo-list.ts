import { readdir } from "node:fs/promises";
import { join } from "node:path";
import {
  asRecord,
  asRecords,
  asString,
  readJsonFile,
  type TodoItem,
  type ToolCall,
} from "@agentyard/core/backend";
import type { WireEvent } from "./wire.js";

export const TODO_TOOLS = new Set(["TodoWrite", "TaskCreate", "TaskUpdate", "TaskList"]);

function item(content: unknown, status: unknown): TodoItem {
  return {
    content: asString(content) ?? "",
    status: status === "in_progress" || status === "completed" ? status : "pending",
  };
}

/** The whole todo list, kept from `TodoWrite` or from the task tools, which change one item a call. */
export class TodoList {
  #tasks = new Map<unknown, TodoItem>();

  /** Takes up the tasks that the CLI saved for a conversation, one file each. */
  async load(folder: string): Promise<void> {
    const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith(".json"));
    names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    const saved = await Promise.all(
      names.map((name) => readJsonFile(join(folder, name)).catch(() => undefined)),
    );
    this.#replace(asRecords(saved));
  }

  /** The list after a call that succeeded with `output`, or nothing if the call left it as it was. */
  apply({ toolName, toolInput }: ToolCall, output: WireEvent): TodoItem[] | undefined {
    if (toolName === "TodoWrite")
      return asRecords(toolInput.todos).map((todo) => item(todo.content, todo.status));
    const before = JSON.stringify([...this.#tasks.values()]);
    if (toolName === "TaskCreate") {
      const task = asRecord(output.task);
      this.#tasks.set(task.id, item(task.subject ?? toolInput.subject, "pending"));
    } else if (toolName === "TaskList") {
      if (Array.isArray(output.tasks)) this.#replace(asRecords(output.tasks));
    } else if (output.success !== false) {
      const { taskId, subject, status } = toolInput;
      const task = this.#tasks.get(taskId);
      if (status === "deleted") this.#tasks.delete(taskId);
      else if (task) this.#tasks.set(taskId, item(subject ?? task.content, status ?? task.status));
    }
    const items = [...this.#tasks.values()].map((task) => ({ ...task }));
    return JSON.stringify(items) === before ? undefined : items;
  }

  #replace(tasks: WireEvent[]): void {
    const known = tasks.filter((task) => task.id !== undefined);
    this.#tasks = new Map(known.map((task) => [task.id, item(task.subject, task.status)]));
  }
}
