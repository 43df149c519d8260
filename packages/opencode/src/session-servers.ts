import {
  AgentyardError,
  asRecord,
  asString,
  type ConversationConfig,
  defined,
  type EngineLink,
  ignore,
  type McpServerConfig,
  type McpServerStatus,
} from "@agentyard/core/backend";
import type { Api } from "./api.js";
import type { Folder } from "./folders.js";
import type { HostLink } from "./host-link.js";
import { OWN_PREFIX } from "./tool-call.js";
import type { Fields } from "./wire.js";

/** A call to an in-process tool may wait for a person. This is the longest timer there is. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;
const IN_PROCESS = /^ay-[0-9a-f]{6}$/;

/** How OpenCode spells a server or a tool within a tool's name. */
function sanitized(name: string): string {
  return name.replace(/[^\w-]/g, "_");
}

function nativeConfig(server: McpServerConfig): Fields {
  if ("url" in server) return { type: "remote", url: server.url, headers: server.headers };
  return { type: "local", command: [server.command, ...(server.args ?? [])], environment: server.env };
}

/** One session's MCP servers, in-process tools included, under names that start with its `tag`. */
export class SessionServers {
  readonly tag: string;
  readonly #host: HostLink;
  readonly #api: Api;
  readonly #config: ConversationConfig;
  readonly #engine: EngineLink;
  readonly #inProcess: Set<string>;
  #route: { url: string; headers: Record<string, string>; close(): void } | undefined;
  #connectedIn: Folder | undefined;

  constructor(host: HostLink, tag: string, config: ConversationConfig, engine: EngineLink) {
    this.tag = tag;
    this.#host = host;
    this.#api = host.api;
    this.#config = config;
    this.#engine = engine;
    this.#inProcess = new Set(config.tools.map(({ name }) => `${tag}_${sanitized(name)}`));
  }

  /** The names of the servers as the user's rules would spell them. Empty when there is nothing to connect. */
  get names(): string[] {
    const { tools, mcpServers } = this.#config;
    return [...tools.map(({ name }) => name), ...Object.keys(mcpServers)].map(sanitized);
  }

  isInProcess(tool: string): boolean {
    return this.#inProcess.has(tool);
  }

  isForeign(tool: string): boolean {
    return OWN_PREFIX.test(tool) && !tool.startsWith(`${this.tag}_`);
  }

  /** Connects once for each load of the folder. An outside server that fails is a warning. */
  async connect(folder: Folder): Promise<void> {
    if (this.#connectedIn === folder) return;
    this.#connectedIn = folder;
    const outside = Object.entries(this.#config.mcpServers).map(async ([name, server]) => {
      const error = await this.#add(folder, `${this.tag}_${name}`, nativeConfig(server));
      const content = `The MCP server "${name}" did not connect: ${error}`;
      if (error) this.#engine.emit({ type: "system", subtype: "warning", content });
    });
    try {
      await Promise.all([this.#connectTools(folder), ...outside]);
    } catch (error) {
      await this.#disconnect();
      throw error;
    }
  }

  /** This session's servers and the user's own. */
  async status(directory: string): Promise<McpServerStatus[]> {
    return Object.entries(asRecord(await this.#api.get("/mcp", directory))).flatMap(([key, value]) => {
      const name = key.replace(OWN_PREFIX, "");
      const isOwn = !this.isForeign(key) && Object.hasOwn(this.#config.mcpServers, name);
      if (IN_PROCESS.test(key) || (name !== key && !isOwn)) return [];
      const { status, error } = asRecord(value);
      if (status === "connected" || status === "disabled") return [{ name, status }];
      return [defined<McpServerStatus>({ name, status: "failed", error: asString(error ?? status) })];
    });
  }

  async close(): Promise<void> {
    await this.#disconnect();
    this.#route?.close();
  }

  async #disconnect(): Promise<void> {
    const folder = this.#connectedIn;
    this.#connectedIn = undefined;
    if (!folder) return;
    const names = Object.keys(this.#config.mcpServers).map((name) => `${this.tag}_${name}`);
    await Promise.all(
      [...names, ...(this.#route ? [this.tag] : [])].map((name) =>
        this.#api.post(`/mcp/${encodeURIComponent(name)}/disconnect`, folder.directory).catch(ignore),
      ),
    );
  }

  async #connectTools(folder: Folder): Promise<void> {
    const { tools } = this.#config;
    if (tools.length === 0) return;
    const bridge = await this.#host.bridge();
    this.#route ??= bridge.register({ tools, callTool: (name, input) => this.#engine.callTool(name, input) });
    const { url, headers } = this.#route;
    const error = await this.#add(folder, this.tag, {
      type: "remote",
      url,
      headers,
      oauth: false,
      timeout: NO_TIMEOUT_MS,
    });
    if (!error) return;
    throw new AgentyardError(
      "protocol_error",
      `OpenCode could not reach the session's tools: ${error}. If it uses a proxy, add 127.0.0.1 to NO_PROXY.`,
    );
  }

  /** Gives the reason if the server did not connect. */
  async #add(folder: Folder, name: string, config: Fields): Promise<string | undefined> {
    const statuses = await this.#api.post("/mcp", folder.directory, { name, config });
    const { status, error } = asRecord(asRecord(statuses)[name]);
    return status === "connected" ? undefined : (asString(error ?? status) ?? "no status");
  }
}
