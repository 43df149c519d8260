import { AgentyardError, messageOf, runTool } from "@agentyard/core/backend";
import type { McpServer, ReadResourceResult } from "@modelcontextprotocol/server";
import { z } from "zod";
import { IDENTITY } from "../identity.js";
import { checkDefinition, type McpPrompt, type McpResource, type McpServerDefinition } from "./definition.js";
import { handleTools } from "./handle-tools.js";

const TOOL_TIMEOUT_MS = 600_000;

async function read(
  resource: McpResource,
  request: Parameters<McpResource["read"]>[0],
): Promise<ReadResourceResult> {
  const value = await resource.read(request);
  const body = typeof value === "string" ? { text: value } : { blob: Buffer.from(value).toString("base64") };
  return { contents: [{ uri: request.uri, mimeType: resource.mimeType, ...body }] };
}

function addPrompt(server: McpServer, prompt: McpPrompt): void {
  const fields = (prompt.arguments ?? []).map(({ name, description, required }) => {
    const field = required ? z.string() : z.string().optional();
    return [name, description ? field.describe(description) : field] as const;
  });
  const argsSchema = z.object(Object.fromEntries(fields));
  server.registerPrompt(prompt.name, { description: prompt.description, argsSchema }, async (values) => {
    const rendered = await prompt.render(values);
    const messages = typeof rendered === "string" ? [{ role: "user" as const, content: rendered }] : rendered;
    return {
      messages: messages.map(({ role, content }) => ({ role, content: { type: "text", text: content } })),
    };
  });
}

/** The SDK wants a new server for each stdio connection and each HTTP request. */
export async function serverFactory(definition: McpServerDefinition, what: string): Promise<() => McpServer> {
  checkDefinition(definition, what);
  const sdk = await import("@modelcontextprotocol/server");
  const { name, version = IDENTITY.version, instructions, tools = [], toolContext } = definition;

  function addResource(server: McpServer, resource: McpResource): void {
    const metadata = { description: resource.description, mimeType: resource.mimeType };
    if (resource.uri.includes("{")) {
      const template = new sdk.ResourceTemplate(resource.uri, { list: undefined });
      server.registerResource(resource.name, template, metadata, (uri, variables, { mcpReq }) =>
        read(resource, { uri: uri.href, variables, signal: mcpReq.signal }),
      );
    } else {
      server.registerResource(resource.name, new URL(resource.uri).href, metadata, (uri, { mcpReq }) =>
        read(resource, { uri: uri.href, variables: {}, signal: mcpReq.signal }),
      );
    }
  }

  function create(): McpServer {
    const server = new sdk.McpServer({ name, version }, { instructions });
    for (const resource of definition.resources ?? []) addResource(server, resource);
    for (const prompt of definition.prompts ?? []) addPrompt(server, prompt);
    server.server.registerCapabilities({ tools: {} });
    handleTools(server.server, {
      tools,
      callTool: (called, input, { signal }) =>
        runTool(tools.find((tool) => tool.name === called) as (typeof tools)[number], input, {
          toolUseId: crypto.randomUUID(),
          timeoutMs: TOOL_TIMEOUT_MS,
          context: toolContext,
          signal,
        }),
    });
    return server;
  }

  try {
    // A malformed URI or template shows now, and not at a client's first request.
    create();
  } catch (cause) {
    throw new AgentyardError("invalid_options", `Invalid options for ${what}: ${messageOf(cause)}`, {
      cause,
    });
  }
  return create;
}
