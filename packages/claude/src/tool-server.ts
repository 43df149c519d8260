import { asRecord, asString, type EngineLink, type ToolSpec } from "@agentyard/core/backend";
import type { WireEvent } from "./wire.js";

const PROTOCOL_VERSION = "2025-11-25";
const METHOD_NOT_FOUND = -32_601;

function handshake(protocolVersion = PROTOCOL_VERSION): WireEvent {
  return { protocolVersion, capabilities: { tools: {} }, serverInfo: { name: "agentyard", version: "1" } };
}

function listing(tools: ToolSpec[]): WireEvent {
  return {
    tools: tools.map(({ name, description, inputSchema }) => ({
      name,
      description,
      inputSchema,
      // Without this the model sees a tool only after a ToolSearch call.
      _meta: { "anthropic/alwaysLoad": true },
    })),
  };
}

/** The server's handshake, sent ahead so that the CLI need not ask for it. */
export function toolManifest(tools: ToolSpec[]): WireEvent {
  return { initializeResult: handshake(), toolsListResult: listing(tools) };
}

/** Answers an `mcp_message` for the app's tools. A spare has no engine yet, and gets no calls. */
export async function answerMcp(
  request: WireEvent,
  tools: ToolSpec[],
  engine?: EngineLink,
): Promise<WireEvent> {
  const { id, method, params } = asRecord(request.message);
  const reply = (body: WireEvent): WireEvent => ({ mcp_response: { jsonrpc: "2.0", id: id ?? 0, ...body } });
  const { name, arguments: input, protocolVersion } = asRecord(params);
  if (id === undefined || method === "ping") return reply({ result: {} });
  if (method === "initialize") return reply({ result: handshake(asString(protocolVersion)) });
  if (method === "tools/list") return reply({ result: listing(tools) });
  if (method !== "tools/call" || !engine) {
    return reply({ error: { code: METHOD_NOT_FOUND, message: "Method not found" } });
  }
  const { content, isError } = await engine.callTool(asString(name) ?? "", input ?? {});
  return reply({ result: { content: [{ type: "text", text: content }], isError } });
}
