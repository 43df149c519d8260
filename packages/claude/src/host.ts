import {
  AgentyardError,
  asRecords,
  asString,
  type Cli,
  type ConversationConfig,
  type Host,
  type HostContext,
  messageOf,
  suggest,
} from "@agentyard/core/backend";
import { accountOf, accountServices } from "./account.js";
import { ControlChannel } from "./control.js";
import { inheritsModel, returnToDefaultModel } from "./default-model.js";
import { conversationNotFound, meansUnknownConversation } from "./errors.js";
import { ClaudeHandler } from "./handler.js";
import { historyServices } from "./history.js";
import { initializeRequest, launchOf } from "./launch.js";
import { configFolder, userSettings } from "./settings.js";
import { answerMcp } from "./tool-server.js";
import type { WireEvent } from "./wire.js";

/** How long the CLI gets to stop its commands and save its transcript. */
const EXIT_GRACE_MS = 2000;

async function initialize(channel: ControlChannel, config: ConversationConfig): Promise<WireEvent> {
  const request = initializeRequest(config);
  const reply = await channel.request("initialize", request);
  const ignored =
    (reply.hooks_applied === false && "hooks") ||
    (request.settings && reply.settings_applied !== true && "settings") ||
    (request.mcpServers && reply.mcp_servers_applied !== true && "MCP servers");
  if (!ignored) return reply;
  throw new AgentyardError(
    "cli_incompatible",
    `Claude Code did not apply the session's ${ignored}. Check the backend's args, or upgrade: claude update`,
  );
}

/** Claude Code 2.1 runs its default agent, and says nothing, when it lacks the one asked for. */
function checkAgent(agent: string | undefined, initialized: WireEvent): void {
  const names = asRecords(initialized.agents).flatMap(({ name }) => asString(name) ?? []);
  if (!agent || names.includes(agent)) return;
  throw new AgentyardError(
    "invalid_options",
    `Claude Code has no agent "${agent}". ${suggest(agent, names)}`,
  );
}

function createHost(
  cli: Cli,
  channel: ControlChannel,
  initialized: WireEvent,
  started: ConversationConfig,
): Host {
  const folder = configFolder(cli.env(started.env));
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => {
    // Closing stdin alone lets a running turn, or a background agent, go on to its end.
    if (!closing) void channel.request("end_session");
    closing ??= channel.process.stop(EXIT_GRACE_MS);
    return closing;
  };
  return {
    pid: channel.process.pid,
    exited: channel.process.exited,
    services: {
      ...accountServices(cli, channel, initialized, started.env),
      history: historyServices(folder),
      persistConfig: userSettings(folder),
    },
    async open(config, engine) {
      if (!accountOf(initialized).loggedIn) throw cli.notLoggedIn();
      checkAgent(config.agent, initialized);
      const handler = new ClaudeHandler({ channel, config, engine, folder, close });
      await handler.restore();
      return handler;
    },
    close,
  };
}

/** Starts and initializes the CLI, so that opening the conversation costs no round trip. */
export async function startHost(cli: Cli, args: readonly string[], context: HostContext): Promise<Host> {
  const { config } = context;
  try {
    return await cli.start(launchOf(config, args), context, async (process) => {
      const channel = new ControlChannel(process, {
        onEvent() {},
        onRequest(request) {
          if (request.subtype === "mcp_message") return answerMcp(request, config.tools);
          throw new Error("No conversation is open.");
        },
      });
      const initialized = await initialize(channel, config);
      if (inheritsModel(config, cli.env(config.env), args)) await returnToDefaultModel(channel, initialized);
      return createHost(cli, channel, initialized, config);
    });
  } catch (error) {
    const { origin } = config;
    if (origin.type !== "new" && meansUnknownConversation(messageOf(error)))
      throw conversationNotFound(origin.id);
    throw error;
  }
}
