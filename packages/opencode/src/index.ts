import { type Backend, Cli, parseOptions } from "@agentyard/core/backend";
import { attach, probeAttached } from "./attach.js";
import { ATTACHED_CAPABILITIES, CAPABILITIES } from "./capabilities.js";
import { OpenCodeHost } from "./host.js";
import { hasProvider, launch, SPEC } from "./launch.js";
import { type OpenCodeOptions, optionsSchema } from "./options.js";

export type { OpenCodeOptions } from "./options.js";

const SESSIONS_PER_HOST = 64;

/** The OpenCode backend. It starts `opencode serve`, or with `url` uses a server that is already running. */
export function opencode(options: OpenCodeOptions = {}): Backend {
  const settings = parseOptions(optionsSchema, options, "opencode()");
  const { id = "opencode", warm, url } = settings;
  const writes = { config: 0, logins: 0 };
  const shared = { id, warm, sessionsPerHost: SESSIONS_PER_HOST };
  if (url !== undefined) {
    const address = { url, username: settings.username, password: settings.password };
    return {
      ...shared,
      capabilities: ATTACHED_CAPABILITIES,
      probe: () => probeAttached(address),
      startHost: (context) =>
        attach(address, context, (server) => OpenCodeHost.start(server, context, writes)),
    };
  }
  const cli = new Cli(SPEC, settings);
  return {
    ...shared,
    capabilities: CAPABILITIES,
    probe: () => cli.probe(() => hasProvider(cli)),
    // OpenCode's settings belong to the process, which reads the global file once.
    hostKey: ({ native }) => JSON.stringify([native, writes.config]),
    startHost: (context) =>
      launch(cli, settings, context, (server) => OpenCodeHost.start(server, context, writes)),
  };
}
