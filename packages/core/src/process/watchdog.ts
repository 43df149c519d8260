import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { ignore } from "../util/async.js";

/**
 * Waits for its stdin to close, which the kernel also does when the app is killed, and then ends one
 * process tree. Agents put shell commands in process groups of their own and orphan them, so a member
 * is whatever inherited the marker variable, or has a member as its parent or group leader.
 * Without `awk` it can end only the first process's group. It is `sh` because that starts in a
 * millisecond and needs one megabyte.
 */
const SCRIPT = String.raw`
trap '' INT TERM HUP
marker=$1; shift
read -r known; read -r _
table() {
  if [ -r /proc/self/stat ]; then
    grep -lsa "$marker=" /proc/[0-9]*/environ | awk -F/ '{ print "marked", $3 }'
    cat /proc/[0-9]*/stat | awk '{ pid = $1; sub(/.*\) /, ""); if ($1 != "Z") print pid, $2, $3 }'
  else
    ps -axEww -o pid=,ppid=,pgid=,state=,command= |
      MARKER="$marker" awk '$4 !~ /Z/ { print $1, $2, $3; if (index($0, ENVIRON["MARKER"] "=")) print "marked", $1 }'
  fi
}
members() {
  table | awk -v known="$known" '
    BEGIN { count = split(known, pids, " "); for (i = 1; i <= count; i++) ours[pids[i]] = 1 }
    $1 == "marked" { ours[$2] = 1; next }
    { parent[$1] = $2; group[$1] = $3 }
    END {
      do {
        grew = 0
        for (pid in parent) if (!(pid in ours) && (parent[pid] in ours || group[pid] in ours)) { ours[pid] = 1; grew = 1 }
      } while (grew)
      for (pid in parent) if (pid in ours) printf "%s ", pid
    }'
}
leader=$known
known=$(members) || kill -s KILL -- "-$leader"
if [ -n "$known" ]; then
  kill -TERM $known
  # The grace is a second by the clock, however long a busy machine takes over each look.
  sleep 1 & grace=$!
  for pause in 0.01 0.02 0.04 0.08 0.15 0.2 0.25 0.25; do
    [ -n "$known" ] && kill -0 $grace || break
    sleep $pause; known=$(members)
  done
  ! kill -0 $grace || kill -KILL $grace
  wait
  for pause in 0.02 0.1 0.5; do
    [ -n "$known" ] || break
    kill -KILL $known; sleep $pause; known=$(members)
  done
fi
[ $# = 0 ] || rm -rf -- "$@"
`;

export interface Watchdog {
  /** The name of the variable that marks the tree. */
  readonly marker: string;
  watch(pid: number): void;
  /** Ends the tree (SIGTERM, then SIGKILL after a second) and removes the folders. */
  reap(): Promise<void>;
}

/** Start it before the process that it watches, so that the app cannot die in between. */
export function startWatchdog(removeAfter: readonly string[]): Watchdog {
  const marker = `AGENTYARD_OWNER_${crypto.randomUUID().replaceAll("-", "").toUpperCase()}`;
  const child = spawn("/bin/sh", ["-c", SCRIPT, "agentyard-watchdog", marker, ...removeAfter], {
    cwd: "/",
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ""}`, LC_ALL: "C" },
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  const gone = new Promise<void>((resolve) => {
    child.once("exit", () => resolve()).on("error", () => resolve());
  });
  const stdin = child.stdin as Socket | null;
  stdin?.on("error", ignore).unref();
  child.unref();
  return {
    marker,
    watch: (pid) => void stdin?.write(`${pid}\n`),
    reap() {
      stdin?.end();
      return gone;
    },
  };
}
