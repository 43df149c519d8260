import {
  asRecord,
  asString,
  type Cli,
  contentLength,
  defined,
  ignore,
  JsonRpcPeer,
  type ProbeResult,
  RpcError,
} from "@agentyard/core/backend";
import { createCli, SPEC, serverLaunch } from "./executable.js";
import type { CopilotOptions } from "./options.js";
import { hasCustomProvider } from "./provider.js";

const TIMEOUT = { timeoutMs: 30_000 };

/** Asks the server, because `copilot-runtime` has no `--version` and neither binary has a status command. */
async function askServer(cli: Cli): Promise<{ version?: string; loggedIn: boolean }> {
  const server = await cli.spawn(serverLaunch(cli));
  try {
    const peer = new JsonRpcPeer(server, contentLength, {
      onNotification: ignore,
      onRequest: (method) => Promise.reject(RpcError.methodNotFound(method)),
    });
    const { version } = asRecord(await peer.request("connect", {}, TIMEOUT));
    const loggedIn =
      hasCustomProvider(cli.env()) ||
      asRecord(await peer.request("auth.getStatus", {}, TIMEOUT)).isAuthenticated === true;
    return { version: asString(version), loggedIn };
  } finally {
    await server.stop();
  }
}

export async function probe(options: CopilotOptions): Promise<ProbeResult> {
  const cli = createCli(options);
  try {
    const path = cli.locate();
    const { version, loggedIn } = await askServer(cli);
    const { testedVersion, login } = SPEC;
    return defined({
      installed: true,
      path,
      version,
      testedVersion,
      loggedIn,
      fix: loggedIn ? undefined : login,
    });
  } catch {
    // Missing, or too old to serve: the common probe says which.
    return cli.probe();
  }
}
