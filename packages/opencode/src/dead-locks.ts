import { readdir, readFile, utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { asNumber, asRecord, ignore, tryParseJson } from "@agentyard/core/backend";

const CHECK_EVERY_MS = 500;

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

async function expire(lock: string): Promise<void> {
  const owner = asRecord(tryParseJson(await readFile(join(lock, "meta.json"), "utf8")));
  const pid = asNumber(owner.pid);
  if (!pid || owner.hostname !== hostname() || !hasEnded(pid)) return;
  // An old heartbeat makes OpenCode break the lock itself, by its own protocol.
  await utimes(join(lock, "heartbeat"), 0, 0);
}

/**
 * An OpenCode 1.19 that exits during its background install leaves a lock, and for a minute no other
 * starts a plugin. While `work` is pending, this marks the locks of ended processes as expired.
 */
export async function despiteDeadLocks<T>(locks: string, work: Promise<T>): Promise<T> {
  const check = async (): Promise<void> => {
    await Promise.allSettled((await readdir(locks)).map((name) => expire(join(locks, name))));
  };
  const timer = setInterval(() => check().catch(ignore), CHECK_EVERY_MS).unref();
  try {
    return await work;
  } finally {
    clearInterval(timer);
  }
}
