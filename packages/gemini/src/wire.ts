// What the backend and its plugin say to each other. The plugin imports this file, so it imports nothing.

/** Holds a `PluginSetup` as JSON. The plugin removes it from the environment. */
export const SETUP_VARIABLE = "AGENTYARD_GEMINI_PLUGIN";

export interface PluginSetup {
  /** The `NODE_OPTIONS` that Gemini's own children get. */
  nodeOptions?: string;
  /** The arguments that stand in for the plugin. It removes them once it is in place. */
  fallbackArgs: string[];
  /** Over the user's settings, by dotted key. */
  settings: Record<string, unknown>;
}

/** The plugin's first frame: `{ ready: true }`, or `{ fault }` if it has left Gemini as it was. */
export const HELLO = "_agentyard/hello";

/** The methods that the plugin answers in Gemini's place. */
export const METHODS = {
  open: "_agentyard/open",
  close: "session/close",
  setEffort: "_agentyard/set_effort",
  mcpStatus: "_agentyard/mcp_status",
  catalog: "_agentyard/catalog",
  toggleTool: "_agentyard/toggle_tool",
  stopTask: "_agentyard/stop_task",
  list: "session/list",
  read: "_agentyard/read",
  account: "_agentyard/account",
  saveApiKey: "_agentyard/save_api_key",
  logout: "_agentyard/logout",
  settingKeys: "_agentyard/setting_keys",
  settingsPath: "_agentyard/settings_path",
  writeSettings: "_agentyard/write_settings",
} as const;

/** The plugin's requests, besides `session/request_permission`. */
export const ASK = "_agentyard/ask";
export const BEFORE_COMPACT = "_agentyard/before_compact";

/** A `sessionUpdate` of the plugin's that carries a `system` message's fields. */
export const SYSTEM_UPDATE = "_agentyard_system";

/** The JSON-RPC code of a plugin error whose `data.code` is an `AgentyardError`'s. */
export const REFUSED = -32090;

/** A conversation's entry on disk, as the plugin passes it on. */
export interface StoredMessage {
  role: "user" | "text";
  text: string;
  calls: { id: string; name: string; input: unknown; output: string; failed: boolean }[];
}
