import { AgentyardError, keepAlive } from "@agentyard/core/backend";
import { listen, newSecret } from "./http/listen.js";
import { IDENTITY } from "./identity.js";
import { handleTools, type ToolSource } from "./server/handle-tools.js";

export interface BridgeRegistration {
  url: string;
  /** Holds the secret. Give it to the agent with `url`, and never on a command line. */
  headers: Record<string, string>;
  /** Revokes the secret, and drops the calls that are still open. */
  close(): void;
}

/** Lets a CLI that knows only MCP call tools in this process. It never keeps the app alive. */
export interface Bridge extends AsyncDisposable {
  /** Serves one session's tools, at an address and under a secret of their own. */
  register(source: ToolSource): BridgeRegistration;
  close(): Promise<void>;
}

export async function createBridge(): Promise<Bridge> {
  const [{ Server }, listener] = await Promise.all([
    import("@modelcontextprotocol/server"),
    listen({ host: "127.0.0.1", port: 0, ref: false }),
  ]);
  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= keepAlive(listener.close()));
  return {
    register(source) {
      if (closed) throw new AgentyardError("bridge_closed", "This bridge is closed. Create another.");
      return listener.mount(`/mcp/${crypto.randomUUID()}`, {
        secret: newSecret(),
        server() {
          const server = new Server(IDENTITY, { capabilities: { tools: {} } });
          handleTools(server, source);
          return server;
        },
      });
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
