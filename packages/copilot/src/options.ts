import type { CliOptions } from "@agentyard/core/backend";

export interface CopilotOptions extends CliOptions {
  /**
   * The `copilot` command, or a `copilot-runtime` binary. Default: the runtime of
   * `@github/copilot-sdk-<platform>` if the app has it installed, else `copilot` on the PATH.
   */
  cliPath?: string;
}
