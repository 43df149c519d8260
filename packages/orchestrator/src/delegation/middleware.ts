import { type Client, type Middleware, tool } from "@agentyard/core";
import { AgentyardError, defined, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import { name } from "../util/schemas.js";
import type { DelegateToolOptions, Delegation, Task } from "./types.js";

const optionsSchema = z
  .strictObject({ backends: z.array(name).min(1), task: z.record(z.string(), z.unknown()) })
  .partial();

function report({ status, result, error, worktree }: Task): { content: string; isError: boolean } {
  const isError = status !== "completed";
  const answer = isError
    ? `The task ${status === "failed" ? "failed" : "was cancelled"}: ${error?.message}`
    : "";
  const changes = worktree && `Its changes are in ${worktree.path}, on the branch ${worktree.branch}.`;
  const content = [answer, result?.content, changes].filter(Boolean).join("\n\n");
  return { content: content || "The task ended without an answer.", isError };
}

export function delegateMiddleware(
  client: Client,
  delegate: Delegation["delegate"],
  options: DelegateToolOptions = {},
): Middleware {
  const { backends = client.backendIds } = parseOptions(optionsSchema, options, "delegation.middleware()");
  const delegateTool = tool({
    name: "delegate",
    description:
      "Hands a task to another coding agent, waits, and returns its answer. " +
      "That agent sees nothing of this conversation, and has no permission that you lack.",
    input: z.object({
      task: z.string().min(1).describe("What to do and what to report, with all the context that it needs"),
      backend: z.enum(backends).optional().describe("The agent to ask. Leave it out for any"),
      worktree: z.boolean().optional().describe("Work in a separate git worktree, made from the last commit"),
    }),
    timeoutMs: Infinity,
    async handler({ task: prompt, backend, worktree }, { session, signal }) {
      if (!session) throw new AgentyardError("unsupported", "The delegate tool works only in a session.");
      const { task: fixed } = options;
      const anyOffered = options.backends && {
        routing: { policy: "failover", preferred: options.backends } as const,
      };
      const chosen = defined({ backend, worktree: fixed?.worktree ?? worktree });
      return report(await delegate(session, { ...anyOffered, ...fixed, ...chosen, prompt, signal }));
    },
  });
  return { name: "delegation", tools: [delegateTool] };
}
