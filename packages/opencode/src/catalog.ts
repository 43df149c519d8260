import {
  AgentyardError,
  asArray,
  asRecord,
  asRecords,
  asString,
  type CatalogEntry,
  type CatalogKind,
  defined,
  suggest,
} from "@agentyard/core/backend";
import type { Conversation } from "./handler-services.js";
import { listAgents, pickAgent } from "./open-session.js";
import { appendRules, isDenied, restored } from "./session-rules.js";
import { type Fields, readRules, text } from "./wire.js";

const EDIT_TOOLS = new Set(["edit", "write", "apply_patch"]);

/** The permission and the pattern that govern an entry, for the kinds that have one. */
function governedBy(kind: CatalogKind, name: string): [permission: string, pattern: string] | undefined {
  if (kind === "tool") return [EDIT_TOOLS.has(name) ? "edit" : name, "*"];
  if (kind === "skill") return ["skill", name];
  return kind === "agent" ? ["task", name] : undefined;
}

export async function listCatalog(conversation: Conversation): Promise<CatalogEntry[]> {
  const { api } = conversation.host;
  const { directory } = await conversation.folder();
  const [tools, skills, commands, config, agents, servers] = await Promise.all([
    api.get("/experimental/tool/ids", directory),
    api.get("/skill", directory),
    api.get("/command", directory),
    api.get("/config", directory),
    listAgents(api, directory),
    conversation.servers.status(directory),
  ]);
  const rules = [
    ...readRules(pickAgent(agents, conversation.agent).permission),
    ...conversation.session.permission,
  ];
  const entries = (kind: CatalogKind, items: Fields[]): CatalogEntry[] =>
    items.map((item) => {
      const name = text(item.name);
      const rule = governedBy(kind, name);
      return defined({
        kind,
        name,
        description: asString(item.description),
        enabled: !rule || !isDenied(rules, ...rule),
      });
    });
  const plugins = asArray(asRecord(config).plugin).map((spec) => text(Array.isArray(spec) ? spec[0] : spec));
  return [
    ...entries(
      "tool",
      asArray(tools)
        .filter((name) => name !== "invalid")
        .map((name) => ({ name })),
    ),
    ...entries("skill", asRecords(skills)),
    ...entries("agent", agents),
    // Skills, and the prompts of every session's MCP servers, are listed as commands too.
    ...entries(
      "command",
      asRecords(commands).filter(({ source = "command" }) => source === "command"),
    ),
    ...entries(
      "plugin",
      plugins.filter((name) => !name.endsWith("/agentyard.mjs")).map((name) => ({ name })),
    ),
    ...servers.map(({ name, status }) => ({
      kind: "mcpServer" as const,
      name,
      enabled: status !== "disabled",
    })),
  ];
}

/** Enabling never lifts a denial in the user's own rules. */
export async function toggle(
  conversation: Conversation,
  kind: CatalogKind,
  name: string,
  enabled: boolean,
): Promise<void> {
  const rule = governedBy(kind, name);
  if (!rule) {
    throw new AgentyardError(
      "unsupported",
      `OpenCode can switch a tool, a skill or an agent, but not a ${kind}.`,
    );
  }
  const names = (await listCatalog(conversation))
    .filter((entry) => entry.kind === kind)
    .map((entry) => entry.name);
  if (!names.includes(name)) {
    throw new AgentyardError("invalid_options", `OpenCode has no ${kind} "${name}". ${suggest(name, names)}`);
  }
  const { host, session } = conversation;
  const [permission, pattern] = rule;
  if (!enabled) return appendRules(host.api, session, [{ permission, pattern, action: "deny" }]);
  const agent = pickAgent(await listAgents(host.api, session.directory), conversation.agent);
  if (isDenied(readRules(agent.permission), permission, pattern)) {
    throw new AgentyardError(
      "denied",
      `The ${kind} "${name}" is denied in OpenCode's own config. Allow it there.`,
    );
  }
  if (isDenied(session.permission, permission, pattern)) {
    await appendRules(host.api, session, restored(agent, permission, pattern));
  }
}
