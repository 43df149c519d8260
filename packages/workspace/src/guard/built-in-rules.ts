import { posix } from "node:path";
import { gitArguments } from "../shell/categories.js";
import type { SimpleCommand } from "../shell/parse.js";
import type { GuardRule } from "./options.js";

/** Finds an option in a cluster (`-rf`), or by any start of its long name (`--rec`), before `--`. */
function hasOption(args: readonly string[], letters: RegExp, long: string): boolean {
  const end = args.indexOf("--");
  return args
    .slice(0, end < 0 ? undefined : end)
    .some((arg) => (arg.startsWith("--") ? long.startsWith(arg) : arg.startsWith("-") && letters.test(arg)));
}

const isRecursive = (args: readonly string[]): boolean => hasOption(args, /[rR]/, "--recursive");
const isForced = (args: readonly string[]): boolean => hasOption(args, /f/, "--force");

export function isHarmlessDevice(path: string): boolean {
  return /^\/dev\/(null|zero|full|stdout|stderr|tty|fd\/\d+)$/.test(posix.normalize(path));
}

export function isDevice(path: string): boolean {
  return (
    /^(\.\.\/|\/)+dev\/(?!shm\/|tcp\/|udp\/|pts\/)/.test(posix.normalize(path)) && !isHarmlessDevice(path)
  );
}

function opensToAll(mode: string): boolean {
  if (/^[=+]?[0-7]*777$/.test(mode)) return true;
  const granted = new Set<string>();
  for (const clause of mode.split(",")) {
    const [, who = "", actions = ""] = /^([ugoa]*)([-+=][-+=rwxXst]*)$/.exec(clause) ?? [];
    for (const [, sign, rights = ""] of actions.matchAll(/([-+=])([rwxXst]*)/g)) {
      for (const party of who === "" || who.includes("a") ? "ugo" : who) {
        for (const right of "rwx") {
          const named = rights.toLowerCase().includes(right);
          if (named && sign !== "-") granted.add(party + right);
          else if (named || sign === "=") granted.delete(party + right);
        }
      }
    }
  }
  return granted.size === 9;
}

function removesTreeByForce({ program, args }: SimpleCommand): boolean {
  const has = (pattern: RegExp): boolean => args.some((arg) => pattern.test(arg));
  if (/^(remove-item|ri|del|erase|rd|rmdir)$/.test(program))
    return has(/^(-r\w*|\/s)$/i) && has(/^(-fo\w*|\/q)$/i);
  return /^rimraf(@|$)/.test(program) || (/^g?rm$/.test(program) && isRecursive(args) && isForced(args));
}

function makesFilesystem({ program, args }: SimpleCommand): boolean {
  if (program === "diskutil") return /^(erase|reformat|zero|partition)/i.test(args[0] ?? "");
  return /^(mkfs|newfs)([._]|$)|^(mke2fs|mkswap|mkdosfs|mkntfs|wipefs|blkdiscard)$/.test(program);
}

function writesToDevice({ program, args }: SimpleCommand): boolean {
  if (program === "dd") return args.some((arg) => arg.startsWith("of=") && isDevice(arg.slice(3)));
  if (program === "cp") return isDevice(args.at(-1) ?? "");
  return (program === "tee" || program === "shred") && args.some(isDevice);
}

function stopsMachine({ program, args }: SimpleCommand): boolean {
  if (program === "init" || program === "telinit") return args.includes("0") || args.includes("6");
  if (program !== "systemctl" && program !== "loginctl") {
    return /^(shutdown|reboot|halt|poweroff|stop-computer|restart-computer)$/.test(program);
  }
  return args.some((arg) => /^((soft-)?reboot|poweroff|halt|kexec)(\.target)?$/.test(arg));
}

function hidesWhatMatters({ program, args, dynamic }: SimpleCommand): boolean {
  if (!dynamic) return false;
  const unknown = (arg = ""): boolean => /[$`]|\{\}/.test(arg);
  if (program === "chmod") return unknown(args.find((arg) => !arg.startsWith("-")));
  if (program === "dd") return args.some((arg) => unknown(arg) && !/^(if|bs|count|skip|seek)=/.test(arg));
  if (program === "systemctl") return unknown(args.find((arg) => !arg.startsWith("-")));
  return (
    program === "rm" && args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).some(unknown)
  );
}

function removesMany({ program, args }: SimpleCommand): boolean {
  if (program === "git")
    return gitArguments(args)[0] === "clean" && isForced(args) && !hasOption(args, /n/, "--dry-run");
  return program === "find" ? args.includes("-delete") : program === "rm" && isRecursive(args);
}

export const BUILT_IN_RULES: readonly GuardRule[] = [
  { decision: "deny", reason: "Forced recursive removal is not allowed.", match: removesTreeByForce },
  { decision: "deny", reason: "Making or wiping a filesystem is not allowed.", match: makesFilesystem },
  { decision: "deny", reason: "Writing to a device is not allowed.", match: writesToDevice },
  { decision: "deny", reason: "Shutting down or rebooting is not allowed.", match: stopsMachine },
  {
    decision: "deny",
    reason: "Giving everyone every permission (777) is not allowed.",
    program: "chmod",
    match: ({ args }) => args.some(opensToAll),
  },
  { decision: "ask", reason: "It removes a whole tree of files.", match: removesMany },
  { decision: "ask", reason: "What it would destroy is known only when it runs.", match: hidesWhatMatters },
];
