import { type CliOptions, cliOptionsSchema } from "@agentyard/core/backend";

export type ClaudeOptions = CliOptions;

export const optionsSchema = cliOptionsSchema.refine(({ args }) => !args?.includes("--bare"), {
  path: ["args"],
  message:
    "--bare turns off the hook through which tool calls are approved. Use --safe-mode to leave out the user's customizations.",
});
