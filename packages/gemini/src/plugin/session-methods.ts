import type { CatalogEntry, McpServerConfig, McpServerStatus } from "@agentyard/core/backend";
import { METHODS } from "../wire.js";
import { Refusal } from "./channel.js";
import type { Conversation, Conversations } from "./conversations.js";
import type { Config, Gemini } from "./gemini.js";
import { shapeRequests } from "./turns.js";

interface Opening {
  systemPrompt?: string;
  answersQuestions: boolean;
  servers: Record<string, McpServerConfig>;
  /** The server of the in-process tools. */
  toolServer?: string;
}

/** The longest timer. An in-process call waits for a person, and the engine has its own timeout. */
const NO_TIMEOUT_MS = 2 ** 31 - 1;
const SWITCHED_OFF = "Agentyard (switched off)";
/** Above every tier of Gemini's policies. It only ever denies. */
const TOP_PRIORITY = 100;

/**
 * Gemini starts no MCP server in a folder that the user has not trusted. These come from the app, not
 * from the folder, so they start; the folder's own servers, hooks and settings stay off.
 */
async function attach(config: Config, { servers, toolServer }: Opening): Promise<void> {
  if (Object.keys(servers).length === 0) return;
  const manager = config.getMcpClientManager();
  manager.cliConfig = new Proxy(config, {
    get(target, key) {
      const value = key === "isTrustedFolder" ? () => true : Reflect.get(target, key);
      return typeof value === "function" ? value.bind(target) : value;
    },
  });
  try {
    await Promise.all(
      Object.entries(servers).map(([name, server]) =>
        manager.maybeDiscoverMcpServer(
          name,
          "command" in server
            ? { ...server, cwd: config.getTargetDir() }
            : {
                httpUrl: server.url,
                headers: server.headers,
                ...(name === toolServer && { timeout: NO_TIMEOUT_MS }),
              },
        ),
      ),
    );
  } finally {
    manager.cliConfig = config;
  }
  if (toolServer && manager.getClient(toolServer)?.getStatus() !== "connected") {
    throw new Refusal(
      "unsupported",
      `Gemini CLI did not connect to "${toolServer}", the MCP server of the session's tools. ` +
        (manager.getLastError(toolServer) ?? "Allow it in Gemini's mcp.allowed and mcp.excluded settings."),
    );
  }
  await config.refreshMcpContext();
}

/** Gemini hides its question tool from ACP clients, in the same way as the tools that the user excludes. */
function offerQuestions(gemini: Gemini, config: Config): void {
  if (gemini.loadSettings(config.getTargetDir()).merged.tools.exclude?.includes("ask_user")) return;
  config.excludeTools = config.excludeTools?.filter((name) => name !== "ask_user");
  config.getPolicyEngine().removeRulesForTool("ask_user", "Settings (Tools Excluded)");
}

function mcpStatus(config: Config): McpServerStatus[] {
  const manager = config.getMcpClientManager();
  return Object.keys(manager.getMcpServers()).map((name) => {
    const status = manager.getClient(name)?.getStatus();
    if (status === "connected") return { name, status };
    if (status === undefined) return { name, status: "disabled" };
    return status === "connecting"
      ? { name, status: "pending" }
      : { name, status: "failed", error: manager.getLastError(name) };
  });
}

function catalog(config: Config, switchedOff: Iterable<string>): CatalogEntry[] {
  const entry = (
    kind: CatalogEntry["kind"],
    item: { name: string; description?: string },
    enabled = true,
  ): CatalogEntry => ({
    kind,
    name: item.name,
    description: item.description,
    enabled,
  });
  return [
    ...config
      .getToolRegistry()
      .getAllTools()
      .map((tool) => entry("tool", tool)),
    ...[...switchedOff].map((name) => entry("tool", { name }, false)),
    ...config
      .getSkillManager()
      .getAllSkills()
      .map((skill) => entry("skill", skill, !skill.disabled)),
    ...config
      .getAgentRegistry()
      .getAllDefinitions()
      .map((agent) => entry("agent", agent)),
    ...config.getExtensions().map((extension) => entry("plugin", extension, extension.isActive)),
    ...mcpStatus(config).map((server) => entry("mcpServer", server, server.status !== "disabled")),
  ];
}

async function toggleTool(
  { config, switchedOff }: Conversation,
  name: string,
  enabled: boolean,
): Promise<void> {
  const known =
    switchedOff.has(name) ||
    config
      .getToolRegistry()
      .getAllTools()
      .some((tool) => tool.name === name);
  if (!known)
    throw new Refusal("invalid_options", `Gemini CLI has no tool "${name}". See catalog.list("tool").`);
  const policy = config.getPolicyEngine();
  policy.removeRulesForTool(name, SWITCHED_OFF);
  switchedOff.delete(name);
  if (!enabled) {
    policy.addRule({ toolName: name, decision: "deny", priority: TOP_PRIORITY, source: SWITCHED_OFF });
    switchedOff.add(name);
  }
  await config.getGeminiClient().setTools();
}

/** The methods that act on one open session. */
export function sessionMethods(
  gemini: Gemini,
  conversations: Conversations,
): Record<string, (params: never) => unknown> {
  const on =
    <Params>(method: (conversation: Conversation, params: Params) => unknown) =>
    (params: Params & { sessionId: string }): unknown =>
      method(conversations.get(params.sessionId), params);
  return {
    [METHODS.open]: on(async (conversation, opening: Opening) => {
      conversation.systemPrompt = opening.systemPrompt;
      shapeRequests(conversation);
      // The ACP session's listener denies a subagent that would need approval. The bus itself says "ask".
      conversation.config.getMessageBus().removeAllListeners("tool-confirmation-request");
      if (opening.answersQuestions) offerQuestions(gemini, conversation.config);
      await attach(conversation.config, opening);
    }),
    [METHODS.close]: on(({ id }) => conversations.close(id)),
    [METHODS.setEffort]: on((conversation, { effort }: Pick<Conversation, "effort">) => {
      conversation.effort = effort;
    }),
    [METHODS.mcpStatus]: on(({ config }) => mcpStatus(config)),
    [METHODS.catalog]: on(({ config, switchedOff }) => catalog(config, switchedOff)),
    [METHODS.toggleTool]: on((conversation, { name, enabled }: { name: string; enabled: boolean }) =>
      toggleTool(conversation, name, enabled),
    ),
    [METHODS.stopTask]: on(({ tasks }, { taskId }: { taskId: string }) => {
      const pid = [...tasks].find((task) => String(task) === taskId);
      if (pid !== undefined) return gemini.ShellExecutionService.kill(pid);
      throw new Refusal(
        "invalid_options",
        `No task "${taskId}" is running. Use the id of a task_started message.`,
      );
    }),
  };
}
