import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { rm } from "node:fs/promises";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import { messageOf } from "../errors/agentyard-error.js";
import { ignore, keepAlive } from "../util/async.js";
import { startWatchdog } from "./watchdog.js";

export interface SpawnOptions {
  cwd?: string;
  /** The whole environment: nothing is inherited. */
  env: Record<string, string>;
  /** Folders to remove once the tree is gone, even if the app is killed. */
  removeAfter?: readonly string[];
}

export interface ExitStatus {
  code?: number;
  signal?: string;
  /** Set when the process never started. */
  error?: Error;
}

/** A process and all that it starts. None of it outlives the app, or keeps the app alive. */
export interface ProcessTree {
  readonly pid: number | undefined;
  readonly stdin: Writable;
  readonly stdout: Readable;
  readonly stderr: Readable;
  /** The first process has exited. Its descendants live on until `kill`. Never rejects. */
  readonly exited: Promise<ExitStatus>;
  /** Ends whatever is left of the tree. Call it in every case, after a normal exit too. */
  kill(): Promise<void>;
}

type Child = ChildProcessWithoutNullStreams;

interface Started {
  child: Child;
  exited: Promise<ExitStatus>;
  endDescendants(): Promise<unknown>;
}

/** Not through execa, which takes over 100 ms to import and has nothing to add here. */
async function startOnPosix(file: string, args: readonly string[], options: SpawnOptions): Promise<Started> {
  const watchdog = startWatchdog(options.removeAfter ?? []);
  try {
    // Detached, so that a terminal's Ctrl-C reaches only the app.
    const child = spawn(file, args, {
      cwd: options.cwd,
      env: { ...options.env, [watchdog.marker]: "1" },
      detached: true,
    });
    child.on("error", ignore);
    // Out of file descriptors, Node gives a child with no pipes.
    if (!child.stdin) throw (await once(child, "error"))[0];
    if (child.pid !== undefined) watchdog.watch(child.pid);
    return { child, exited: exitOf(child), endDescendants: watchdog.reap };
  } catch (error) {
    await keepAlive(watchdog.reap());
    throw error;
  }
}

/** execa starts `.cmd` shims with no shell quoting of ours. Node puts each child in a job that ends with the app. */
async function startOnWindows(
  file: string,
  args: readonly string[],
  { cwd, env }: SpawnOptions,
): Promise<Started> {
  const { execa } = await import("execa");
  // `cleanup` would install signal handlers.
  const child = execa(file, args, {
    cwd,
    env,
    extendEnv: false,
    cleanup: false,
    buffer: false,
    reject: false,
  });
  return {
    child: child as unknown as Child,
    exited:
      child.pid === undefined
        ? child.then(({ cause }) => ({ error: new Error(messageOf(cause)) }))
        : exitOf(child as unknown as Child),
    endDescendants: async () =>
      child.exitCode === null &&
      execa("taskkill", ["/pid", String(child.pid), "/t", "/f"], { reject: false }),
  };
}

function exitOf(child: Child): Promise<ExitStatus> {
  return new Promise((resolve) => {
    // Not `close`: that waits for stdout, which a grandchild can hold open.
    child.once("exit", (code, signal) => resolve({ code: code ?? undefined, signal: signal ?? undefined }));
    if (child.pid === undefined) child.once("error", (error) => resolve({ error }));
  });
}

/** Some refusals, such as `E2BIG`, reject. Others, such as `ENOENT`, give a tree with no `pid`. */
export async function spawnTree(
  file: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<ProcessTree> {
  const start = process.platform === "win32" ? startOnWindows : startOnPosix;
  const { child, exited, endDescendants } = await start(file, args, options);
  const { pid, stdin, stdout, stderr } = child;
  child.unref();
  for (const pipe of [stdin, stdout, stderr]) {
    (pipe as Partial<Socket>).unref?.();
    pipe.on("error", ignore);
  }

  async function killAll(): Promise<void> {
    await endDescendants();
    if (pid !== undefined) child.kill("SIGKILL");
    await exited;
    const folders = options.removeAfter ?? [];
    await Promise.all(folders.map((folder) => rm(folder, { recursive: true, force: true }).catch(ignore)));
  }
  let killed: Promise<void> | undefined;
  return { pid, stdin, stdout, stderr, exited, kill: () => (killed ??= keepAlive(killAll())) };
}
