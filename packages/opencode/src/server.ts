import type { Api } from "./api.js";
import type { PluginLink } from "./plugin-link.js";

/** How often each was written through any server of one backend. A server notices only its own writes. */
export interface Writes {
  config: number;
  logins: number;
}

/** An OpenCode server, started by this backend or found running. */
export interface Server {
  readonly api: Api;
  readonly pid?: number;
  /** Absent on a server that was found running. */
  readonly plugin?: PluginLink;
  /** Where a server that this backend started keeps its locks, and the user's global config. */
  readonly locks?: string;
  readonly configFolder?: string;
  readonly exited: Promise<Error>;
  /** Gives the server up, with `reason` in `exited`. */
  fail(reason: Error): void;
  /** Ends the process, if this backend started it. */
  stop(): Promise<void>;
}
