import type { Message, SystemMessage, TodoItem } from "../messages.js";
import { asString } from "../util/json.js";
import type { SessionCore } from "./session-core.js";

function onTodos(session: SessionCore, items: TodoItem[]): void {
  const done = new Set(
    session.thread.todos.filter(({ status }) => status === "completed").map(({ content }) => content),
  );
  session.thread.todos = items;
  for (const todo of items) {
    if (todo.status === "completed" && !done.has(todo.content))
      session.hooks.observe("taskCompleted", { todo });
  }
}

function onSystem(session: SessionCore, message: SystemMessage): boolean {
  const { hooks, connection, compactor } = session;
  const { subtype, content, data } = message;
  // The engine announces these itself.
  if (subtype === "compacted" && compactor.compacting) return false;
  if (subtype === "init") return false;
  if (subtype === "compacted" && connection.live) connection.live.toldSystemPrompt = undefined;
  else if (subtype === "warning" && content) message.content = session.redact(content);
  else if (subtype === "notification") hooks.observe("notification", { message: content ?? "" });
  else if (subtype === "teammate_idle") hooks.observe("teammateIdle", data ?? {});
  else if (subtype === "task_ended") hooks.observe("taskCompleted", { taskId: asString(data?.taskId) });
  return true;
}

/** What a message sets off besides being shown. Gives false for one that is not to be shown. */
export function react(session: SessionCore, message: Message): boolean {
  if (message.type === "system") return onSystem(session, message);
  if (message.type === "todo") onTodos(session, message.items);
  else if (message.type === "error") message.content = session.redact(message.content);
  return true;
}
