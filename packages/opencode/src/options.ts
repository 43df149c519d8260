import { type CliOptions, cliOptionsSchema } from "@agentyard/core/backend";
import { z } from "zod";

export interface OpenCodeOptions extends CliOptions {
  /**
   * Lets OpenCode download the npm packages of the user's plugins while it opens a folder, and waits
   * for that. Default false: it uses what is installed.
   */
  installPlugins?: boolean;
  /** A server that is already running. The gate cannot see every tool call there. */
  url?: string;
  /** That server's `OPENCODE_SERVER_PASSWORD`. */
  password?: string;
  /** That server's `OPENCODE_SERVER_USERNAME`. Default `opencode`. */
  username?: string;
}

const FOR_OWN_SERVER = ["cliPath", "args", "env", "inheritEnv", "installPlugins"] as const;
const FOR_RUNNING_SERVER = ["password", "username"] as const;

export const optionsSchema = cliOptionsSchema
  .extend({
    installPlugins: z.boolean().optional(),
    url: z
      .url({ protocol: /^https?$/, error: "give an address such as http://127.0.0.1:4096" })
      .refine((url) => !/\/\/[^/]*@/.test(url), "give the credentials as `username` and `password`")
      .optional(),
    password: z.string().optional(),
    username: z.string().min(1).optional(),
  })
  .superRefine((options, context) => {
    const attached = options.url !== undefined;
    const fault = attached ? "has no effect on a running server. Remove it, or `url`" : "needs `url`";
    for (const key of attached ? FOR_OWN_SERVER : FOR_RUNNING_SERVER) {
      if (options[key] !== undefined) context.addIssue({ code: "custom", message: `\`${key}\` ${fault}` });
    }
  });
