import { rm } from "node:fs/promises";
import type { Socket } from "node:net";
import type { Readable, Writable } from "node:stream";
import type { ResultPromise } from "execa";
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

function exitOf(child: ResultPromise): Promise<ExitStatus> {
  return new Promise((resolve) => {
    // Not execa's promise: that waits for stdout, which a grandchild can hold open.
    child.once("exit", (code, signal) => resolve({ code: code ?? undefined, signal: signal ?? undefined }));
    child.then(({ cause }) => {
      if (child.pid === undefined)
        resolve({ error: cause instanceof Error ? cause : new Error("spawn failed") });
    }, ignore);
  });
}

export async function spawnTree(
  file: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<ProcessTree> {
  const { execa } = await import("execa");
  const { cwd, env, removeAfter = [] } = options;
  // On Windows, Node puts each child in a job that ends with the app.
  const watchdog = process.platform === "win32" ? undefined : startWatchdog(removeAfter);
  let child: ReturnType<typeof start>;
  // `cleanup` is off because it installs signal handlers; `detached` keeps a terminal's Ctrl-C for the app.
  function start() {
    return execa(file, args, {
      cwd,
      env: watchdog ? { ...env, [watchdog.marker]: "1" } : env,
      extendEnv: false,
      detached: watchdog !== undefined,
      cleanup: false,
      buffer: false,
      reject: false,
    });
  }
  try {
    child = start();
  } catch (error) {
    await keepAlive(watchdog?.reap() ?? Promise.resolve());
    throw error;
  }
  if (child.pid !== undefined) watchdog?.watch(child.pid);
  child.unref();
  for (const pipe of [child.stdin, child.stdout, child.stderr]) {
    (pipe as Partial<Socket>).unref?.();
    pipe.on("error", ignore);
  }
  const exited = exitOf(child);

  async function killAll(): Promise<void> {
    if (watchdog) await watchdog.reap();
    else if (child.pid !== undefined && child.exitCode === null) {
      await execa("taskkill", ["/pid", String(child.pid), "/t", "/f"], { reject: false });
    }
    if (child.pid !== undefined) child.kill("SIGKILL");
    await exited;
    await Promise.all(
      removeAfter.map((folder) => rm(folder, { recursive: true, force: true }).catch(ignore)),
    );
  }
  let killed: Promise<void> | undefined;
  const { pid, stdin, stdout, stderr } = child;
  return { pid, stdin, stdout, stderr, exited, kill: () => (killed ??= keepAlive(killAll())) };
}
