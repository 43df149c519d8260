// The gate for a Gemini that runs without the plugin: policy files that make it ask about every call.

import { readdir, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { asArray, asRecord, readTextFile } from "@agentyard/core/backend";
import { homeOf, readSettings, settingsIn, systemSettings } from "./settings-files.js";

export interface Policy {
  /** By file name, in the order in which rules of equal priority apply. */
  files: Record<string, string>;
  /** A setting whose allow rules outrank those files, so that some calls would never be asked about. */
  bypass?: string;
}

/**
 * The asking rules have the lowest priority, so the user's deny rules win. Without a pattern, Gemini 0.72
 * runs the commands that it thinks safe. A subagent's requests never arrive, and a change of mode would
 * stop the asking, so those tools are denied.
 */
const OWN_RULES = `
[[rule]]
toolName = ["invoke_agent", "enter_plan_mode", "exit_plan_mode"]
decision = "deny"
priority = 999

[[rule]]
toolName = "run_shell_command"
argsPattern = ".*"
decision = "ask_user"
priority = 0

[[rule]]
toolName = "*"
decision = "ask_user"
priority = 0
`;
const ALLOW = /(\bdecision["']?\s*=\s*["']+)allow(?=["'])/g;
const DENY = /\bdecision["']?\s*=\s*["']+deny["']/;

const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** The text of a policy file, or of each one in a folder. Gemini, too, skips what it cannot read. */
async function readPolicies(paths: string[]): Promise<string[]> {
  const files = await Promise.all(
    paths.map(async (path) => {
      if ((await stat(path).catch(() => undefined))?.isFile()) return [path];
      return (await namesIn(path)).filter((name) => name.endsWith(".toml")).map((name) => join(path, name));
    }),
  );
  return Promise.all(files.flat().map((file) => readTextFile(file).catch(() => "")));
}

function onlyDenials(toml: string): string {
  return toml
    .split(/^(?=\s*\[\[)/m)
    .filter((table) => DENY.test(table))
    .join("\n");
}

function bypassIn({ tools, mcp, mcpServers }: Record<string, unknown>): string | undefined {
  const lists = {
    "tools.allowed": asRecord(tools).allowed,
    "tools.core": asRecord(tools).core,
    "mcp.allowed": asRecord(mcp).allowed,
  };
  const trusted = Object.entries(asRecord(mcpServers)).find(([, server]) => asRecord(server).trust);
  const listed = Object.entries(lists).find(([, list]) => asArray(list).length > 0);
  return listed?.[0] ?? (trusted && `mcpServers.${trusted[0]}.trust`);
}

/**
 * `--policy` replaces the user's own policy files, so these are copies of them in which "allow" asks.
 * It also outranks the rules of extensions, so their denials are copied too.
 */
export async function askingPolicy(env: Record<string, string>, cwd: string): Promise<Policy> {
  const home = homeOf(env);
  const sources = [settingsIn(cwd), settingsIn(home), ...systemSettings(env)];
  // Gemini refuses to start on a broken settings file, and says why.
  const settings = await Promise.all(sources.map((path) => readSettings(path).catch(() => ({}))));
  const [folders = [], ...users] = settings.map((each) =>
    asArray(asRecord(each).policyPaths)
      .filter((path) => typeof path === "string")
      .map((path) =>
        resolve(
          cwd,
          path.replace(/^~(?=$|[\\/])/, () => home),
        ),
      ),
  );
  const extensions = join(home, ".gemini", "extensions");
  const ofExtensions = (await namesIn(extensions)).map((name) => join(extensions, name, "policies"));
  const [own, foreign] = await Promise.all([
    readPolicies(users.flat().length > 0 ? users.flat() : [join(home, ".gemini", "policies")]),
    readPolicies([...folders, ...ofExtensions]),
  ]);
  const texts = [
    ...foreign.map(onlyDenials),
    ...own.map((toml) => toml.replace(ALLOW, "$1ask_user")),
    OWN_RULES,
  ];
  return {
    files: Object.fromEntries(texts.map((toml, index) => [`${String(index).padStart(4, "0")}.toml`, toml])),
    bypass: settings.map(bypassIn).find(Boolean),
  };
}
