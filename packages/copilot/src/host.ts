import {
  AgentyardError,
  asNumber,
  asString,
  type Cli,
  type Host,
  type HostContext,
} from "@agentyard/core/backend";
import { createCli, SPEC, serverLaunch } from "./executable.js";
import { CopilotHandler } from "./handler.js";
import { hostServices } from "./host-services.js";
import { planOpening, sessionIdFor } from "./open.js";
import type { CopilotOptions } from "./options.js";
import { hasCustomProvider } from "./provider.js";
import { Server } from "./server.js";
import { readSettings } from "./settings.js";
import { NO_TIMEOUT } from "./wire.js";

const PROTOCOL_VERSION = 3;
/** Time to write out the journals of open conversations. */
const EXIT_GRACE_MS = 1000;

async function connect(server: Server): Promise<void> {
  const reply = await server.call("connect", { supportedTaskKinds: ["agent", "shell"] }, NO_TIMEOUT);
  const protocol = asNumber(reply.protocolVersion) ?? 0;
  if (protocol >= PROTOCOL_VERSION) return;
  throw new AgentyardError(
    "cli_incompatible",
    `${SPEC.name} ${asString(reply.version) ?? "of an unknown version"} speaks protocol ${protocol}, not ` +
      `${PROTOCOL_VERSION}; the tested version is ${SPEC.testedVersion}. Upgrade: ${SPEC.install}`,
  );
}

async function requireLogin(server: Server, cli: Cli): Promise<void> {
  const { isAuthenticated } = await server.call("auth.getStatus");
  if (isAuthenticated !== true) throw cli.notLoggedIn("and COPILOT_PROVIDER_BASE_URL is not set");
}

export async function startHost(options: CopilotOptions, context: HostContext): Promise<Host> {
  const cli = createCli(options);
  return cli.start(serverLaunch(cli), context, async (process) => {
    const server = new Server(process, cli.env(context.config.env));
    await connect(server);
    const state = { settings: await readSettings(server.call), loggedIn: hasCustomProvider(server.env) };
    return {
      pid: process.pid,
      exited: process.exited,
      services: hostServices(server, state),
      async open(config, engine) {
        const opening = planOpening(config, {
          env: server.env,
          args: options.args ?? [],
          settings: state.settings,
        });
        if (!state.loggedIn) await requireLogin(server, cli);
        state.loggedIn = true;
        const handler = new CopilotHandler(
          server,
          await sessionIdFor(server.call, config),
          config,
          opening,
          engine,
        );
        server.register(handler);
        try {
          await handler.open();
          return handler;
        } catch (error) {
          await handler.close();
          throw error;
        }
      },
      close: () => process.stop(EXIT_GRACE_MS),
    };
  });
}
