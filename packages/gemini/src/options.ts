import { type CliOptions, cliOptionsSchema } from "@agentyard/core/backend";
import { z } from "zod";

export interface GeminiOptions extends CliOptions {
  /** Default true. With false, nothing is loaded into Gemini's process, and fewer capabilities are offered. */
  plugin?: boolean;
}

export const geminiOptionsSchema = cliOptionsSchema.extend({ plugin: z.boolean().optional() });
