import { randomUUID } from "node:crypto";
import {
  AgentyardError,
  asNumber,
  asRecord,
  asRecords,
  asString,
  asStrings,
  type BackendCommand,
  defined,
  type HandlerServices,
  ignore,
  isRecord,
  type McpServerStatus,
  settlesWithin,
  suggest,
} from "@agentyard/core/backend";
import { Catalog } from "./catalog.js";
import { NATIVE_KEYS } from "./native-config.js";
import type { Opening } from "./open.js";
import type { Server } from "./server.js";
import { type Call, NO_TIMEOUT } from "./wire.js";

const MODES = ["interactive", "plan"];
const CANCEL_AGAIN_MS = 100;
const MCP_STATUS = new Map<unknown, McpServerStatus["status"]>([
  ["connected", "connected"],
  ["pending", "pending"],
  ["disabled", "disabled"],
  ["stopped", "disabled"],
]);

async function mcpStatus(call: Call, server: Server): Promise<McpServerStatus[]> {
  return asRecords((await call("session.mcp.list")).servers).map(({ name, status, error }) => {
    const reason = asString(error) ?? (status === "needs-auth" ? "The server needs a login." : undefined);
    return defined({
      name: asString(name) ?? "",
      status: MCP_STATUS.get(status) ?? "failed",
      error: reason && server.redact(reason),
    });
  });
}

function exec(call: Call, command: string): BackendCommand {
  const requestId = randomUUID();
  const result = call("session.shell.executeUserRequested", { requestId, command }, NO_TIMEOUT).then(
    (reply) => ({
      exitCode: asNumber(reply.exitCode),
      output: asString(reply.output) || (asString(reply.error) ?? ""),
    }),
  );
  result.catch(ignore);
  return {
    result,
    async stop() {
      // A cancel that overtakes its command finds nothing to stop.
      while ((await call("session.shell.cancelUserRequested", { requestId })).cancelled !== true) {
        if (await settlesWithin(result, CANCEL_AGAIN_MS)) return;
      }
      await result;
    },
  };
}

/** `call` is bound to the session. */
export function handlerServices(
  call: Call,
  server: Server,
  sessionId: string,
  opening: Opening,
): HandlerServices {
  const catalog = new Catalog(call, asStrings(opening.params.excludedTools));
  return {
    raw(method, params) {
      const bound = method.startsWith("session.") && (params === undefined || isRecord(params));
      return server.request(method, bound ? { sessionId, ...asRecord(params) } : (params ?? {}));
    },
    mcpStatus: () => mcpStatus(call, server),
    async stopTask(id) {
      if ((await call("session.tasks.cancel", { id })).cancelled === true) return;
      if (asRecords((await call("session.tasks.list")).tasks).some((task) => task.id === id)) return;
      throw new AgentyardError(
        "invalid_options",
        `No task "${id}" is running. Take the id from a task_started message.`,
      );
    },
    nativeConfig: async () => structuredClone([...NATIVE_KEYS]),
    catalog: () => catalog.list(),
    catalogToggle: (kind, name, enabled) => catalog.toggle(kind, name, enabled),
    collaborationModes: {
      list: async () => [...MODES],
      async set(mode) {
        if (!MODES.includes(mode)) {
          throw new AgentyardError("invalid_options", `Unknown mode "${mode}". ${suggest(mode, MODES)}`);
        }
        await call("session.mode.set", { mode });
      },
    },
    exec: async (command) => exec(call, command),
  };
}
