import { readlinkSync, realpathSync } from "node:fs";
import { stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

import { AgentyardError } from "../errors/agentyard-error.js";

const MAX_LINKS = 40;

/** Where a write to `path` would land: links are followed, dangling ones too, as far as the path exists. */
function landing(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    const parent = dirname(path);
    if (parent === path || links > MAX_LINKS) return path;
    const here = join(landing(parent, links), basename(path));
    try {
      return landing(resolve(dirname(here), readlinkSync(here)), links + 1);
    } catch {
      return here;
    }
  }
}

function within(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** `~` is the home folder. Not `resolve`: that would cancel `link/..` before the link is followed. */
export function absolute(path: string, cwd: string): string {
  if (/^~(?:$|[\\/])/.test(path)) return homedir() + path.slice(1);
  return isAbsolute(path) ? path : cwd + sep + path;
}

/** Whether `path` is `folder` or lies under it. Both are relative to `cwd`. */
export function isInside(folder: string, path: string, cwd: string): boolean {
  const root = landing(absolute(folder, cwd));
  const target = absolute(path, cwd);
  return within(root, landing(target)) && within(root, landing(resolve(target)));
}

/** Throws `cwd_not_found` unless `path` is a folder. */
export async function requireFolder(path: string): Promise<void> {
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) return;
  const fault = found ? "is not a folder" : "does not exist";
  throw new AgentyardError(
    "cwd_not_found",
    `The working folder ${path} ${fault}. Create it, or pass another cwd.`,
  );
}
