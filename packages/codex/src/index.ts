import { type Backend, parseOptions } from "@agentyard/core/backend";
import { probe } from "./app-server.js";
import { APP_SERVER_CAPABILITIES, EXEC_CAPABILITIES, REALTIME_CAPABILITIES } from "./capabilities.js";
import { startHost } from "./host.js";
import { createCli } from "./launch.js";
import {
  type CodexCliOptions,
  type CodexOptions,
  type CodexRealtimeOptions,
  cliSchema,
  realtimeSchema,
} from "./options.js";

export type { CodexCliOptions, CodexOptions, CodexRealtimeOptions, SandboxMode } from "./options.js";

const SESSIONS_PER_HOST = 64;

/** OpenAI's Codex, under the user's own login and settings. Nothing starts until a session needs it. */
export function codex(options: CodexOptions = {}): Backend {
  return options?.transport === "realtime"
    ? realtimeBackend(parseOptions(realtimeSchema, options, "codex()"))
    : cliBackend(parseOptions(cliSchema, options, "codex()"));
}

function cliBackend(options: CodexCliOptions): Backend {
  const cli = createCli(options);
  const shared = { id: options.id ?? "codex", warm: options.warm };
  if (options.transport !== "exec") {
    return {
      ...shared,
      capabilities: APP_SERVER_CAPABILITIES,
      sessionsPerHost: SESSIONS_PER_HOST,
      probe: () => probe(cli),
      startHost: (context) => startHost(cli, options, context),
    };
  }
  // The app's `args` are for `codex exec`, which the app-server would refuse.
  const plainCli = createCli({ ...options, args: undefined });
  return {
    ...shared,
    capabilities: EXEC_CAPABILITIES,
    sessionsPerHost: 1,
    probe: () => probe(plainCli, plainCli.env().CODEX_API_KEY),
    startHost: async (context) => (await import("./exec/host.js")).startExecHost(plainCli, options, context),
  };
}

function realtimeBackend(options: CodexRealtimeOptions): Backend {
  const load = () => import("./realtime/host.js");
  return {
    id: options.id ?? "codex",
    capabilities: REALTIME_CAPABILITIES,
    sessionsPerHost: 1,
    probe: async () => (await load()).probeRealtime(options),
    startHost: async (context) => (await load()).startRealtimeHost(options, context),
  };
}
