import {
  AgentyardError,
  type Cli,
  type CliProcess,
  createPrivateFolder,
  type HostContext,
  ignore,
  JsonRpcPeer,
  jsonLines,
  type ProbeResult,
  RpcError,
  type RpcListeners,
  sleep,
} from "@agentyard/core/backend";
import { nativeBinary } from "./launch.js";
import { call } from "./wire.js";

export interface AppServer {
  child: CliProcess;
  rpc: JsonRpcPeer;
}

/** Codex 0.177 exits when it loses a race to create or migrate the databases of a new home. */
const LOST_RACE = /database is locked|failed to initialize.{0,40}(?:sqlite|state)/i;
const START_ATTEMPTS = 6;
const INSPECT_TIMEOUT_MS = 30_000;
const INSPECT_FRAME_BYTES = 64 * 1024 * 1024;
const INITIALIZE = {
  clientInfo: { name: "agentyard", title: "Agentyard", version: "0.1.0" },
  capabilities: { experimentalApi: true },
};
const DEAF: RpcListeners = {
  onNotification: ignore,
  onRequest: (method) => Promise.reject(RpcError.methodNotFound(method)),
};

/** Keeps calls to the gate on loopback when the user has a proxy. */
function proxyExemption(env: Record<string, string>): Record<string, string> | undefined {
  if (!Object.keys(env).some((name) => /^(?:https?|all)_proxy$/i.test(name))) return undefined;
  const hosts = [env.NO_PROXY ?? env.no_proxy, "127.0.0.1"].filter(Boolean).join();
  return { NO_PROXY: hosts, no_proxy: hosts };
}

/** Starts `codex app-server`, and runs `setUp` as part of the handshake. */
export async function startAppServer<T>(
  cli: Cli,
  context: HostContext,
  { args = [], listeners = DEAF }: { args?: string[]; listeners?: RpcListeners },
  setUp: (server: AppServer) => Promise<T>,
): Promise<T> {
  const launch = {
    file: nativeBinary(cli.locate()),
    args: ["app-server", ...args],
    env: proxyExemption(cli.env(context.config.env)),
  };
  for (let attempt = 1; ; attempt++) {
    // The server is shared, so no session's folder may lend it settings. Its own folder must also be
    // harmless to write in: Codex 0.177 takes it as the workspace of `command/exec`.
    const cwd = await createPrivateFolder();
    try {
      return await cli.start({ ...launch, cwd, removeAfter: [cwd] }, context, async (child) => {
        const rpc = new JsonRpcPeer(child, jsonLines, listeners);
        await rpc.request("initialize", INITIALIZE, { timeoutMs: Number.POSITIVE_INFINITY });
        rpc.notify("initialized");
        return setUp({ child, rpc });
      });
    } catch (error) {
      const raced = AgentyardError.is(error, "cli_start_failed") && LOST_RACE.test(error.message);
      if (!raced || attempt === START_ATTEMPTS) throw error;
      await sleep(attempt * (50 + Math.random() * 150), context.signal);
    }
  }
}

/** Puts a question to an app-server that lives only for it. */
export async function inspect<T>(
  cli: Cli,
  env: Record<string, string | undefined>,
  question: (rpc: JsonRpcPeer) => Promise<T>,
  signal = AbortSignal.timeout(INSPECT_TIMEOUT_MS),
): Promise<T> {
  const gate = { gateReads: false, answersQuestions: false };
  const config = {
    origin: { type: "new" } as const,
    cwd: "",
    tools: [],
    mcpServers: {},
    native: {},
    env,
    ...gate,
  };
  const context = { config, signal, maxFrameBytes: INSPECT_FRAME_BYTES };
  const { child, answer } = await startAppServer(cli, context, {}, async ({ child, rpc }) => ({
    child,
    answer: await question(rpc),
  }));
  await child.stop();
  return answer;
}

/**
 * A provider with credentials of its own needs no login, which `codex login status` does not know. And
 * `account/read` would call OpenAI's servers.
 */
export async function isLoggedIn(rpc: JsonRpcPeer): Promise<boolean> {
  const status = await call(rpc, "getAuthStatus", { includeToken: false, refreshToken: false });
  return status.authMethod != null || status.requiresOpenaiAuth !== true;
}

export function probe(cli: Cli, apiKey?: string): Promise<ProbeResult> {
  return cli.probe(async () => Boolean(apiKey) || inspect(cli, {}, isLoggedIn));
}
