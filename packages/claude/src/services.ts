import {
  AgentyardError,
  asRecord,
  asRecords,
  asString,
  asStrings,
  type CatalogEntry,
  type CatalogKind,
  type ConversationConfig,
  defined,
  type HandlerServices,
  isRecord,
  type McpServerStatus,
  nestDotted,
  suggest,
} from "@agentyard/core/backend";
import type { Approvals } from "./approvals.js";
import type { ControlChannel } from "./control.js";
import { SETTING_KEYS } from "./settings.js";
import type { TaskLog } from "./task-log.js";
import { isAppTool, TOOL_SERVER } from "./tool-call.js";
import type { WireEvent } from "./wire.js";

const COLLABORATION_MODES = ["default", "plan"];

/** The deny rule that disables an entry. `mcp_toggle` is no use: it writes to the user's config. */
const DENY_RULES: Partial<Record<CatalogKind, (name: string) => string>> = {
  tool: (name) => name,
  agent: (name) => `Agent(${name})`,
  mcpServer: (name) => `mcp__${name.replace(/[^\w-]/g, "_")}`,
};

/** What the app has disabled, kept in the settings layer that lasts only as long as the process. */
class Toggles {
  readonly #channel: ControlChannel;
  readonly #base: WireEvent;
  readonly #disabled = new Map<string, CatalogEntry>();

  constructor(channel: ControlChannel, native: WireEvent) {
    this.#channel = channel;
    this.#base = nestDotted(native);
  }

  isEnabled(kind: CatalogKind, name: string): boolean {
    return !this.#disabled.has(`${kind} ${name}`);
  }

  /** The CLI stops listing some of what is disabled. */
  missingFrom(listed: CatalogEntry[]): CatalogEntry[] {
    return [...this.#disabled.values()]
      .filter(({ kind, name }) => !listed.some((entry) => entry.kind === kind && entry.name === name))
      .map((entry) => ({ ...entry }));
  }

  async set(kind: CatalogKind, name: string, enabled: boolean): Promise<void> {
    if (kind !== "skill" && !DENY_RULES[kind]) {
      throw new AgentyardError(
        "unsupported",
        `Claude Code cannot toggle "${kind}" entries for one session, only: tool, skill, agent, mcpServer.`,
      );
    }
    if (enabled) this.#disabled.delete(`${kind} ${name}`);
    else this.#disabled.set(`${kind} ${name}`, { kind, name, enabled });
    const disabled = [...this.#disabled.values()];
    const rules = disabled.flatMap((entry) => DENY_RULES[entry.kind]?.(entry.name) ?? []);
    const skills = disabled.filter((entry) => entry.kind === "skill").map((entry) => [entry.name, "off"]);
    // The CLI replaces each top-level key of this layer, so the session's own values go along.
    const permissions = asRecord(this.#base.permissions);
    const settings = {
      permissions: { ...permissions, deny: [...asStrings(permissions.deny), ...rules] },
      skillOverrides: { ...asRecord(this.#base.skillOverrides), ...Object.fromEntries(skills) },
    };
    await this.#channel.request("apply_flag_settings", { settings });
  }
}

async function mcpStatus(channel: ControlChannel, toggles: Toggles): Promise<McpServerStatus[]> {
  const servers = asRecords((await channel.request("mcp_status")).mcpServers);
  return servers
    .filter(({ name }) => name !== TOOL_SERVER)
    .map((server) => {
      const name = asString(server.name) ?? "";
      const state = toggles.isEnabled("mcpServer", name) ? server.status : "disabled";
      if (state === "connected" || state === "pending" || state === "disabled")
        return { name, status: state };
      const error = channel.process.redact(asString(server.error) ?? asString(state) ?? "failed");
      return { name, status: "failed", error };
    });
}

async function catalog(channel: ControlChannel, toggles: Toggles, init: WireEvent): Promise<CatalogEntry[]> {
  const [loaded, { skills }, servers] = await Promise.all([
    channel.request("reload_plugins"),
    channel.request("reload_skills"),
    mcpStatus(channel, toggles),
  ]);
  const entries = (kind: CatalogKind, items: WireEvent[]): CatalogEntry[] =>
    items.map((item) => {
      const name = asString(item.name) ?? "";
      const enabled = toggles.isEnabled(kind, name) && item.status !== "disabled";
      return defined({ kind, name, description: asString(item.description), enabled });
    });
  // `init` lists the Agent tool by its former name.
  const tools = asStrings(init.tools).map((name) => ({ name: name === "Task" ? "Agent" : name }));
  return [
    ...entries(
      "tool",
      tools.filter(({ name }) => !isAppTool(name)),
    ),
    ...entries("skill", asRecords(skills)),
    ...entries("agent", asRecords(loaded.agents)),
    ...entries("command", asRecords(loaded.commands)),
    ...entries("plugin", asRecords(loaded.plugins)),
    ...entries("mcpServer", asRecords(servers)),
  ];
}

interface Conversation {
  channel: ControlChannel;
  config: ConversationConfig;
  approvals: Approvals;
  tasks: TaskLog;
  /** Gives the CLI's `system/init`. */
  describe(): Promise<WireEvent>;
}

export function conversationServices({
  channel,
  config,
  approvals,
  tasks,
  describe,
}: Conversation): HandlerServices {
  const toggles = new Toggles(channel, config.native);
  return {
    async raw(method, params = {}) {
      if (isRecord(params)) return channel.request(method, params);
      throw new AgentyardError("invalid_options", "A Claude Code control request takes an object of fields.");
    },
    mcpStatus: () => mcpStatus(channel, toggles),
    async stopTask(taskId) {
      // The CLI reports success for any id.
      if (!tasks.has(taskId)) {
        throw new AgentyardError(
          "invalid_options",
          `Claude Code has no background task "${taskId}". Use data.taskId of a task_started message.`,
        );
      }
      await channel.request("stop_task", { task_id: taskId });
    },
    nativeConfig: async () => structuredClone(SETTING_KEYS),
    async catalog() {
      const listed = await catalog(channel, toggles, await describe());
      return [...listed, ...toggles.missingFrom(listed)];
    },
    catalogToggle: (kind, name, enabled) => toggles.set(kind, name, enabled),
    collaborationModes: {
      list: async () => [...COLLABORATION_MODES],
      async set(mode) {
        if (!COLLABORATION_MODES.includes(mode)) {
          const hint = suggest(mode, COLLABORATION_MODES);
          throw new AgentyardError("invalid_options", `Unknown collaboration mode "${mode}". ${hint}`);
        }
        await channel.request("set_permission_mode", { mode });
        approvals.planning = mode === "plan";
      },
    },
  };
}
