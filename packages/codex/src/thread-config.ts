import {
  AgentyardError,
  asRecord,
  type ConversationConfig,
  type Effort,
  effortLevel,
  type JsonRpcPeer,
  type McpServerConfig,
} from "@agentyard/core/backend";
import { BRIDGE_NAME } from "./gate/bridge.js";
import { NO_TIMEOUT_SECONDS } from "./gate/hooks.js";
import { call, type Wire } from "./wire.js";

export interface GateAccess {
  url: string;
  authorization: string;
  hookState: Wire;
}

/**
 * The hook has put each call to the gate, so Codex need not ask again. Unlike `never`, this still lets a
 * command through that the user's rules want asked about; unlike the others, it never lifts the sandbox.
 */
export const APPROVAL_POLICY = {
  granular: {
    sandbox_approval: false,
    request_permissions: false,
    skill_approval: false,
    rules: true,
    mcp_elicitations: true,
  },
};

/** What the gate rests on, and what Agentyard manages. */
const RESERVED_KEYS = [
  "hooks",
  "features.hooks",
  "features.codex_hooks",
  "features.unified_exec_tty",
  "approval_policy",
  "approvals_reviewer",
  "thread_unload_delay_secs",
  `mcp_servers.${BRIDGE_NAME}`,
];

export function reasoningEffort(effort: Effort): string {
  const level = effortLevel(effort);
  // The highest level that every model has.
  return level === "max" ? "xhigh" : level;
}

/** The user's settings as they apply in a folder. */
export async function readUserConfig(rpc: JsonRpcPeer, cwd: string): Promise<Wire> {
  return asRecord((await call(rpc, "config/read", { cwd })).config);
}

function checkNative(native: Wire): void {
  for (const key of Object.keys(native)) {
    const clash = RESERVED_KEYS.find((own) => `${key}.`.startsWith(`${own}.`) || own.startsWith(`${key}.`));
    if (!clash) continue;
    throw new AgentyardError(
      "invalid_options",
      `"native.${key}" would replace Codex's "${clash}", which Agentyard sets itself. ` +
        "Name a narrower key, or use the session's permissionMode and hooks.",
    );
  }
}

function mcpEntry([name, server]: [string, McpServerConfig]): [string, Wire] {
  if (name === BRIDGE_NAME || !/^[\w-]+$/.test(name)) {
    throw new AgentyardError(
      "invalid_options",
      `Rename the MCP server "${name}": Codex takes letters, digits, "_" and "-", and "${BRIDGE_NAME}" is taken.`,
    );
  }
  const address = "url" in server ? { url: server.url, http_headers: server.headers ?? {} } : server;
  return [`mcp_servers.${name}`, { ...address, enabled: true }];
}

/** The settings of one thread, by dotted key. They travel on stdin and are never saved. */
export function threadSettings(config: ConversationConfig, access: GateAccess): Wire {
  checkNative(config.native);
  const servers = Object.entries(config.mcpServers).map(mcpEntry);
  return {
    "tools.update_plan.enabled": true,
    ...(config.answersQuestions && {
      "features.default_mode_request_user_input": true,
      suppress_unstable_features_warning: true,
    }),
    // It runs at OpenAI, where no hook sees it.
    ...(config.gateReads && { web_search: "disabled" }),
    // Without it, a first turn starts before a slow server's tools are known.
    ...(servers.length > 0 && { mcp_optional_startup_grace_ms: 0 }),
    ...Object.fromEntries(servers),
    ...config.native,
    thread_unload_delay_secs: 0,
    // With a terminal, `write_stdin` could type commands that no hook sees.
    "features.unified_exec_tty": false,
    "features.hooks": true,
    "hooks.state": access.hookState,
    // In-process tools go this way too: `dynamicTools` can never change once a thread exists.
    [`mcp_servers.${BRIDGE_NAME}`]: {
      url: access.url,
      http_headers: { Authorization: access.authorization },
      enabled: true,
      required: true,
      tool_timeout_sec: NO_TIMEOUT_SECONDS,
      default_tools_approval_mode: "approve",
      supports_parallel_tool_calls: true,
      omit_tools_from: ["deferred"],
    },
  };
}
