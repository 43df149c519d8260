import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { promisify } from "node:util";

export interface RunningProcess {
  pid: number;
  parent: number;
  command: string;
}

/** Every live process. One that has ended but was not yet reaped does not count. */
export async function listProcesses(): Promise<RunningProcess[]> {
  // Slim Linux images have no `ps`.
  const rows = process.platform === "linux" ? await readProc() : await runPs();
  return rows.flatMap((row) => {
    const [, pid, state, parent, command = ""] = /^\s*(\d+)\s+(\S+)\s+(\d+)\s*(.*)/s.exec(row) ?? [];
    return pid && !state?.startsWith("Z") ? [{ pid: Number(pid), parent: Number(parent), command }] : [];
  });
}

async function readProc(): Promise<string[]> {
  const pids = (await readdir("/proc")).filter((name) => /^\d+$/.test(name));
  return Promise.all(
    pids.map(async (pid) => {
      try {
        const stat = await readFile(`/proc/${pid}/stat`, "utf8");
        const [state, parent] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
        const command = await readFile(`/proc/${pid}/cmdline`, "utf8");
        return `${pid} ${state} ${parent} ${command.replaceAll("\0", " ").trim()}`;
      } catch {
        return "";
      }
    }),
  );
}

async function runPs(): Promise<string[]> {
  const args = ["-A", "-ww", "-o", "pid=", "-o", "stat=", "-o", "ppid=", "-o", "args="];
  const { stdout } = await promisify(execFile)("ps", args, { maxBuffer: Infinity });
  return stdout.split("\n");
}

/** The live ones of `roots`, and all that descend from them. */
export async function processTrees(roots: Iterable<number>): Promise<RunningProcess[]> {
  const all = await listProcesses();
  const pids = new Set(roots);
  for (const pid of pids) for (const each of all) if (each.parent === pid) pids.add(each.pid);
  return all.filter(({ pid }) => pids.has(pid));
}
