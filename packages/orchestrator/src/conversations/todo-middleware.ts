import { type Middleware, type Session, tool } from "@agentyard/core";
import { AgentyardError } from "@agentyard/core/backend";
import { z } from "zod";
import { todos } from "../util/schemas.js";

const MAX_TODOS = 1000;

function required(session: Session | undefined): Session {
  if (session) return session;
  throw new AgentyardError("unsupported", "The todo tools work only in a session.");
}

/** Gives every backend the same `set_todo_list` and `get_todo_list` tools. They need no approval. */
export function todoMiddleware(): Middleware {
  return {
    name: "todos",
    systemPrompt:
      "For work of several steps, keep a todo list with the set_todo_list tool, in place of any other todo or plan " +
      "tool, and update it as you go. get_todo_list shows the list, which the user may have changed.",
    tools: [
      tool({
        // Not `write_todos` or `todowrite`: Gemini and OpenCode have their own by those names.
        name: "set_todo_list",
        description: "Replaces the todo list. Give every item, with its present status.",
        input: z.object({ todos: todos.max(MAX_TODOS) }),
        readOnly: true,
        async handler(input, { session }) {
          await required(session).setTodos(input.todos);
          const open = input.todos.filter(({ status }) => status === "pending" || status === "in_progress");
          return `The list is saved: ${open.length} of ${input.todos.length} items are open.`;
        },
      }),
      tool({
        name: "get_todo_list",
        description: "Gives the todo list.",
        readOnly: true,
        handler: (_input, { session }) => ({ todos: required(session).info().todos }),
      }),
    ],
  };
}
