import type { Tool } from "@agentyard/core";
import { asRecord, parseOptions, type ToolOutput } from "@agentyard/core/backend";
import type { CallToolResult, ContentBlock, Tool as McpTool } from "@modelcontextprotocol/client";
import { z } from "zod";

export interface McpToolsOptions {
  /** Put before each name, to keep two servers' tools apart. */
  prefix?: string;
  /** Believe the server when it calls a tool read-only, so that the tool runs without asking. Default false. */
  trustReadOnly?: boolean;
}

const optionsSchema = z.strictObject({
  prefix: z
    .string()
    .regex(/^[\w-]{0,24}$/, "use up to 24 letters, digits, _ or -")
    .default(""),
  trustReadOnly: z.boolean().default(false),
});

const MAX_NAME_LENGTH = 48;

function textOf(block: ContentBlock): string {
  if (block.type === "text") return block.text;
  if (block.type === "resource_link") return `[${block.name}](${block.uri})`;
  if (block.type !== "resource") return `[${block.type} of type ${block.mimeType}, not shown]`;
  return "text" in block.resource
    ? block.resource.text
    : `[binary resource ${block.resource.uri}, not shown]`;
}

function outputOf({ content, structuredContent, isError }: CallToolResult): ToolOutput {
  const text = content.map(textOf).join("\n");
  return { content: text || (JSON.stringify(structuredContent) ?? ""), isError: isError === true };
}

/** MCP allows longer names, and more signs in them, than the agents do. */
function freeName(wanted: string, taken: Set<string>): string {
  const base = wanted.replace(/[^\w-]/g, "_");
  let name = base.slice(0, MAX_NAME_LENGTH);
  for (let count = 2; taken.has(name); count++) name = `${base.slice(0, MAX_NAME_LENGTH - 6)}_${count}`;
  taken.add(name);
  return name;
}

export function asTools(
  listed: readonly McpTool[],
  call: (name: string, input: Record<string, unknown>, signal: AbortSignal) => Promise<CallToolResult>,
  options: McpToolsOptions,
): Tool[] {
  const { prefix, trustReadOnly } = parseOptions(optionsSchema, options, "tools()");
  const taken = new Set<string>();
  return listed.map(
    ({ name, title, description, inputSchema: { $schema: _dialect, ...inputSchema }, annotations }) => ({
      name: freeName(prefix + name, taken),
      description: description ?? title ?? name,
      inputSchema,
      readOnly: trustReadOnly && annotations?.readOnlyHint === true,
      // The server checks the input against its own schema.
      execute: async (input, { signal }) => outputOf(await call(name, asRecord(input), signal)),
    }),
  );
}
