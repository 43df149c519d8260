import { asRecord, asStrings } from "@agentyard/core/backend";
import type { Call, Fields } from "./wire.js";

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

/** Takes out the deny flags, given as `--flag=a` or `--flag a b`. `copilot-runtime` refuses to start with them. */
export function splitDenyFlags(args: readonly string[] = []): Record<"tool" | "url" | "rest", string[]> {
  const split = { tool: [] as string[], url: [] as string[], rest: [] as string[] };
  let list = split.rest;
  for (const arg of args) {
    const [, kind, value] = /^--deny-(tool|url)(?:=(.*))?$/s.exec(arg) ?? [];
    if (arg.startsWith("-")) list = kind === "tool" || kind === "url" ? split[kind] : split.rest;
    if (!kind || value !== undefined) list.push(value ?? arg);
  }
  return split;
}

/** The rules of `deniedUrls`, `--deny-url` and `--deny-tool`, which server mode ignores. */
export function denyRules(settings: Fields, args: readonly string[]): DenyRule[] {
  const flags = splitDenyFlags(args);
  const urls = [...asStrings(settings.deniedUrls), ...flags.url.flatMap((list) => list.split(","))];
  const tools = flags.tool.flatMap((list) => [...list.matchAll(/([^\s,()]+)(?:\((.*?)\)(?=\s*(?:,|$)))?/g)]);
  return [
    ...urls.map((url) => ({ kind: "url", argument: url.trim() })),
    ...tools.map(([, kind = "", argument]) => ({ kind, argument: argument || null })),
  ];
}
