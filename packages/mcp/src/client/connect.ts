import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Tool } from "@agentyard/core";
import {
  AgentyardError,
  ignore,
  keepAlive,
  messageOf,
  parseOptions,
  settlesWithin,
  traced,
} from "@agentyard/core/backend";
import type * as sdk from "@modelcontextprotocol/client";
import { IDENTITY } from "../identity.js";
import { asTools, type McpToolsOptions } from "./as-tools.js";
import { ChildTransport } from "./child-transport.js";
import { httpTransport } from "./http-transport.js";
import { type ConnectMcpOptions, checkConnectOptions, type McpRoot, rootsSchema } from "./options.js";

export interface McpCallOptions {
  signal?: AbortSignal;
  timeoutMs?: number;
  onProgress?(progress: sdk.Progress): void;
}

/** A connection to one MCP server. While idle, it does not keep the app alive. */
export interface McpConnection extends AsyncDisposable {
  readonly server: { name?: string; version?: string; instructions?: string };
  /** The server's present tools, for a session or for `runTools`. */
  tools(options?: McpToolsOptions): Promise<Tool[]>;
  listTools(): Promise<sdk.Tool[]>;
  /** Gives the whole result, images included. */
  callTool(
    name: string,
    input?: Record<string, unknown>,
    options?: McpCallOptions,
  ): Promise<sdk.CallToolResult>;
  listResources(): Promise<sdk.Resource[]>;
  listResourceTemplates(): Promise<sdk.ResourceTemplateType[]>;
  readResource(uri: string): Promise<sdk.ReadResourceResult["contents"]>;
  listPrompts(): Promise<sdk.Prompt[]>;
  getPrompt(name: string, values?: Record<string, string>): Promise<sdk.GetPromptResult>;
  /** Replaces the roots, and tells the server. Only for a connection made with `roots`. */
  setRoots(roots: McpRoot[]): Promise<void>;
  close(): Promise<void>;
}

/** The SDK hands its timeout to `setTimeout`, which fires at once for a longer one. */
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

function toRoot(root: McpRoot): sdk.Root {
  return typeof root === "string" ? { uri: pathToFileURL(root).href, name: basename(resolve(root)) } : root;
}

