import {
  AgentyardError,
  asRecord,
  asRecords,
  asString,
  type CatalogEntry,
  type CatalogKind,
  defined,
  isRecord,
  type JsonRpcPeer,
  type McpServerStatus,
  suggest,
} from "@agentyard/core/backend";
import { BRIDGE_NAME } from "../gate/bridge.js";
import type { Thread } from "../thread.js";
import { call, list, text, type Wire } from "../wire.js";

function stateOf(status: unknown): McpServerStatus["status"] {
  if (status === "connected" || status === "disabled") return status;
  return status === "starting" || status === "notStarted" ? "pending" : "failed";
}

function entry(kind: CatalogKind, name: unknown, description: unknown, enabled: unknown): CatalogEntry {
  return defined({ kind, name: text(name), description: asString(description), enabled: enabled !== false });
}

/** What Codex offers in one conversation, and what the app has switched on or off there. */
export class Catalog {
  /** A toggle waits for the thread's next load. */
  changed = false;
  readonly #rpc: JsonRpcPeer;
  readonly #thread: Thread;
  readonly #cwd: string;
  readonly #mcpErrors: ReadonlyMap<string, string>;
  readonly #toggles = { skill: new Map<string, boolean>(), mcpServer: new Map<string, boolean>() };

  constructor(rpc: JsonRpcPeer, thread: Thread, cwd: string, mcpErrors: ReadonlyMap<string, string>) {
    this.#rpc = rpc;
    this.#thread = thread;
    this.#cwd = cwd;
    this.#mcpErrors = mcpErrors;
  }

  async mcpStatus(): Promise<McpServerStatus[]> {
    return (await this.#servers()).map((server) => {
      const name = text(server.name);
      const status = this.#toggles.mcpServer.get(name) === false ? "disabled" : stateOf(server.runtimeStatus);
      const error =
        status === "failed"
          ? this.#mcpErrors.get(name) || text(server.toolsError ?? server.runtimeStatus)
          : undefined;
      return defined({ name, status, error });
    });
  }

  async list(): Promise<CatalogEntry[]> {
    const [skills, servers, { marketplaces }, apps] = await Promise.all([
      this.#skills(),
      this.#servers(),
      call(this.#rpc, "plugin/installed", { cwds: [this.#cwd] }),
      list(this.#rpc, "app/list"),
    ]);
    const plugins = asRecords(marketplaces).flatMap((market) => asRecords(market.plugins));
    const roles = Object.entries(asRecord(this.#thread.chosen.agents)).filter(([, role]) => isRecord(role));
    return [
      ...skills,
      ...servers.flatMap((server) => this.#serverEntries(server)),
      ...plugins.map((plugin) =>
        entry("plugin", plugin.id, asRecord(plugin.interface).shortDescription, plugin.enabled),
      ),
      ...apps.map((app) => entry("app", app.name, app.description, app.isEnabled)),
      ...roles.map(([name, role]) => entry("agent", name, asRecord(role).description, true)),
    ];
  }

  async toggle(kind: CatalogKind, name: string, enabled: boolean): Promise<void> {
    if (kind !== "skill" && kind !== "mcpServer") {
      throw new AgentyardError(
        "unsupported",
        `Codex can toggle a "skill" or an "mcpServer", but not a "${kind}".`,
      );
    }
    const names = (await (kind === "skill" ? this.#skills() : this.#servers())).map((known) =>
      text(known.name),
    );
    if (!names.includes(name)) {
      throw new AgentyardError("invalid_options", `Codex has no ${kind} "${name}". ${suggest(name, names)}`);
    }
    this.#toggles[kind].set(name, enabled);
    this.changed = true;
  }

  /** Puts the toggles over a thread's settings, for the load that is about to happen. */
  apply(settings: Wire): Wire {
    this.changed = false;
    const applied = { ...settings };
    const skills = [...this.#toggles.skill].map(([name, enabled]) => ({ name, enabled }));
    if (skills.length > 0) applied["skills.config"] = [...asRecords(settings["skills.config"]), ...skills];
    for (const [name, enabled] of this.#toggles.mcpServer) {
      applied[`mcp_servers.${name}`] = { ...asRecord(settings[`mcp_servers.${name}`]), enabled };
    }
    return applied;
  }

  async #skills(): Promise<CatalogEntry[]> {
    return (await list(this.#rpc, "skills/list", { cwds: [this.#cwd], forceReload: true }))
      .flatMap(({ skills }) => asRecords(skills))
      .map(({ name, description, enabled }) =>
        entry("skill", name, description, this.#toggles.skill.get(text(name)) ?? enabled),
      );
  }

  async #servers(): Promise<Wire[]> {
    const servers = await list(this.#rpc, "mcpServerStatus/list", {
      threadId: this.#thread.id,
      detail: "toolsAndAuthOnly",
    });
    return servers.filter(({ name }) => name !== BRIDGE_NAME);
  }

  #serverEntries({ name, runtimeStatus, tools }: Wire): CatalogEntry[] {
    const enabled = this.#toggles.mcpServer.get(text(name)) ?? runtimeStatus !== "disabled";
    const toolEntries = Object.entries(asRecord(tools)).map(([tool, spec]) =>
      entry("tool", `mcp__${text(name)}__${tool}`, asRecord(spec).description, enabled),
    );
    return [entry("mcpServer", name, undefined, enabled), ...toolEntries];
  }
}
