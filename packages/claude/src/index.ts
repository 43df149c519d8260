import { type Backend, Cli, parseOptions } from "@agentyard/core/backend";
import { isLoggedIn } from "./account.js";
import { capabilities } from "./capabilities.js";
import { startHost } from "./host.js";
import { CLAUDE_CODE, hostKey } from "./launch.js";
import { type ClaudeOptions, optionsSchema } from "./options.js";

export type { ClaudeOptions } from "./options.js";

/** The Claude Code backend. It runs one CLI process for each session, under the user's own login. */
export function claude(options: ClaudeOptions = {}): Backend {
  const parsed = parseOptions(optionsSchema, options, "claude()");
  const cli = new Cli(CLAUDE_CODE, parsed);
  return {
    id: parsed.id ?? "claude",
    capabilities,
    warm: parsed.warm,
    sessionsPerHost: 1,
    probe: () => cli.probe(() => isLoggedIn(cli)),
    hostKey,
    startHost: (context) => startHost(cli, parsed.args ?? [], context),
  };
}
