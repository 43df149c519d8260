import { messageOf } from "@agentyard/core/backend";
import { gitArguments } from "../shell/categories.js";
import { type ParsedCommand, programName, type SimpleCommand } from "../shell/parse.js";
import { SHELLS } from "../shell/wrappers.js";
import { BUILT_IN_RULES, isDevice, isHarmlessDevice } from "./built-in-rules.js";
import type { GuardOptions, GuardRule, GuardVerdict } from "./options.js";

const SEVERITY = { allow: 0, ask: 1, deny: 2 };

/** Wrappers that do nothing but run their command, which is judged in their place. */
const TRANSPARENT = new Set([...SHELLS, "env", "command", "exec", "xargs", "timeout", "nice"]);
const READERS = new Set(
  `: [ basename cat cd cmp cut df diff dirname du echo false grep head ls nl printf pwd readlink realpath sleep
  stat tail test tr true wc which whoami`.split(/\s+/),
);
const GIT_READERS = new Set(["status", "log", "diff", "show", "blame", "ls-files", "rev-parse"]);

export function strictest(verdicts: readonly GuardVerdict[]): GuardVerdict {
  return verdicts.reduce(
    (worst, next) => (SEVERITY[next.decision] > SEVERITY[worst.decision] ? next : worst),
    { decision: "allow" },
  );
}

function matches(rule: GuardRule, command: SimpleCommand): boolean {
  return (
    (rule.program === undefined || programName(rule.program) === command.program) &&
    (rule.category === undefined || rule.category === command.category) &&
    (rule.args ?? []).every((arg) => command.args.includes(arg)) &&
    (rule.match === undefined || Boolean(rule.match(command)))
  );
}

function isTransparent({ program, wrapper }: SimpleCommand): boolean {
  return wrapper && TRANSPARENT.has(program);
}

function onlyReads(command: SimpleCommand): boolean {
  const { program, args, dynamic } = command;
  if (READERS.has(program) || isTransparent(command)) return true;
  if (dynamic || args.some((arg) => /^(-delete|-fprint|-fls|--output|--pre|--hostname-bin|-c$)/.test(arg)))
    return false;
  return (
    program === "find" ||
    program === "rg" ||
    (program === "git" && GIT_READERS.has(gitArguments(args)[0] ?? ""))
  );
}

export function readOnlyVerdict({ commands, writes, unclear }: ParsedCommand): GuardVerdict {
  const writer = commands.find((command) => !onlyReads(command))?.program;
  if (!unclear && writer === undefined && writes.every(isHarmlessDevice)) return { decision: "allow" };
  return {
    decision: "deny",
    reason: `The workspace is read-only, and ${writer ?? "this command"} may change it.`,
  };
}

export function staticVerdict(parsed: ParsedCommand, options: GuardOptions): GuardVerdict {
  const { builtInRules = true, default: fallback = "allow" } = options;
  const verdicts: GuardVerdict[] = [];
  if (builtInRules && parsed.forkBomb)
    verdicts.push({ decision: "deny", reason: "A fork bomb is not allowed." });
  if (builtInRules && parsed.writes.some(isDevice))
    verdicts.push({ decision: "deny", reason: "Writing to a device is not allowed." });
  try {
    for (const command of parsed.commands) {
      const own = (options.rules ?? []).filter((rule) => matches(rule, command));
      const builtIn = builtInRules ? BUILT_IN_RULES.filter((rule) => matches(rule, command)) : [];
      for (const { decision, reason } of [...own, ...builtIn]) {
        verdicts.push({ decision, reason: reason ?? `A rule says "${decision}" for ${command.program}.` });
      }
      if (own.length === 0 && !isTransparent(command)) {
        verdicts.push({ decision: fallback, reason: `No rule allows ${command.program}.` });
      }
    }
  } catch (error) {
    return { decision: "deny", reason: `A rule failed: ${messageOf(error)}` };
  }
  if (parsed.unclear) {
    const reason = `The command cannot be understood: ${parsed.unclear}.`;
    verdicts.push({ decision: fallback === "deny" ? "deny" : "ask", reason });
  }
  return strictest(verdicts);
}
