import { z } from "zod";
import type { Middleware } from "../session/middleware.js";
import { tool } from "../tools/tool.js";
import { parseOptions } from "../util/parse-options.js";

export interface UntilCompleteOptions {
  /** Default `task_complete`. */
  toolName?: string;
  /** What the agent is told each time it stops early. */
  prompt?: string;
}

const optionsSchema = z.strictObject({
  toolName: z.string().optional(),
  prompt: z.string().min(1).optional(),
});

/** Middleware that keeps a turn going until the agent calls a completion tool, or `limits.maxTurns` is reached. */
export function untilComplete(options: UntilCompleteOptions = {}): Middleware {
  const { toolName = "task_complete", prompt } = parseOptions(optionsSchema, options, "untilComplete()");
  return {
    name: "until-complete",
    systemPrompt: `Work until the task is wholly done, or cannot be done. Then call ${toolName}.`,
    tools: [
      tool({
        name: toolName,
        description: "Call this once the task is wholly done, or cannot be done.",
        input: z.object({ summary: z.string().optional() }),
        readOnly: true,
        handler: () => "Noted. Give your final answer now.",
      }),
    ],
    afterTurn({ messages }) {
      const done = messages.some(
        (message) => message.type === "tool_result" && message.toolName === toolName && !message.isError,
      );
      return done
        ? undefined
        : { continue: prompt ?? `Carry on with the task. When it is done, call ${toolName}.` };
    },
  };
}
