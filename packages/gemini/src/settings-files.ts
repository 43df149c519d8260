import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { asRecord, readJsonFile } from "@agentyard/core/backend";

/** The folder that holds `.gemini`. */
export function homeOf(env: Record<string, string>): string {
  return env.GEMINI_CLI_HOME ?? env.HOME ?? env.USERPROFILE ?? homedir();
}

/** A missing file has no settings. A broken one is `invalid_file`. */
export async function readSettings(path: string): Promise<Record<string, unknown>> {
  return existsSync(path) ? asRecord(await readJsonFile(path)) : {};
}

export function settingsIn(folder: string): string {
  return join(folder, ".gemini", "settings.json");
}

export function systemSettings(env: Record<string, string>): string[] {
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    darwin: "/Library/Application Support/GeminiCli",
    win32: "C:\\ProgramData\\gemini-cli",
  };
  const folder = folders[process.platform] ?? "/etc/gemini-cli";
  return [
    env.GEMINI_CLI_SYSTEM_SETTINGS_PATH ?? join(folder, "settings.json"),
    env.GEMINI_CLI_SYSTEM_DEFAULTS_PATH ?? join(folder, "system-defaults.json"),
  ];
}
