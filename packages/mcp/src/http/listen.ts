import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { AgentyardError, messageOf } from "@agentyard/core/backend";
import type { McpServerFactory } from "@modelcontextprotocol/server";

export const MAX_MESSAGE_BYTES = 32 * 1024 * 1024;

interface Endpoint {
  /** The bearer token that a request must carry. Absent: none is asked for. */
  secret?: string;
  server: McpServerFactory;
}

export interface ListenOptions {
  host: string;
  port: number;
  /** Names, without a port, that `Host` and `Origin` may have besides those of loopback. */
  allowedHosts?: readonly string[];
  /** Whether the listener keeps the app alive. */
  ref: boolean;
}

export interface Listener {
  /** Serves `endpoint` at `path` until `close`, which also drops its open requests. */
  mount(path: string, endpoint: Endpoint): { url: string; headers: Record<string, string>; close(): void };
  close(): Promise<void>;
}

type Route = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export function newSecret(): string {
  return Buffer.from(crypto.getRandomValues(new Uint8Array(32))).toString("base64url");
}

function refuse(response: ServerResponse, status: number, message: string): void {
  response.writeHead(status, { "content-type": "application/json", connection: "close" });
  response.end(JSON.stringify({ jsonrpc: "2.0", id: null, error: { code: -32000, message } }));
}

/** Streamable HTTP for clients of every protocol revision, safe from DNS rebinding and from web pages. */
export async function listen({ host, port, allowedHosts = [], ref }: ListenOptions): Promise<Listener> {
  const [sdk, { toNodeHandler }, { createHash, timingSafeEqual }] = await Promise.all([
    import("@modelcontextprotocol/server"),
    import("@modelcontextprotocol/node"),
    import("node:crypto"),
  ]);
  const hostname = host.includes(":") ? `[${host}]` : host;
  const names = [...sdk.localhostAllowedHostnames(), hostname, ...allowedHosts].map((name) =>
    name.toLowerCase(),
  );
  const routes = new Map<string, Route>();
  // Digests have one length, so the comparison does not show even that of the secret.
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

  const server = createServer((request, response) => {
    const { host: asked, origin } = request.headers;
    if (!sdk.validateHostHeader(asked, names).ok || !sdk.validateOriginHeader(origin, names).ok) {
      return refuse(response, 403, "This Host or Origin is not allowed.");
    }
    const route = routes.get(request.url?.split("?")[0] ?? "");
    if (!route) return refuse(response, 404, "No MCP server is at this address.");
    route(request, response).catch(() => response.destroy());
  });
  // A client that reuses a connection just as Node retires it would lose a call.
  server.keepAliveTimeout = 0;
  if (!ref) server.on("connection", (socket) => socket.unref());
  await new Promise<void>((resolve, reject) => {
    server.on("error", (cause) => {
      const advice = `Cannot listen on ${hostname}:${port} (${messageOf(cause)}). Choose another host or port.`;
      reject(new AgentyardError("listen_failed", advice, { cause }));
    });
    server.listen(port, host, resolve);
  });
  if (!ref) server.unref();
  const base = `http://${hostname}:${(server.address() as AddressInfo).port}`;

  return {
    mount(path, { secret, server: factory }) {
      const limit = { maxRequestBodySize: MAX_MESSAGE_BYTES };
      // An event stream carries keep-alive comments, so no client gives up on a long call as silent.
      const serve = toNodeHandler(sdk.createMcpHandler(factory, { ...limit, responseMode: "sse" }), limit);
      const headers: Record<string, string> = secret ? { Authorization: `Bearer ${secret}` } : {};
      const expected = headers.Authorization && digest(headers.Authorization);
      const open = new Set<ServerResponse>();
      routes.set(path, async (request, response) => {
        if (expected && !timingSafeEqual(expected, digest(request.headers.authorization ?? ""))) {
          return refuse(response, 401, "Send this server's secret as `Authorization: Bearer SECRET`.");
        }
        open.add(response);
        response.once("close", () => open.delete(response));
        await serve(request, response);
      });
      return {
        url: base + path,
        headers,
        close() {
          routes.delete(path);
          for (const response of open) response.destroy();
        },
      };
    },
    close() {
      routes.clear();
      return new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      });
    },
  };
}
