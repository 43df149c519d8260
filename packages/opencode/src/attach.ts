import {
  AgentyardError,
  abortable,
  asRecord,
  asString,
  deferred,
  defined,
  type HostContext,
  keepAlive,
  messageOf,
  type ProbeResult,
} from "@agentyard/core/backend";
import { type Address, Api } from "./api.js";
import { hasStatus } from "./errors.js";
import { SPEC } from "./launch.js";
import type { Server } from "./server.js";

const PROBE_MS = 10_000;
const PROBE_BYTES = 65_536;
const START_IT = "Start it with `opencode serve`, or correct `url`.";

/** Runs `start` on a server that is already running. Nothing here ever ends that server. */
export async function attach<T>(
  address: Address,
  context: HostContext,
  start: (server: Server) => Promise<T>,
): Promise<T> {
  if (Object.keys(context.config.env).length > 0) {
    throw new AgentyardError(
      "unsupported",
      "A running OpenCode server keeps its own environment. Remove the session's `env`, or the backend's `url`.",
    );
  }
  context.protect?.({ password: address.password });
  const api = await Api.connect(address, context.maxFrameBytes);
  const exited = deferred<Error>();
  const stop = async (): Promise<void> =>
    exited.resolve(new AgentyardError("cli_crashed", "The connection to OpenCode was closed."));
  try {
    return await abortable(
      start({ api, exited: exited.promise, fail: exited.resolve, stop }),
      context.signal,
    );
  } catch (error) {
    await stop();
    if (!AgentyardError.is(error, "cli_crashed")) throw error;
    throw new AgentyardError("cli_start_failed", `${messageOf(error)} ${START_IT}`);
  }
}

export async function probeAttached(address: Address): Promise<ProbeResult> {
  const known = { path: address.url, testedVersion: SPEC.testedVersion };
  const api = await Api.connect(address, PROBE_BYTES);
  try {
    const health = await keepAlive(
      api.call("GET", "/global/health", { signal: AbortSignal.timeout(PROBE_MS) }),
    );
    return defined({ ...known, installed: true, version: asString(asRecord(health).version) });
  } catch (error) {
    const refused = hasStatus(error, 401);
    return { ...known, installed: refused, loggedIn: false, fix: refused ? messageOf(error) : START_IT };
  } finally {
    api.close();
  }
}
