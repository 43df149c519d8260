import type { Tool } from "@agentyard/core";
import { callback, isRecord, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";

export interface McpResource {
  /** A URI, or an RFC 6570 template such as `notes://{id}`. */
  uri: string;
  name: string;
  description?: string;
  mimeType?: string;
  /** Gives text or bytes. A throw becomes an error for the client. */
  read(request: {
    uri: string;
    variables: Record<string, string | string[]>;
    signal: AbortSignal;
  }): string | Uint8Array | Promise<string | Uint8Array>;
}

export interface McpPromptMessage {
  role: "user" | "assistant";
  content: string;
}

export interface McpPrompt {
  name: string;
  description?: string;
  arguments?: { name: string; description?: string; required?: boolean }[];
  /** A string is one message from the user. A throw becomes an error for the client. */
  render(
    values: Record<string, string | undefined>,
  ): string | McpPromptMessage[] | Promise<string | McpPromptMessage[]>;
}

export interface McpServerDefinition {
  name: string;
  version?: string;
  /** Tells a client's model how to use this server. */
  instructions?: string;
  tools?: Tool[];
  /** Given to each tool's handler as `context`. */
  toolContext?: unknown;
  resources?: McpResource[];
  prompts?: McpPrompt[];
}

function uniqueBy<Item extends Record<string, unknown>>(item: z.ZodType<Item>, ...keys: string[]): z.ZodType {
  const distinct = (items: Item[]): boolean =>
    keys.every((key) => new Set(items.map((entry) => entry[key])).size === items.length);
  return z
    .array(item)
    .refine(distinct, `give each its own ${keys.join(" and ")}`)
    .optional();
}

const named = { name: z.string().min(1), description: z.string().optional() };
const isTool = (value: unknown): boolean => isRecord(value) && typeof value.execute === "function";

const schema = z.strictObject({
  name: named.name,
  version: z.string().optional(),
  instructions: z.string().optional(),
  tools: uniqueBy(z.custom<Record<string, unknown>>(isTool, "expected the result of tool()"), "name"),
  toolContext: z.unknown().optional(),
  resources: uniqueBy(
    z.strictObject({
      ...named,
      uri: z.string().regex(/^[a-z][a-z\d+.-]*:/i, "expected a URI with a scheme, as in notes://today"),
      mimeType: z.string().optional(),
      read: callback(),
    }),
    "name",
    "uri",
  ),
  prompts: uniqueBy(
    z.strictObject({
      ...named,
      arguments: uniqueBy(z.strictObject({ ...named, required: z.boolean().optional() }), "name"),
      render: callback(),
    }),
    "name",
  ),
});

export function checkDefinition(definition: McpServerDefinition, what: string): void {
  parseOptions(schema, definition, what);
}
