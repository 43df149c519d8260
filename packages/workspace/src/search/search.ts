import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { AgentyardError, isInside, parseOptions, traced } from "@agentyard/core/backend";
import { z } from "zod";
import { isFolder, type Scope } from "../files/ids.js";
import { IgnoreRules } from "../files/ignore-rules.js";
import { walk } from "../files/walk.js";
import { FileIndex, type FuzzyMatch } from "./file-index.js";

export interface FuzzyOptions {
  /** Default 50. */
  maxResults?: number;
  /** Folders inside the workspace. Default: all of it. */
  roots?: string[];
}

/** Keeps its list of files, for typeahead. It holds no handle, only memory. */
export interface SearchSession extends Disposable {
  update(query: string): Promise<FuzzyMatch[]>;
  /** Reads the list of files again. */
  refresh(): Promise<void>;
  stop(): void;
}

export interface WorkspaceSearch {
  /** Finds files by name, best first. Ignored files are left out, and an empty query finds nothing. */
  fuzzy(query: string, options?: FuzzyOptions): Promise<FuzzyMatch[]>;
  start(options?: FuzzyOptions): Promise<SearchSession>;
}

const optionsSchema = z.strictObject({
  maxResults: z.int().positive().default(50),
  roots: z.array(z.string()).min(1).default(["."]),
});
const querySchema = z.object({ query: z.string().max(256) });

function buildIndex({ root, nested }: Scope, roots: readonly string[]): Promise<FileIndex> {
  return traced("workspace.search.index", { root }, async () => {
    const rules = IgnoreRules.onDisk(root);
    const lists = roots.map(async (given) => {
      const folder = resolve(root, given);
      if (!isInside(root, folder, root) || !isFolder(folder)) {
        throw new AgentyardError("invalid_path", `The search root ${given} is not a folder inside ${root}.`);
      }
      const under = relative(root, realpathSync.native(folder));
      return under && !nested ? [] : walk(root, { under, rules, nested });
    });
    return new FileIndex([...new Set((await Promise.all(lists)).flat())]);
  });
}

export function createSearch(scope: Scope): WorkspaceSearch {
  async function start(options: FuzzyOptions = {}): Promise<SearchSession> {
    const { maxResults, roots } = parseOptions(optionsSchema, options, "search");
    let index: FileIndex | undefined = await buildIndex(scope, roots);
    function current(): FileIndex {
      if (index) return index;
      throw new AgentyardError("search_stopped", "This search session was stopped. Start another.");
    }
    function stop(): void {
      index = undefined;
    }
    return {
      update: async (query) =>
        current().search(parseOptions(querySchema, { query }, "search").query, maxResults),
      async refresh() {
        current();
        const fresh = await buildIndex(scope, roots);
        index &&= fresh;
      },
      stop,
      [Symbol.dispose]: stop,
    };
  }
  return { start, fuzzy: async (query, options) => (await start(options)).update(query) };
}
