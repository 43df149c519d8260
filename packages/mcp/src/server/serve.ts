import { parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import { listen, MAX_MESSAGE_BYTES, newSecret } from "../http/listen.js";
import type { McpServerDefinition } from "./definition.js";
import { serverFactory } from "./server-factory.js";

export interface RunningMcpServer extends AsyncDisposable {
  close(): Promise<void>;
}

export interface RunningHttpServer extends RunningMcpServer {
  url: string;
  /** What a client must send. */
  headers: Record<string, string>;
}

export interface ServeHttpOptions {
  /** Default: 127.0.0.1. */
  host?: string;
  /** Default: a free one. */
  port?: number;
  /** Default: `/mcp`. */
  path?: string;
  /** The bearer token that clients must send. Default: a random one. `false` asks for none, on loopback only. */
  secret?: string | false;
  /** More names, without a port, that `Host` and `Origin` may have. */
  allowedHosts?: string[];
}

const httpSchema = z
  .strictObject({
    host: z.string().min(1).default("127.0.0.1"),
    port: z.int().min(0).max(65_535).default(0),
    path: z
      .string()
      .regex(/^\/[\w./~-]*$/, "expected a path such as /mcp")
      .default("/mcp"),
    secret: z.union([z.string().regex(/^[!-~]+$/, "use ASCII with no spaces"), z.literal(false)]).optional(),
    allowedHosts: z.array(z.string()).optional(),
  })
  .refine(({ host, secret }) => secret !== false || ["127.0.0.1", "::1", "localhost"].includes(host), {
    path: ["secret"],
    message: "a server that other machines can reach needs one",
  });

/** Serves on this process's stdin and stdout, until stdin ends. Nothing else may write to stdout. */
export async function serveStdio(definition: McpServerDefinition): Promise<RunningMcpServer> {
  const factory = await serverFactory(definition, "serveStdio()");
  const sdk = await import("@modelcontextprotocol/server/stdio");
  const transport = new sdk.StdioServerTransport(process.stdin, process.stdout, {
    maxBufferSize: MAX_MESSAGE_BYTES,
  });
  const handle = sdk.serveStdio(factory, { transport });
  const close = (): Promise<void> => handle.close();
  return { close, [Symbol.asyncDispose]: close };
}

/** Serves over Streamable HTTP. Like any server, it keeps the process alive until it is closed. */
export async function serveHttp(
  definition: McpServerDefinition,
  options: ServeHttpOptions = {},
): Promise<RunningHttpServer> {
  const { path, secret = newSecret(), ...address } = parseOptions(httpSchema, options, "serveHttp()");
  const server = await serverFactory(definition, "serveHttp()");
  const listener = await listen({ ...address, ref: true });
  const { url, headers } = listener.mount(path, { server, secret: secret || undefined });
  return { url, headers, close: listener.close, [Symbol.asyncDispose]: listener.close };
}
