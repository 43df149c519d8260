import {
  type ConversationConfig,
  type EngineLink,
  ignore,
  type McpServerConfig,
  type ToolCall,
} from "@agentyard/core/backend";
import type { Bridge } from "@agentyard/mcp";
import { notOffered } from "./errors.js";
import type { AgentFeatures } from "./wire.js";

const TOOL_SERVER = "agentyard";

/** One conversation's MCP servers, with the one that serves its in-process tools. */
export interface Servers {
  all: Record<string, McpServerConfig>;
  /** Whether this is a call of an in-process tool, which the engine gates and reports itself. */
  isOwn(call: ToolCall): boolean;
  close(): void;
}

/** A host's way to in-process tools. The bridge is loaded when a session first has some. */
export class ToolBridge {
  #bridge: Promise<Bridge> | undefined;

  async serve({ tools, mcpServers }: ConversationConfig, engine: EngineLink): Promise<Servers> {
    if (tools.length === 0) return { all: mcpServers, isOwn: () => false, close: ignore };
    this.#bridge ??= import("@agentyard/mcp").then(({ createBridge }) => createBridge());
    const { url, headers, close } = (await this.#bridge).register({
      tools,
      callTool: (name, input) => engine.callTool(name, input),
    });
    let server = TOOL_SERVER;
    while (Object.hasOwn(mcpServers, server)) server += "0";
    // Each agent has its own way to join a server's name to a tool's.
    const names = new Set(
      tools.flatMap(({ name }) => [
        ...["_", "-", ".", "/", ": "].map((joint) => server + joint + name),
        `mcp__${server}__${name}`,
        `mcp_${server}_${name}`,
        `${name} (${server} MCP Server)`,
      ]),
    );
    return {
      all: { ...mcpServers, [server]: { url, headers } },
      // The kind matters: a command's title is the model's to choose.
      isOwn: (call) => call.kind === "other" && names.has(call.toolName),
      close,
    };
  }

  async close(): Promise<void> {
    await this.#bridge?.then((bridge) => bridge.close(), ignore);
  }
}

function pairs(values: Record<string, string> = {}): { name: string; value: string }[] {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

/** The `mcpServers` of `session/new`. */
export function wireServers(servers: Record<string, McpServerConfig>, features: AgentFeatures): object[] {
  return Object.entries(servers).map(([name, server]) => {
    if ("command" in server) {
      return { name, command: server.command, args: server.args ?? [], env: pairs(server.env) };
    }
    if (!features.httpMcp) throw notOffered("MCP over HTTP, which `tools` and servers with a `url` need");
    return { type: "http", name, url: server.url, headers: pairs(server.headers) };
  });
}
