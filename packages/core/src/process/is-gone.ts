import { readFileSync } from "node:fs";

const SIGKILL_BIT = 1 << 8;

/** A killed process lingers while the kernel frees its memory. Only Linux shows that it is doomed. */
function wasKilled(pid: number): boolean {
  if (process.platform !== "linux") return false;
  try {
    const pending = /^ShdPnd:\s*\w*(\w{4})$/m.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1];
    return (Number.parseInt(pending ?? "0", 16) & SIGKILL_BIT) !== 0;
  } catch {
    return false;
  }
}

/** Whether a process can no longer answer, which is known some time before its exit is reported. */
export function isGone(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch {
    return true;
  }
  return wasKilled(pid);
}
