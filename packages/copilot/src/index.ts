import { type Backend, cliOptionsSchema, parseOptions } from "@agentyard/core/backend";
import { capabilities } from "./capabilities.js";
import { startHost } from "./host.js";
import type { CopilotOptions } from "./options.js";
import { probe } from "./probe.js";

export type { CopilotOptions } from "./options.js";

/** The GitHub Copilot CLI as a backend. It uses the CLI's own login, or the `COPILOT_PROVIDER_*` variables. */
export function copilot(options: CopilotOptions = {}): Backend {
  const parsed = parseOptions(cliOptionsSchema, options, "copilot()");
  return {
    id: parsed.id ?? "copilot",
    capabilities,
    warm: parsed.warm,
    sessionsPerHost: 64,
    probe: () => probe(parsed),
    startHost: (context) => startHost(parsed, context),
  };
}
