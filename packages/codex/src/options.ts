import { type CliOptions, cliOptionsSchema } from "@agentyard/core/backend";
import { z } from "zod";

export const SANDBOX_MODES = ["read-only", "workspace-write", "danger-full-access"] as const;
export type SandboxMode = (typeof SANDBOX_MODES)[number];

export interface CodexCliOptions extends CliOptions {
  /** Default `"app-server"`. `"exec"` starts a process for each turn, and cannot ask for permission. */
  transport?: "app-server" | "exec";
  /**
   * What commands and patches can reach, approved ones too. Default: `"workspace-write"`, unless the
   * user's Codex config says `"read-only"` or names a permission profile.
   */
  sandbox?: SandboxMode;
}

export interface CodexRealtimeOptions extends Pick<CliOptions, "id" | "env" | "inheritEnv"> {
  /** A WebSocket to OpenAI's Realtime API, with no CLI. */
  transport: "realtime";
  /** Default: `OPENAI_API_KEY`. */
  apiKey?: string;
  /** Default `"marin"`. */
  voice?: string;
  /** Default `"wss://api.openai.com/v1/realtime"`. */
  url?: string;
}

export type CodexOptions = CodexCliOptions | CodexRealtimeOptions;

export const cliSchema = cliOptionsSchema.extend({
  transport: z.enum(["app-server", "exec"], 'expected "app-server", "exec" or "realtime"').optional(),
  sandbox: z.enum(SANDBOX_MODES).optional(),
});

export const realtimeSchema = cliOptionsSchema.pick({ id: true, env: true, inheritEnv: true }).extend({
  transport: z.literal("realtime"),
  apiKey: z.string().min(1).optional(),
  voice: z.string().min(1).optional(),
  url: z.url({ protocol: /^wss?$/, error: "expected a ws:// or wss:// address" }).optional(),
});
