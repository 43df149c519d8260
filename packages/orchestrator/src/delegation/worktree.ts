import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { AgentyardError, KeyedLock, messageOf } from "@agentyard/core/backend";
import type { Worktree } from "./types.js";

/** An agent may have written the repository's hooks, and they would run past the gate. */
const NO_HOOKS = ["-c", "core.hooksPath=/dev/null", "-c", "core.fsmonitor=false"];
const LOCATION_VARIABLE = /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR)$/;

/** git fails on a sibling worktree that is half made or half removed. */
const changes = new KeyedLock();

async function git(cwd: string, ...args: string[]): Promise<string> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !LOCATION_VARIABLE.test(key)));
  const { stdout } = await promisify(execFile)("git", [...NO_HOOKS, ...args], { cwd, env });
  return stdout.replace(/\r?\n$/, "");
}

export interface OpenWorktree {
  /** The folder in the worktree that matches the one it was made from. */
  cwd: string;
  /** Removes it if it is untouched, and else gives it. Never rejects. */
  finish(): Promise<Worktree | undefined>;
}

/** It lies inside `cwd`, where a parent's `acceptEdits` reaches, and git ignores it there. */
export async function openWorktree(cwd: string): Promise<OpenWorktree> {
  const name = randomBytes(6).toString("hex");
  const folder = join(cwd, ".agentyard", "worktrees");
  const worktree = { path: join(folder, name), branch: `agentyard/${name}` };
  const { path, branch } = worktree;
  try {
    const base = await git(cwd, "rev-parse", "--verify", "HEAD");
    const repository = resolve(cwd, await git(cwd, "rev-parse", "--git-common-dir"));
    const inside = resolve(path, await git(cwd, "rev-parse", "--show-prefix"));
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, ".gitignore"), "*\n", { flag: "wx" }).catch(
      (error: NodeJS.ErrnoException) => {
        if (error.code !== "EEXIST") throw error;
      },
    );
    await changes.run(repository, () => git(cwd, "worktree", "add", "--quiet", "-b", branch, path, base));
    await mkdir(inside, { recursive: true });
    const removeIfUntouched = async (): Promise<Worktree | undefined> => {
      const status = await git(path, "status", "--porcelain", "--ignored", "--untracked-files=normal");
      const tips = (await git(path, "rev-parse", "HEAD", branch)).split("\n");
      if (status !== "" || tips.some((tip) => tip !== base)) return worktree;
      await git(cwd, "worktree", "remove", path);
      await git(cwd, "branch", "-D", branch);
      return undefined;
    };
    return { cwd: inside, finish: () => changes.run(repository, removeIfUntouched).catch(() => worktree) };
  } catch (error) {
    throw new AgentyardError(
      "worktree_failed",
      `A worktree needs git, and a repository with a commit at ${cwd}. ${messageOf(error)}`,
      { cause: error },
    );
  }
}
