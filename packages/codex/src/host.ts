import {
  AgentyardError,
  type Cli,
  type ConversationConfig,
  type EngineLink,
  type Handler,
  type Host,
  type HostContext,
  type JsonRpcPeer,
} from "@agentyard/core/backend";
import { isLoggedIn, startAppServer } from "./app-server.js";
import { startBridge } from "./gate/bridge.js";
import { HOOK_ARGS, trustHooks } from "./gate/hooks.js";
import { CodexHandler } from "./handler.js";
import type { CodexCliOptions } from "./options.js";
import { Router } from "./router.js";
import { hostServices } from "./services/host-services.js";

/** For Codex to write out its threads. */
const EXIT_GRACE_MS = 1000;

async function loggedIn(rpc: JsonRpcPeer): Promise<boolean> {
  // When Codex cannot tell, the turn will.
  return isLoggedIn(rpc).catch(() => true);
}

function namesOtherProvider({ provider, native }: ConversationConfig): boolean {
  return (provider ?? native.model_provider ?? "openai") !== "openai";
}

/** One `codex app-server`, which serves many conversations in any folders. */
export async function startHost(cli: Cli, options: CodexCliOptions, context: HostContext): Promise<Host> {
  const router = new Router();
  const bridge = await startBridge(context.maxFrameBytes);
  const started = startAppServer(cli, context, { args: HOOK_ARGS, listeners: router }, async (server) => {
    const [hookState, signedIn] = await Promise.all([trustHooks(server.rpc), loggedIn(server.rpc)]);
    return { ...server, hookState, signedIn };
  });
  const server = await started.catch((error: unknown) => {
    bridge.close();
    throw error;
  });
  const { child, rpc, hookState } = server;
  router.rpc = rpc;
  router.watch((method) => {
    if (method === "account/updated") server.signedIn = false;
  });
  const exited = child.exited.finally(bridge.close);

  async function open(config: ConversationConfig, engine: EngineLink): Promise<Handler> {
    if (!hookState) {
      throw new AgentyardError(
        "unsupported",
        "Codex will not run the hook through which Agentyard gates tool calls. Remove any hook settings from " +
          "the backend's args, or ask whoever manages this Codex to allow session hooks.",
      );
    }
    if (!server.signedIn && !namesOtherProvider(config)) {
      server.signedIn = await loggedIn(rpc);
      if (!server.signedIn) throw cli.notLoggedIn();
    }
    if (config.origin.type === "resume" && router.owns(config.origin.id)) {
      throw new AgentyardError(
        "session_busy",
        `Codex's conversation "${config.origin.id}" is open in another session. Close that one, or fork it.`,
      );
    }
    const shared = { rpc, router, bridge, hookState, sandbox: options.sandbox };
    const handler = new CodexHandler(shared, config, engine);
    try {
      await handler.load(config.origin);
      return handler;
    } catch (error) {
      await handler.close();
      throw error;
    }
  }

  return {
    pid: child.pid,
    exited,
    services: hostServices(rpc, router, exited),
    open,
    close: () => child.stop(EXIT_GRACE_MS).finally(bridge.close),
  };
}