/** Connects to a server by its `command` (stdio) or its `url` (Streamable HTTP). */
export async function connectMcp(options: ConnectMcpOptions): Promise<McpConnection> {
  checkConnectOptions(options);
  const { Client, SdkErrorCode } = await import("@modelcontextprotocol/client");
  const { onSampling, timeoutMs = 60_000 } = options;
  const overHttp = "url" in options;
  const label = `MCP server ${overHttp ? new URL(options.url).origin : options.command}`;
  const transport = overHttp ? await httpTransport(options) : new ChildTransport(options);
  let roots = options.roots?.map(toRoot);
  let closed: Promise<void> | undefined;

  const client = new Client(IDENTITY, {
    capabilities: { ...(roots && { roots: { listChanged: true } }), ...(onSampling && { sampling: {} }) },
    // Some stdio servers exit on the probe for a newer revision.
    versionNegotiation: { mode: overHttp ? "auto" : "legacy" },
    logger: { warn: ignore },
  });
  if (roots) client.setRequestHandler("roots/list", () => ({ roots: roots ?? [] }));
  if (onSampling) {
    client.setRequestHandler("sampling/createMessage", async ({ params }, { mcpReq }) => {
      const reply = await onSampling(params, { signal: mcpReq.signal });
      if (typeof reply !== "string") return reply;
      return {
        role: "assistant",
        model: "unknown",
        stopReason: "endTurn",
        content: { type: "text", text: reply },
      };
    });
  }

  function failure(action: string, cause: unknown, signal: AbortSignal | undefined): AgentyardError {
    const fail = (code: string, why: string): AgentyardError =>
      new AgentyardError(code, `${label}: ${action} failed. ${why}`, { cause });
    if (signal?.aborted) return fail("aborted", "It was aborted.");
    if (closed) return fail("mcp_closed", "The connection is closed. Call connectMcp() again.");
    if ((cause as { code?: unknown }).code === SdkErrorCode.RequestTimeout) {
      return fail("request_timeout", "No answer came in time. Raise timeoutMs if that is expected.");
    }
    const ending = transport instanceof ChildTransport ? transport.ending : undefined;
    if (action === "connect") return fail("mcp_connect_failed", ending ?? messageOf(cause));
    return ending ? fail("mcp_closed", ending) : fail("mcp_request_failed", messageOf(cause));
  }

  function ask<T>(
    action: string,
    send: (options: sdk.RequestOptions) => Promise<T>,
    call: McpCallOptions = {},
  ): Promise<T> {
    const timeout = Math.min(call.timeoutMs ?? timeoutMs, LONGEST_TIMEOUT_MS);
    return traced("mcp.request", { server: label, action }, async () => {
      try {
        if (closed) throw new Error("closed");
        return await keepAlive(send({ signal: call.signal, timeout, resetTimeoutOnProgress: true }));
      } catch (cause) {
        throw failure(action, cause, call.signal);
      }
    });
  }

  async function disconnect(): Promise<void> {
    if ("terminateSession" in transport) await settlesWithin(transport.terminateSession(), 2000);
    await client.close().catch(ignore);
    await transport.close().catch(ignore);
  }
  const close = (): Promise<void> => (closed ??= keepAlive(disconnect()));

  try {
    await ask("connect", (request) => client.connect(transport, request), { signal: options.signal });
  } catch (error) {
    await close();
    throw error;
  }

  const listTools: McpConnection["listTools"] = () =>
    ask("tools/list", async (request) => (await client.listTools(undefined, request)).tools);
  const callTool: McpConnection["callTool"] = (name, input = {}, call = {}) => {
    // A server reports progress only to a caller that asks for it.
    const onprogress = (progress: sdk.Progress): void =>
      void Promise.resolve(progress).then(call.onProgress).catch(ignore);
    return ask(
      `tool ${name}`,
      (request) => client.callTool({ name, arguments: input }, { ...request, onprogress }),
      call,
    );
  };
  const { name, version } = client.getServerVersion() ?? {};

  return {
    server: { name, version, instructions: client.getInstructions() },
    listTools,
    callTool,
    // Whoever runs a tool applies its timeout, through `signal`.
    tools: async (toolOptions = {}) =>
      asTools(
        await listTools(),
        (tool, input, signal) => callTool(tool, input, { signal, timeoutMs: Infinity }),
        toolOptions,
      ),
    listResources: () =>
      ask("resources/list", async (request) => (await client.listResources(undefined, request)).resources),
    listResourceTemplates: () =>
      ask(
        "resources/templates/list",
        async (request) => (await client.listResourceTemplates(undefined, request)).resourceTemplates,
      ),
    readResource: (uri) =>
      ask(`reading ${uri}`, async (request) => (await client.readResource({ uri }, request)).contents),
    listPrompts: () =>
      ask("prompts/list", async (request) => (await client.listPrompts(undefined, request)).prompts),
    getPrompt: (prompt, values = {}) =>
      ask(`prompt ${prompt}`, (request) => client.getPrompt({ name: prompt, arguments: values }, request)),
    async setRoots(next) {
      if (!roots) {
        throw new AgentyardError(
          "unsupported",
          "This connection has no roots. Pass roots, even [], to connectMcp().",
        );
      }
      roots = parseOptions(rootsSchema, next, "setRoots()").map(toRoot);
      // From revision 2026-07-28 on, a server asks for the roots whenever it needs them.
      if (client.getProtocolEra() !== "modern") await ask("setRoots", () => client.sendRootsListChanged());
    },
    close,
    [Symbol.asyncDispose]: close,
  };
}
