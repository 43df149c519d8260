import { join, posix, sep } from "node:path";
import { AgentyardError } from "@agentyard/core/backend";
import { fdir } from "fdir";
import { codeOf } from "./ids.js";
import type { IgnoreRules } from "./ignore-rules.js";

export interface WalkOptions {
  /** A folder's id. Default: the root. */
  under?: string;
  rules?: Pick<IgnoreRules, "ignores">;
  /** `false` stays in the one folder. */
  nested?: boolean;
  folders?: boolean;
  /** A folder that cannot be read is an error, where otherwise it is passed over. */
  strict?: boolean;
}

const MAX_ENTRIES = 1_000_000;

/** The sorted ids of files and links. It follows no link, and never enters `.git`. */
export async function walk(root: string, options: WalkOptions = {}, attempts = 3): Promise<string[]> {
  const { under = ".", rules, nested = true, folders = false, strict = false } = options;
  const start = join(root, sep).length;
  const idOf = (path: string): string => path.slice(start).replaceAll(sep, "/").replace(/\/$/, "");
  const ids: string[] = [];
  let fault: unknown;

  // fdir calls this outside any promise, where a throw would be uncaught.
  function take(path: string, isFolder: boolean): boolean {
    const id = idOf(path);
    try {
      if (fault || posix.basename(id) === ".git" || rules?.ignores(id, isFolder)) return false;
    } catch (error) {
      if (strict) fault = error;
      return false;
    }
    if ((folders || !isFolder) && ids.push(id) > MAX_ENTRIES) {
      fault = new AgentyardError(
        "overflow",
        `${root} holds over ${MAX_ENTRIES} files. Ignore some, or use a smaller root.`,
      );
    }
    return true;
  }

  try {
    await new fdir({ includeBasePath: true, suppressErrors: !strict })
      .exclude((_name, path) => !nested || !take(path, true))
      .filter((path) => take(path, false))
      .crawl(join(root, under))
      .withPromise();
  } catch (error) {
    // A folder may go away while it is being read.
    if (codeOf(error) === "ENOENT" && attempts > 1) return walk(root, options, attempts - 1);
    throw error;
  }
  if (fault) throw fault;
  return ids.sort();
}
