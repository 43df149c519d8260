import { type CliOptions, cliOptionsSchema } from "@agentyard/core/backend";
import { z } from "zod";

export interface AcpOptions extends CliOptions {
  /** The agent's executable: a path, or a name on the PATH. */
  cliPath: string;
  /** How many sessions share one process. Default 64. Use 1 for an agent that does not keep them apart. */
  sessionsPerHost?: number;
}

export const acpOptionsSchema = cliOptionsSchema.extend({
  cliPath: z
    .string('name the agent\'s executable, as in acp({ cliPath: "my-agent", args: ["--acp"] })')
    .min(1),
  sessionsPerHost: z.int().min(1).optional(),
});
