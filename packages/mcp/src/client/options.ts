import { abortSignal, callback, duration, isRecord, parseOptions } from "@agentyard/core/backend";
import type { CreateMessageRequestParams, CreateMessageResult } from "@modelcontextprotocol/client";
import { z } from "zod";

export interface StdioTarget {
  command: string;
  args?: string[];
  /** Added to a few harmless variables of the app, such as PATH and HOME. The rest are not passed on. */
  env?: Record<string, string>;
  cwd?: string;
}

export interface HttpTarget {
  url: string;
  headers?: Record<string, string>;
}

/** A folder's path, or a `file:` URI with a name. */
export type McpRoot = string | { uri: string; name?: string };

/** Answers a server that wants a model's reply. A string is the reply's text. A throw declines. */
export type SamplingHandler = (
  request: CreateMessageRequestParams,
  context: { signal: AbortSignal },
) => string | CreateMessageResult | Promise<string | CreateMessageResult>;

export type ConnectMcpOptions = (StdioTarget | HttpTarget) & {
  /** The folders that the server may work in. */
  roots?: McpRoot[];
  onSampling?: SamplingHandler;
  /** For connecting and for each request. Progress starts it anew. Default 60,000. */
  timeoutMs?: number;
  /** Aborts connecting. */
  signal?: AbortSignal;
};

export const rootsSchema = z.array(
  z.union([
    z.string().min(1),
    z.strictObject({ uri: z.string().startsWith("file://"), name: z.string().optional() }),
  ]),
);

const strings = z.record(z.string(), z.string()).optional();
const shared = {
  roots: rootsSchema.optional(),
  onSampling: callback().optional(),
  timeoutMs: duration.optional(),
  signal: abortSignal.optional(),
};
const httpSchema = z.strictObject({ url: z.url({ protocol: /^https?$/ }), headers: strings, ...shared });
const stdioSchema = z.strictObject({
  command: z.string("pass a command, or else a url").min(1),
  args: z.array(z.string()).optional(),
  env: strings,
  cwd: z.string().optional(),
  ...shared,
});

export function checkConnectOptions(options: ConnectMcpOptions): void {
  parseOptions(isRecord(options) && "url" in options ? httpSchema : stdioSchema, options, "connectMcp()");
}
