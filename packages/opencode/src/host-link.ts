import type { Bridge } from "@agentyard/mcp";
import type { Api } from "./api.js";
import type { Folders } from "./folders.js";

/** The host, as its conversations see it. */
export interface HostLink {
  readonly api: Api;
  readonly folders: Folders;
  /** Whether the plugin shows every tool call. */
  readonly isGated: boolean;
  bridge(): Promise<Bridge>;
}
