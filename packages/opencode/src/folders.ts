import {
  AgentyardError,
  asRecord,
  type Deferred,
  deferred,
  ignore,
  settlesWithin,
} from "@agentyard/core/backend";
import { despiteDeadLocks } from "./dead-locks.js";
import { Models } from "./models.js";
import type { Server, Writes } from "./server.js";
import { text } from "./wire.js";

/** A folder as OpenCode has loaded it. A reload gives a new object. */
export interface Folder {
  /** The server's own spelling of the path. */
  readonly directory: string;
  readonly models: Models;
}

interface Entry {
  folder: Promise<Folder>;
  directory?: string;
  /** The count of logins when it was loaded. */
  logins: number;
}

const UNLOAD_MS = 10_000;

/** OpenCode 1.19 percent-decodes a session's folder, and would then work in another. */
function isMisread(path: string): boolean {
  try {
    return decodeURIComponent(path) !== path;
  } catch {
    return false;
  }
}

/** OpenCode keeps config, providers, plugins and MCP connections for each folder. This opens each once. */
export class Folders {
  readonly #server: Server;
  readonly #writes: Writes;
  readonly #isBusy: (directory: string) => boolean;
  readonly #entries = new Map<string, Entry>();
  readonly #unloading = new Map<string | undefined, Deferred<void>>();

  constructor(server: Server, writes: Writes, isBusy: (directory: string) => boolean) {
    this.#server = server;
    this.#writes = writes;
    this.#isBusy = isBusy;
  }

  /** Resolves when the gate is in place there. It costs no call while the folder stays loaded. */
  open(cwd: string): Promise<Folder> {
    const { logins } = this.#writes;
    const known = this.#entries.get(cwd);
    // A reload would abort the folder's running turns.
    const reload = known && known.logins !== logins && !this.#isBusy(known.directory ?? cwd);
    if (known && !reload) return known.folder;
    const entry: Entry = { logins, folder: this.#load(cwd, reload ? known.directory : undefined) };
    this.#entries.set(cwd, entry);
    entry.folder
      .then(
        ({ directory }) => {
          entry.directory = directory;
        },
        () => this.#entries.delete(cwd),
      )
      .catch(ignore);
    return entry.folder;
  }

  /** The server is dropping the folder. */
  forget(directory: string): void {
    for (const [cwd, entry] of this.#entries) if (entry.directory === directory) this.#entries.delete(cwd);
  }

  /** The server has dropped the folder; with no argument, all of them. */
  unloaded(directory?: string): void {
    if (directory !== undefined && !this.#server.plugin) this.forget(directory);
    this.#unloading.get(directory)?.resolve();
  }

  /** Runs `cause`, which says whether it made the server unload. The server answers first and unloads afterwards. */
  async unload(directory: string | undefined, cause: () => Promise<boolean>): Promise<void> {
    const done = this.#unloading.get(directory) ?? deferred();
    this.#unloading.set(directory, done);
    try {
      if (await cause()) await settlesWithin(done.promise, UNLOAD_MS);
    } finally {
      this.#unloading.delete(directory);
    }
  }

  /** Credentials have changed, which OpenCode notices only when it loads a folder. */
  outdate(): void {
    this.#writes.logins++;
  }

  async #load(cwd: string, loadedAs: string | undefined): Promise<Folder> {
    const { api, plugin, locks } = this.#server;
    if (isMisread(cwd)) {
      throw new AgentyardError(
        "invalid_options",
        `OpenCode reads the %-escape in ${cwd} as another character. Rename the folder.`,
      );
    }
    if (loadedAs) await this.unload(loadedAs, () => api.post("/instance/dispose", loadedAs).then(Boolean));
    plugin?.announce(loadedAs ?? cwd);
    const loading = Promise.all([api.get("/path", cwd), api.get("/config/providers", cwd)]);
    const [paths, providers] = await (locks ? despiteDeadLocks(locks, loading) : loading);
    const directory = text(asRecord(paths).directory) || cwd;
    await plugin?.require(directory);
    return { directory, models: new Models(providers) };
  }
}
