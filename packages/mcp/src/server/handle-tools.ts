import { messageOf, suggest, type ToolOutput, type ToolSpec } from "@agentyard/core/backend";
import type { Tool as McpTool, Server } from "@modelcontextprotocol/server";

export interface ToolSource {
  tools: readonly (ToolSpec & { readOnly?: boolean })[];
  /** May take any time. A throw becomes an error result. `signal` aborts when the caller has gone. */
  callTool(
    name: string,
    input: Record<string, unknown>,
    call: { signal: AbortSignal; meta: Record<string, unknown> },
  ): Promise<ToolOutput>;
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
      return { content: [{ type: "text", text: content }], isError };
    } catch (error) {
      return { content: [{ type: "text", text: messageOf(error) }], isError: true };
    }
  });
}
