import type { Api } from "./api.js";
import { type Fields, type Rule, readRules, type SessionInfo, sessionPath } from "./wire.js";

/** MCP servers belong to a whole folder, so every session starts by hiding all that sessions have added. */
export const HIDE_OTHERS: readonly Rule[] = [
  { permission: "ay-??????_*", pattern: "*", action: "deny" },
  { permission: "read", pattern: "mcp:ay-??????_*", action: "deny" },
];

function matches(wildcard: string, name: string): boolean {
  const source = wildcard
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("*", ".*")
    .replaceAll("?", ".");
  return new RegExp(`^${source}$`, "s").test(name);
}

export function isDenied(rules: readonly Rule[], permission: string, pattern: string): boolean {
  const last = rules.findLast(
    (rule) => matches(rule.permission, permission) && matches(rule.pattern, pattern),
  );
  return last?.action === "deny";
}

/** Shows the tools under `tag`. The user's rules follow, under the same prefix, so that their denials hold. */
export function showOwn(tag: string, agent: Fields, servers: string[]): Rule[] {
  const applies = ({ permission, pattern }: Rule): boolean =>
    pattern === "*" && (permission.includes("*") || servers.some((name) => permission.startsWith(name)));
  const everything = { permission: "*", pattern: "*", action: "allow" };
  return [everything, ...readRules(agent.permission).filter(applies)].map(({ permission, action }) => ({
    permission: `${tag}_${permission}`,
    pattern: "*",
    action: action === "deny" ? "deny" : "allow",
  }));
}

/** Undoes a session's denial by repeating what the agent's own rules say. */
export function restored(agent: Fields, permission: string, pattern: string): Rule[] {
  const own = readRules(agent.permission).filter((rule) => matches(rule.permission, permission));
  if (pattern === "*") return own.map((rule) => ({ ...rule, permission }));
  return [{ permission, pattern, action: isDenied(own, permission, pattern) ? "deny" : "allow" }];
}

/** Rules can only be added to a session, so this adds none that it already ends with. */
export async function appendRules(api: Api, session: SessionInfo, rules: readonly Rule[]): Promise<void> {
  if (rules.length === 0) return;
  if (JSON.stringify(session.permission.slice(-rules.length)) === JSON.stringify(rules)) return;
  await api.call("PATCH", sessionPath(session.id), {
    directory: session.directory,
    body: { permission: rules },
  });
  session.permission.push(...rules);
}
