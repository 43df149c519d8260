import {
  AgentyardError,
  asRecords,
  asString,
  type CatalogEntry,
  type CatalogKind,
  defined,
  suggest,
} from "@agentyard/core/backend";
import type { Call, Fields } from "./wire.js";

/** For each kind: the method that lists it, the field that holds the list, and the method's parameters. */
const LISTS = {
  tool: ["session.tools.getCurrentMetadata", "tools", {}],
  skill: ["session.skills.list", "skills", {}],
  plugin: ["session.plugins.list", "plugins", {}],
  agent: ["session.agent.list", "agents", { includeBuiltInAgents: true }],
  command: ["session.commands.list", "commands", {}],
  mcpServer: ["session.mcp.list", "servers", {}],
} satisfies Partial<Record<CatalogKind, [string, string, Fields]>>;

type ListedKind = keyof typeof LISTS;

/** What one conversation can use. Its switches leave the user's settings alone. */
export class Catalog {
  readonly #call: Call;
  #excludedTools: readonly string[];

  constructor(call: Call, excludedTools: readonly string[]) {
    this.#call = call;
    this.#excludedTools = excludedTools;
  }

  async list(): Promise<CatalogEntry[]> {
    const kinds = Object.keys(LISTS) as ListedKind[];
    return (await Promise.all(kinds.map((kind) => this.#entries(kind)))).flat();
  }

  async toggle(kind: CatalogKind, name: string, enabled: boolean): Promise<void> {
    if (kind !== "tool" && kind !== "skill" && kind !== "mcpServer") {
      throw new AgentyardError(
        "unsupported",
        `Copilot can switch only tools, skills and MCP servers for one session, not the ${kind} "${name}".`,
      );
    }
    const names = (await this.#entries(kind)).map((entry) => entry.name);
    if (!names.includes(name)) {
      throw new AgentyardError(
        "invalid_options",
        `Copilot has no ${kind} "${name}". ${suggest(name, names)}`,
      );
    }
    const verb = enabled ? "enable" : "disable";
    if (kind === "skill") await this.#call(`session.skills.${verb}`, { name });
    else if (kind === "mcpServer") await this.#call(`session.mcp.${verb}`, { serverName: name });
    else {
      const others = this.#excludedTools.filter((tool) => tool !== name);
      const excludedTools = enabled ? others : [...others, name];
      await this.#call("session.options.update", { excludedTools });
      this.#excludedTools = excludedTools;
    }
  }

  async #entries(kind: ListedKind): Promise<CatalogEntry[]> {
    // Copilot builds its tool list at the start of a turn, or when told to.
    if (kind === "tool") await this.#call("session.tools.initializeAndValidate");
    const [method, field, params] = LISTS[kind];
    const entries = asRecords((await this.#call(method, params))[field]).map((item) =>
      defined({
        kind,
        name: asString(item.name) ?? "",
        description: asString(item.description),
        enabled: item.enabled !== false && item.status !== "disabled",
      }),
    );
    if (kind !== "tool") return entries;
    const excluded = this.#excludedTools;
    return [
      ...entries.filter(({ name }) => !excluded.includes(name)),
      ...excluded.map((name) => ({ kind, name, enabled: false })),
    ];
  }
}
