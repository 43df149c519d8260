import { link, readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { AgentyardError, sleep } from "@agentyard/core/backend";
import { absent, codeOf } from "../files/ids.js";

const MAX_WAIT_MS = 600_000;
const RETRY_MS = 25;

/** With the start time, so that an app that always gets the same pid, as in a container, knows its own lock. */
const self = (): string => `${process.pid} ${performance.timeOrigin}`;

function isAlive(owner: string): boolean {
  const pid = Number.parseInt(owner, 10);
  if (pid === process.pid) return owner === self();
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Runs `work` while no other workspace, in any process of this machine, uses `folder`. */
export async function withLock<T>(folder: string, work: () => Promise<T>): Promise<T> {
  const path = join(folder, "lock");
  // A link appears with its content, so no one ever reads a lock that names no owner.
  const claim = `${path}-${crypto.randomUUID()}`;
  const deadline = Date.now() + MAX_WAIT_MS;
  const taken = (error: unknown): false => {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  };
  await writeFile(claim, self());
  try {
    while (!(await link(claim, path).then(() => true, taken))) {
      const owner = await readFile(path, "utf8").catch(absent);
      if (owner !== undefined && !isAlive(owner)) {
        // Only one waiter may clear a dead owner's lock, or a slow one would clear the next owner's.
        const clearing = `${path}-after-${owner.replace(/\D/g, "-")}`;
        if (await link(claim, clearing).then(() => true, taken)) await rm(path, { force: true });
      }
      if (Date.now() > deadline) {
        throw new AgentyardError(
          "checkpoint_failed",
          `Checkpoints stay locked. If no app is using them, remove ${path}.`,
        );
      }
      await sleep(RETRY_MS);
    }
  } finally {
    await rm(claim, { force: true });
  }
  try {
    return await work();
  } finally {
    await rm(path, { force: true });
  }
}
