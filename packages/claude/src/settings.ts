import { mkdir, realpath, stat, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import {
  AgentyardError,
  asRecord,
  type ConfigKey,
  type HostServices,
  ignore,
  isRecord,
  readJsonFile,
  replaceFile,
} from "@agentyard/core/backend";
import type { WireEvent } from "./wire.js";

/** The settings that matter without a terminal. Any other key of settings.json works too. */
export const SETTING_KEYS: ConfigKey[] = [
  { key: "alwaysThinkingEnabled", type: "boolean", default: true, description: "Think before answering" },
  {
    key: "autoCompactEnabled",
    type: "boolean",
    default: true,
    description: "Compact when the context fills",
  },
  {
    key: "autoMemoryEnabled",
    type: "boolean",
    default: true,
    description: "Keep notes between conversations",
  },
  { key: "claudeMdExcludes", type: "array", description: "Patterns of CLAUDE.md files to leave out" },
  { key: "effortLevel", type: "string", values: ["low", "medium", "high", "xhigh"] },
  { key: "env", type: "object", description: "Variables for the CLI and its commands" },
  { key: "includeGitInstructions", type: "boolean", default: true, description: "Explain commits and PRs" },
  { key: "language", type: "string", description: "The language to answer in" },
  { key: "model", type: "string", description: "The model, when the session names none" },
  {
    key: "outputStyle",
    type: "string",
    default: "default",
    description: "A built-in or custom output style",
  },
  { key: "permissions.deny", type: "array", description: "Deny rules, added to the user's own" },
  { key: "sandbox.enabled", type: "boolean", default: false, description: "Run commands in a sandbox" },
];

/** Where the CLI keeps settings and transcripts under `env`. */
export function configFolder(env: Record<string, string>): string {
  const home = process.platform === "win32" ? env.USERPROFILE : env.HOME;
  return env.CLAUDE_CONFIG_DIR || join(home || homedir(), ".claude");
}

async function read(file: string): Promise<WireEvent> {
  const settings = await readJsonFile(file).catch((error: unknown) => {
    if (asRecord(error).code !== "ENOENT") throw error;
  });
  if (settings === undefined || isRecord(settings)) return settings ?? {};
  throw new AgentyardError("invalid_file", `${file} must hold a JSON object. Correct or remove it.`);
}

/** `null` removes the key. */
function withValue(settings: WireEvent, [key = "", ...rest]: string[], value: unknown): WireEvent {
  const entries = new Map(Object.entries(settings));
  const remove = value === null || value === undefined;
  if (rest.length === 0 && remove) entries.delete(key);
  else if (rest.length === 0) entries.set(key, value);
  else if (!remove || isRecord(entries.get(key)))
    entries.set(key, withValue(asRecord(entries.get(key)), rest, value));
  return Object.fromEntries(entries);
}

async function write(folder: string, values: WireEvent): Promise<void> {
  const path = join(folder, "settings.json");
  // People link this file into their dotfiles, and a rename would replace the link.
  const file = await realpath(path).catch(() => path);
  const settings = Object.entries(values).reduce(
    (current, [key, value]) => withValue(current, key.split("."), value),
    await read(file),
  );
  const mode = (await stat(file).catch(ignore))?.mode ?? 0o600;
  await mkdir(folder, { recursive: true });
  await replaceFile(file, (draft) => writeFile(draft, `${JSON.stringify(settings, null, 2)}\n`, { mode }));
}

/** Each session has a host of its own, and two of them must not undo each other's write. */
let lastWrite: Promise<void> | undefined;

export function userSettings(folder: string): NonNullable<HostServices["persistConfig"]> {
  return {
    read: () => read(join(folder, "settings.json")),
    write(values) {
      const next = (): Promise<void> => write(folder, values);
      lastWrite = lastWrite?.then(next, next) ?? next();
      return lastWrite;
    },
  };
}
