import { asRecord } from "@agentyard/core/backend";
import { type Call, type Fields, strings } from "./wire.js";

export interface DenyRule {
  kind: string;
  argument: string | null;
}

/** The user's settings.json. Copilot 1.0 reads it in server mode, but leaves most of it for the client to apply. */
export interface UserSettings {
  /** What the user has set. */
  values: Fields;
  /** Every key that Copilot knows. */
  keys: string[];
}

export async function readSettings(call: Call): Promise<UserSettings> {
  const entries = Object.entries(asRecord((await call("user.settings.get")).settings));
  const set = entries.filter(([, entry]) => asRecord(entry).isDefault === false);
  return {
    values: Object.fromEntries(set.map(([key, entry]) => [key, asRecord(entry).value])),
    keys: entries.map(([key]) => key),
  };
}

/** The values of a flag, given as `--flag=a` or `--flag a b`. */
function flagValues(args: readonly string[], flag: string): string[] {
  let collecting = false;
  return args.flatMap((arg) => {
    if (!arg.startsWith("-")) return collecting ? [arg] : [];
    collecting = arg === flag;
    return arg.startsWith(`${flag}=`) ? [arg.slice(flag.length + 1)] : [];
  });
}

/** The rules of `deniedUrls`, `--deny-url` and `--deny-tool`, which server mode accepts and then ignores. */
export function denyRules(settings: Fields, args: readonly string[]): DenyRule[] {
  const urls = [
    ...strings(settings.deniedUrls),
    ...flagValues(args, "--deny-url").flatMap((list) => list.split(",")),
  ];
  const tools = flagValues(args, "--deny-tool").flatMap((list) => [
    ...list.matchAll(/([^\s,()]+)(?:\((.*?)\)(?=\s*(?:,|$)))?/g),
  ]);
  return [
    ...urls.map((url) => ({ kind: "url", argument: url.trim() })),
    ...tools.map(([, kind = "", argument]) => ({ kind, argument: argument || null })),
  ];
}
