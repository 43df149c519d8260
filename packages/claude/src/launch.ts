import { createHash } from "node:crypto";
import {
  AgentyardError,
  type CliSpec,
  type ConversationConfig,
  type Launch,
  type McpServerConfig,
  mergeDeep,
  nestDotted,
} from "@agentyard/core/backend";
import { conversationNotFound } from "./errors.js";
import { TOOL_SERVER } from "./tool-call.js";
import { toolManifest } from "./tool-server.js";
import type { WireEvent } from "./wire.js";

export const CLAUDE_CODE: CliSpec = {
  name: "Claude Code",
  command: "claude",
  testedVersion: "2.1.353",
  install: "npm install -g @anthropic-ai/claude-code",
  login: "claude auth login",
  nestingMarkers: [
    "AI_AGENT",
    "CLAUDECODE",
    "CLAUDE_CODE_CHILD_NOTES_DIR",
    "CLAUDE_CODE_CHILD_SESSION",
    "CLAUDE_CODE_ENTRYPOINT",
    "CLAUDE_CODE_EXECPATH",
    "CLAUDE_CODE_MESSAGING_SOCKET",
    "CLAUDE_CODE_MESSAGING_TOKEN",
    "CLAUDE_CODE_SESSION_ATTENDED",
    "CLAUDE_CODE_SESSION_ID",
    "CLAUDE_CODE_SSE_PORT",
    "CLAUDE_CODE_STARTER_READS_FOLDER_SETTINGS",
    "CLAUDE_PID",
  ],
};

const PROTOCOL_ARGS = [
  "-p",
  ...["--input-format", "stream-json", "--output-format", "stream-json"],
  ...["--verbose", "--include-partial-messages"],
  // The gate applies the session's mode, so the user's `defaultMode` must not.
  ...["--permission-prompt-tool", "stdio", "--permission-mode", "default"],
];

/** The engine has its own timeouts, and a person may take days. This is about the most that a timer holds. */
const NO_TIMEOUT_SECONDS = 2_000_000;

/**
 * In its "simple" mode, which a variable or the user's settings can turn on, Claude Code 2.1 confirms our
 * hooks and then never calls them.
 */
const KEEP_HOOKS = { env: { CLAUDE_CODE_SIMPLE: "0" } };

/** Whether `id` is safe both as an argument and as a file name. */
export function isConversationId(id: string): boolean {
  return /^\w[\w-]{0,127}$/.test(id);
}

function originArgs({ origin }: ConversationConfig): string[] {
  if (origin.type === "new") return [];
  if (!isConversationId(origin.id)) throw conversationNotFound(origin.id);
  if (origin.type === "resume") return ["--resume", origin.id];
  return ["--resume", origin.id, "--fork-session", "--resume-session-at", origin.cursor];
}

function hasKeys(value: object): boolean {
  return Object.keys(value).length > 0;
}

export function launchOf(config: ConversationConfig, usersArgs: readonly string[]): Launch {
  const { cwd, model, agent, native, mcpServers } = config;
  if (Object.hasOwn(mcpServers, TOOL_SERVER)) {
    throw new AgentyardError(
      "invalid_options",
      `The MCP server name "${TOOL_SERVER}" is reserved for in-process tools. Give the server another name.`,
    );
  }
  if (hasKeys(mcpServers) && usersArgs.includes("--safe-mode")) {
    throw new AgentyardError(
      "invalid_options",
      'With --safe-mode Claude Code ignores mcpServers. Use args: ["--setting-sources", "user"] instead.',
    );
  }
  const args = [...PROTOCOL_ARGS, ...originArgs(config)];
  if (model) args.push("--model", model);
  if (agent) args.push("--agent", agent);
  // These make the CLI take settings and servers, which may hold secrets, from stdin.
  if (hasKeys(native) || hasKeys(mcpServers)) args.push("--await-initialize");
  if (hasKeys(native)) args.push("--initialize-fields=settings");
  else args.push("--settings", JSON.stringify(KEEP_HOOKS));
  return { args, cwd, env: KEEP_HOOKS.env };
}

function mcpServer(server: McpServerConfig): WireEvent {
  return { type: "url" in server ? "http" : "stdio", ...server, alwaysLoad: true };
}

function hook(id: string, onFailure: "block" | "continue"): WireEvent[] {
  return [{ hookCallbackIds: [id], timeout: NO_TIMEOUT_SECONDS, onFailure }];
}

export function initializeRequest(config: ConversationConfig): WireEvent {
  const { origin, systemPrompt, tools, native, mcpServers } = config;
  const servers = Object.entries(mcpServers).map(([name, server]) => [name, mcpServer(server)]);
  return {
    hooks: {
      PreToolUse: hook("PreToolUse", "block"),
      PreCompact: hook("PreCompact", "continue"),
      Notification: hook("Notification", "continue"),
      TeammateIdle: hook("TeammateIdle", "continue"),
    },
    appendSystemPrompt: systemPrompt,
    // A resumed conversation would otherwise keep the system prompt that it began with.
    ...(origin.type !== "new" && { systemPromptSnapshot: false }),
    ...(hasKeys(native) && { settings: mergeDeep(nestDotted(native), KEEP_HOOKS) }),
    ...(servers.length > 0 && { mcpServers: Object.fromEntries(servers) }),
    ...(tools.length > 0 && {
      sdkMcpServers: [TOOL_SERVER],
      sdkMcpServerConfigs: {
        [TOOL_SERVER]: { timeout: NO_TIMEOUT_SECONDS * 1000, disableAutoBackground: true },
      },
      sdkMcpServerManifests: { [TOOL_SERVER]: toolManifest(tools) },
    }),
  };
}

/** A host is fully initialized before it is opened, so a spare fits only a conversation that starts alike. */
export function hostKey(config: ConversationConfig): string {
  const { origin, cwd, model, agent, systemPrompt, native, mcpServers, tools } = config;
  const specs = tools.map(({ name, description, inputSchema }) => [name, description, inputSchema]);
  const fixed = [origin, cwd, model, agent, systemPrompt || undefined, native, mcpServers, specs];
  return createHash("sha256").update(JSON.stringify(fixed)).digest("hex");
}
