import { isDeepStrictEqual } from "node:util";
import {
  type AgentMessage,
  asRecords,
  asString,
  defined,
  ignore,
  type TodoItem,
} from "@agentyard/core/backend";
import { todosOf } from "./translate.js";
import type { Call } from "./wire.js";

type Emit = (message: AgentMessage) => void;

/** Reads the todo list and the background tasks. Copilot only says that they changed, not how. */
export class Watchers {
  readonly #call: Call;
  readonly #emitBetweenTurns: Emit;
  readonly #running = new Set<string>();
  #todos: TodoItem[] | undefined;
  #tasksQueued = false;
  #reads: Promise<void> = Promise.resolve();

  /** `todos` is the list to begin with, if that is known. */
  constructor(call: Call, emitBetweenTurns: Emit, todos: TodoItem[] | undefined) {
    this.#call = call;
    this.#emitBetweenTurns = emitBetweenTurns;
    this.#todos = todos;
  }

  /** Resolves when all that was asked for has been read and reported. */
  get settled(): Promise<void> {
    return this.#reads;
  }

  get hasRunningTasks(): boolean {
    return this.#running.size > 0;
  }

  readTodos(emit: Emit): void {
    this.#enqueue(async () => {
      const items = todosOf((await this.#call("session.plan.readSqlTodos")).rows);
      if (isDeepStrictEqual(items, this.#todos)) return;
      this.#todos = structuredClone(items);
      emit({ type: "todo", items });
    });
  }

  /** Reports new tasks through `emit`, and those that have ended apart from any turn. */
  readTasks(emit: Emit): void {
    // One command changes the list some twenty times.
    if (this.#tasksQueued) return;
    this.#tasksQueued = true;
    this.#enqueue(async () => {
      this.#tasksQueued = false;
      const tasks = asRecords((await this.#call("session.tasks.list")).tasks);
      for (const { id, status, executionMode, description } of tasks) {
        const taskId = asString(id);
        if (!taskId || this.#running.has(taskId) || status !== "running" || executionMode === "sync")
          continue;
        this.#running.add(taskId);
        emit(
          defined({
            type: "system",
            subtype: "task_started",
            content: asString(description),
            data: { taskId },
          }),
        );
      }
      for (const taskId of this.#running) {
        const status = tasks.find((task) => task.id === taskId)?.status ?? "completed";
        if (status === "running") continue;
        this.#running.delete(taskId);
        this.#emitBetweenTurns({ type: "system", subtype: "task_ended", data: { taskId, status } });
      }
    });
  }

  /** Copilot 1.0.89 leaves a session's background commands running when it is detached. */
  async stopTasks(): Promise<void> {
    await this.#reads;
    await Promise.allSettled([...this.#running].map((id) => this.#call("session.tasks.cancel", { id })));
  }

  #enqueue(read: () => Promise<void>): void {
    this.#reads = this.#reads.then(read).catch(ignore);
  }
}
