import { AgentyardError, defined, findExecutable, ignore } from "@agentyard/core/backend";
import { launch } from "../run/launch.js";

export type GitChange = "added" | "modified" | "deleted" | "renamed" | "copied" | "untracked" | "conflicted";

export interface GitStatus {
  /** Absent when HEAD is detached. */
  branch?: string;
  ahead: number;
  behind: number;
  /** Those under the root, by their ids. */
  files: { path: string; staged?: GitChange; unstaged?: GitChange; from?: string }[];
}

const CHANGES: Record<string, GitChange> = {
  A: "added",
  M: "modified",
  T: "modified",
  D: "deleted",
  R: "renamed",
  C: "copied",
};
/** How many fields come before the path, for each kind of record in git's porcelain format 2. */
const FIELDS: Record<string, number> = { "1": 8, "2": 9, u: 10, "?": 1 };
/** Git takes no lock on the index, and starts no monitor that the repository names. */
const QUIET = ["--no-optional-locks", "-c", "core.fsmonitor=false"];

async function git(root: string, args: string[]): Promise<string | undefined> {
  const path = findExecutable("git", process.env);
  if (!path) throw new AgentyardError("git_failed", "git was not found. Install it, and put it on PATH.");
  const env = defined({
    ...process.env,
    LC_ALL: "C",
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
  });
  const options = {
    cwd: root,
    env: env as unknown as Record<string, string>,
    timeoutMs: 60_000,
    maxOutputBytes: 64 * 1024 * 1024,
  };
  const { exitCode, output, truncated } = await (
    await launch([path, ...QUIET, ...args], options, ignore)
  ).wait();
  if (exitCode === 0 && !truncated) return output.replace(/(?<=^|\0|\n)warning: [^\n\0]*\n/g, "");
  if (output.includes("not a git repository")) return undefined;
  throw new AgentyardError(
    "git_failed",
    `git ${args[0]} failed, took over a minute or gave over 64 MiB: ${output.slice(-500)}`,
  );
}

export async function gitStatus(root: string): Promise<GitStatus | undefined> {
  const prefix = (await git(root, ["rev-parse", "--show-prefix"]))?.replace(/\n$/, "");
  if (prefix === undefined) return undefined;
  const output = await git(root, [
    "status",
    "--porcelain=v2",
    "--branch",
    "-z",
    "--untracked-files=all",
    "--",
    ".",
  ]);
  const records = (output ?? "").split("\0").values();
  const status: GitStatus = { ahead: 0, behind: 0, files: [] };
  for (const record of records) {
    const fields = record.split(" ");
    const [kind = "", code = "", first = "", second = ""] = fields;
    if (code === "branch.head" && kind === "#" && first !== "(detached)") status.branch = first;
    if (code === "branch.ab" && kind === "#")
      Object.assign(status, { ahead: Number(first), behind: Math.abs(Number(second)) });
    if (!FIELDS[kind]) continue;
    const path = fields.slice(FIELDS[kind]).join(" ").slice(prefix.length);
    if (kind === "?" || kind === "u")
      status.files.push({ path, unstaged: kind === "u" ? "conflicted" : "untracked" });
    else {
      const from = kind === "2" ? records.next().value?.slice(prefix.length) : undefined;
      status.files.push(
        defined({ path, staged: CHANGES[code.charAt(0)], unstaged: CHANGES[code.charAt(1)], from }),
      );
    }
  }
  return status;
}
