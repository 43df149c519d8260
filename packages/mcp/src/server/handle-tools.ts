import {
  isRecord,
  messageOf,
  suggest,
  type ToolOutput,
  type ToolSpec,
  tryParseJson,
} from "@agentyard/core/backend";
import type { CallToolResult, Tool as McpTool, Server } from "@modelcontextprotocol/server";

export interface ToolSource {
  tools: readonly (ToolSpec & { readOnly?: boolean })[];
  /** May take any time. A throw becomes an error result. `signal` aborts when the caller has gone. */
  callTool(
    name: string,
    input: Record<string, unknown>,
    call: { signal: AbortSignal; meta: Record<string, unknown> },
  ): Promise<ToolOutput>;
}

/** Gemini CLI 0.72 takes text that is JSON for the structured content, and then refuses any but an object. */
function resultOf({ content, isError }: ToolOutput): CallToolResult {
  const value = tryParseJson(content);
  const structured = value !== undefined && !isRecord(value) && { structuredContent: { result: value } };
  return { content: [{ type: "text", text: content }], isError, ...structured };
}

export function handleTools(server: Server, source: ToolSource): void {
  server.setRequestHandler("tools/list", () => ({
    tools: source.tools.map(({ name, description, inputSchema, readOnly }) => ({
      name,
      description,
      inputSchema: inputSchema as McpTool["inputSchema"],
      ...(readOnly && { annotations: { readOnlyHint: true } }),
    })),
  }));
  server.setRequestHandler("tools/call", async ({ params }, { mcpReq }) => {
    const names = source.tools.map(({ name }) => name);
    try {
      if (!names.includes(params.name)) {
        throw new Error(`Unknown tool "${params.name}". ${suggest(params.name, names)}`);
      }
      const call = { signal: mcpReq.signal, meta: params._meta ?? {} };
      const { content, isError } = await source.callTool(params.name, params.arguments ?? {}, call);
      return resultOf({ content, isError });
    } catch (error) {
      return resultOf({ content: messageOf(error), isError: true });
    }
  });
}
