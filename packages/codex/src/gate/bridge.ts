import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { asRecord, type ToolOutput, type ToolSpec, tryParseJson } from "@agentyard/core/backend";
import { text, type Wire } from "../wire.js";

/** The MCP server's name in Codex's config. */
export const BRIDGE_NAME = "agentyard";

export interface BridgeClient {
  tools: ToolSpec[];
  /** Gets the hooks' calls too. Their names are not listed, so the model cannot make them. */
  call(name: string, input: unknown, threadId: string): Promise<ToolOutput>;
}

export interface Bridge {
  /** Serves one conversation, under a secret of its own. */
  register(client: BridgeClient): { url: string; authorization: string; close(): void };
  close(): void;
}

async function answer(client: BridgeClient, method: unknown, params: Wire): Promise<Wire> {
  switch (method) {
    case "initialize": {
      const serverInfo = { name: BRIDGE_NAME, version: "0.1.0" };
      return { result: { protocolVersion: "2025-06-18", capabilities: { tools: {} }, serverInfo } };
    }
    case "ping":
      return { result: {} };
    case "tools/list":
      return { result: { tools: client.tools } };
    case "resources/list":
      return { result: { resources: [] } };
    case "resources/templates/list":
      return { result: { resourceTemplates: [] } };
    case "tools/call": {
      const threadId = text(asRecord(params._meta).threadId);
      const { content, isError } = await client.call(text(params.name), params.arguments ?? {}, threadId);
      return { result: { content: [{ type: "text", text: content }], isError } };
    }
    default:
      return { error: { code: -32601, message: "Method not found" } };
  }
}

async function readBody(request: IncomingMessage, maxBytes: number): Promise<Wire> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError("The request is too large.");
    chunks.push(chunk);
  }
  return asRecord(tryParseJson(Buffer.concat(chunks).toString()));
}

/**
 * The MCP server on loopback through which Codex reaches the gate and in-process tools. It speaks only
 * what Codex sends: every start needs it, and the MCP SDK takes longer to load than Codex takes to start.
 */
export async function startBridge(maxBodyBytes: number): Promise<Bridge> {
  const clients = new Map<string | undefined, BridgeClient>();

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (request.method !== "POST") return response.writeHead(405).end();
    const client = clients.get(request.headers.authorization);
    if (!client || request.headers.origin !== undefined) return response.writeHead(403).end();
    const { id, method, params } = await readBody(request, maxBodyBytes);
    if (id == null) return response.writeHead(202).end();
    const reply = JSON.stringify({ jsonrpc: "2.0", id, ...(await answer(client, method, asRecord(params))) });
    return response.setHeader("content-type", "application/json").end(reply);
  }

  // Closing an idle connection could race with its reuse, which would block a call for no reason.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    serve(request, response).catch(() => response.destroy());
  });
  server.on("connection", (socket) => socket.unref());
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref().on("error", () => server.closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/mcp`;
  return {
    register(client) {
      const authorization = `Bearer ${randomBytes(32).toString("base64url")}`;
      clients.set(authorization, client);
      return { url, authorization, close: () => clients.delete(authorization) };
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
