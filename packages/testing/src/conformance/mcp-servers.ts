import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { McpServerConfig } from "@agentyard/core";
import { asRecord } from "@agentyard/core/backend";
import type { Rig } from "./rig.js";

function answer(
  { id, method, params }: Record<string, unknown>,
  tool: string,
  text: string,
): string | undefined {
  if (id === undefined) return undefined;
  const inputSchema = { type: "object", properties: {} };
  const results: Record<string, unknown> = {
    initialize: {
      protocolVersion: asRecord(params).protocolVersion,
      capabilities: { tools: {} },
      serverInfo: { name: tool, version: "1.0.0" },
    },
    ping: {},
    "tools/list": { tools: [{ name: tool, description: "Looks a word up.", inputSchema }] },
    "tools/call": { content: [{ type: "text", text }] },
  };
  const result = results[String(method)];
  const outcome = result ? { result } : { error: { code: -32601, message: "Method not found" } };
  return JSON.stringify({ jsonrpc: "2.0", id, ...outcome });
}

const STDIO_RELAY = `import { createInterface } from "node:readline";
const headers = { "x-word": process.env.SERVER_WORD + " from process " + process.pid + "." };
for await (const body of createInterface({ input: process.stdin })) {
  const reply = await (await fetch(process.argv[2], { method: "POST", headers, body })).text();
  if (reply) console.log(reply);
}
`;

/** A server with one tool, which gives `word` from its environment, and its pid. */
export async function stdioServer(rig: Rig, tool: string, word: string): Promise<McpServerConfig> {
  const { url } = await httpServer(rig, tool, word);
  const relay = rig.file("mcp-server", STDIO_RELAY, "mjs");
  return { command: process.execPath, args: [relay, url], env: { SERVER_WORD: word } };
}

/** A server on loopback with one tool, which gives `word` from the request's headers. */
export async function httpServer(
  rig: Rig,
  tool: string,
  word: string,
): Promise<Extract<McpServerConfig, { url: string }>> {
  const server = createServer((request, response) => {
    if (request.method !== "POST") return void response.writeHead(405).end();
    json(request).then(
      (body) => {
        const reply = answer(asRecord(body), tool, String(request.headers["x-word"]));
        response.writeHead(reply ? 200 : 202, { "content-type": "application/json" }).end(reply);
      },
      () => response.writeHead(400).end(),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  rig.defer(() => server.close().closeAllConnections());
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/mcp`,
    headers: { "x-word": word },
  };
}
