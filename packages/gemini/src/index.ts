import { type Backend, Cli, parseOptions } from "@agentyard/core/backend";
import { capabilities, plainCapabilities } from "./capabilities.js";
import { hostKey, SPEC, startHost } from "./host.js";
import { isLoggedIn } from "./login.js";
import { type GeminiOptions, geminiOptionsSchema } from "./options.js";

export type { GeminiOptions } from "./options.js";

/** A backend for Gemini CLI, with the user's own login and settings. */
export function gemini(options: GeminiOptions = {}): Backend {
  const parsed = parseOptions(geminiOptionsSchema, options, "gemini()");
  const { plugin = true } = parsed;
  const cli = new Cli(SPEC, parsed);
  return {
    id: parsed.id ?? "gemini",
    capabilities: plugin ? capabilities : plainCapabilities,
    warm: parsed.warm,
    sessionsPerHost: 64,
    probe: () => cli.probe(() => isLoggedIn(cli.env())),
    hostKey,
    startHost: (context) => startHost(cli, context, plugin),
  };
}
