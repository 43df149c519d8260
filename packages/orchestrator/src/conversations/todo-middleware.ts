import { type Middleware, type Session, tool } from "@agentyard/core";
import { AgentyardError } from "@agentyard/core/backend";
import { z } from "zod";
import { todos } from "../util/schemas.js";

const MAX_TODOS = 1000;

function required(session: Session | undefined): Session {
  if (session) return session;
  throw new AgentyardError("unsupported", "The todo tools work only in a session.");
}

/** Gives every backend the same `write_todos` and `read_todos` tools. They need no approval. */
export function todoMiddleware(): Middleware {
  return {
    name: "todos",
    systemPrompt:
      "For work of several steps, keep a todo list with the write_todos tool, in place of any other todo or plan " +
      "tool, and update it as you go. read_todos shows the list, which the user may have changed.",
    tools: [
      tool({
        name: "write_todos",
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
        name: "read_todos",
        description: "Gives the todo list.",
        readOnly: true,
        handler: (_input, { session }) => required(session).info().todos,
      }),
    ],
  };
}
