import { type Cli, type Host, type HostContext, type Launch, RpcError, sleep } from "@agentyard/core/backend";
import { Connection } from "./connection.js";
import type { AcpDialect } from "./dialect.js";
import { sessionNotFound } from "./errors.js";
import { AcpHandler, type HandlerParts } from "./handler.js";
import { ToolBridge, wireServers } from "./servers.js";
import { hostServices } from "./services.js";

const EXIT_GRACE_MS = 1000;
const RECONNECT_TIMEOUT_MS = 120_000;
const REPLAY_QUIET_MS = 250;
const MAX_REPLAY_WAITS = 40;

async function load(handler: AcpHandler, connection: Connection, params: object): Promise<void> {
  const sessionId = handler.nativeId;
  const method = connection.features.resume ? "session/resume" : "session/load";
  const replay = { updates: 0 };
  handler.replay = replay;
  try {
    handler.selectors.learn(await connection.request(method, { sessionId, ...params }));
  } catch (error) {
    // Agents have no common error for an unknown id.
    throw error instanceof RpcError ? sessionNotFound(sessionId, error.message) : error;
  }
  // History should come before the reply. From an agent that sends it after, only silence marks its end.
  if (method === "session/load" && replay.updates === 0) {
    for (let seen = -1, waits = 0; seen !== replay.updates && waits < MAX_REPLAY_WAITS; waits++) {
      seen = replay.updates;
      await sleep(REPLAY_QUIET_MS);
    }
  }
  handler.replay = undefined;
}

async function open(parts: HandlerParts): Promise<AcpHandler> {
  const { connection, dialect, config, servers } = parts;
  const { features } = connection;
  const { origin, cwd } = config;
  let handler: AcpHandler | undefined;
  try {
    const params = { cwd, mcpServers: connection.extension.open ? [] : wireServers(servers.all, features) };
    if (origin.type === "new") {
      handler = await connection.create(params, (sessionId, reply) => {
        const created = new AcpHandler(sessionId, parts);
        created.selectors.learn(reply);
        return created;
      });
    } else {
      if (origin.type === "fork") throw sessionNotFound(origin.id, "it cannot fork at a given turn");
      if (!features.load && !features.resume) throw sessionNotFound(origin.id, "it keeps no sessions");
      if (dialect.isSessionId?.(origin.id) === false) throw sessionNotFound(origin.id, "that is not an id");
      handler = new AcpHandler(origin.id, parts);
      await load(handler, connection, params);
    }
    await handler.setUp();
    return handler;
  } catch (error) {
    await handler?.close();
    servers.close();
    throw error;
  }
}

/** Starts an ACP agent: the `startHost` of a backend that is built on this one. */
export async function startAcpHost(
  cli: Cli,
  launch: Launch,
  context: HostContext,
  dialect: AcpDialect = {},
): Promise<Host> {
  const connection = await Connection.start(cli, launch, context, dialect);
  // The launch's folders are the first process's to remove.
  const again = { ...launch, removeAfter: [] };
  const connectAgain = (): Promise<Connection> =>
    Connection.start(cli, again, { ...context, signal: AbortSignal.timeout(RECONNECT_TIMEOUT_MS) }, dialect);
  const { process } = connection;
  const bridge = new ToolBridge();
  const exited = process.exited.then(async (reason) => {
    await bridge.close();
    return reason;
  });
  return {
    pid: process.pid,
    exited,
    lacks: connection.extension.lacks,
    services: hostServices(connection, connectAgain),
    open: async (config, engine) =>
      open({ connection, dialect, config, engine, servers: await bridge.serve(config, engine) }),
    async close() {
      await process.stop(EXIT_GRACE_MS);
      await exited;
    },
  };
}
