import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { ConfigKey } from "@agentyard/core/backend";
import { Refusal } from "./channel.js";
import type { Gemini, Json, SettingSchema, Settings } from "./gemini.js";

function withValue(base: unknown, [name, ...rest]: string[], value: unknown): unknown {
  if (name === undefined) return value;
  const parent = typeof base === "object" && base !== null ? (base as Json) : {};
  return { ...parent, [name]: withValue(parent[name], rest, value) };
}

/** Puts `overrides` over every folder's settings, in memory only. */
export function overrideSettings(gemini: Gemini, overrides: Json): void {
  const prototype = Object.getPrototypeOf(gemini.loadSettings()) as Settings;
  const usual = Object.getOwnPropertyDescriptor(prototype, "merged")?.get;
  if (!usual) throw new Error("its settings are kept in an unknown way");
  const cache = new WeakMap<object, unknown>();
  Object.defineProperty(prototype, "merged", {
    get(this: Settings) {
      const merged: Settings["merged"] = usual.call(this);
      if (!cache.has(merged)) {
        // With a login from the environment alone, Gemini 0.72 makes a session but will not load one.
        const implied = merged.security.auth.selectedType ? undefined : gemini.getAuthTypeFromEnv();
        const values = { ...(implied && { "security.auth.selectedType": implied }), ...overrides };
        const entries = Object.entries(values);
        cache.set(
          merged,
          entries.reduce<unknown>((all, [key, value]) => withValue(all, key.split("."), value), merged),
        );
      }
      return cache.get(merged);
    },
  });
}

export function settingKeys(schema: Record<string, SettingSchema>, prefix = ""): ConfigKey[] {
  return Object.entries(schema).flatMap(
    ([name, { type, properties, options, description, default: initial }]) => {
      const key = prefix + name;
      if (properties && Object.keys(properties).length > 0) return settingKeys(properties, `${key}.`);
      const values = options?.map(({ value }) => value);
      const known = (type === "enum" ? typeof values?.[0] : type) as ConfigKey["type"];
      return { key, type: known, values, default: initial, description };
    },
  );
}

/** Writes to the user's settings file through Gemini, which keeps its comments. All values or none. */
export function writeSettings(gemini: Gemini, current: Json, values: Json): void {
  const settings = gemini.loadSettings();
  // Gemini saves its cached copy whole, which would undo a change that was made since.
  settings.user.originalSettings = current;
  const { path } = settings.user;
  const read = (): Buffer | undefined => (existsSync(path) ? readFileSync(path) : undefined);
  const before = read();
  // Gemini only logs a write that fails.
  let fault: unknown;
  const note = ({ severity, message }: Json): void => {
    if (severity === "error") fault = message;
  };
  gemini.coreEvents.prependListener(gemini.CoreEvent.UserFeedback, note);
  try {
    for (const [key, value] of Object.entries(values)) settings.setValue("User", key, value ?? undefined);
  } finally {
    gemini.coreEvents.off(gemini.CoreEvent.UserFeedback, note);
  }
  if (fault === undefined) return;
  if (!before) rmSync(path, { force: true });
  else if (!read()?.equals(before)) writeFileSync(path, before);
  throw new Refusal("invalid_file", `${path} was not changed. ${fault}`);
}

/** Whether Gemini is about to start again in a sandbox. It would take stdin for a prompt, and never answer. */
export function wantsSandbox(gemini: Gemini): boolean {
  const { SANDBOX, GEMINI_SANDBOX } = process.env;
  if (SANDBOX) return false;
  if (GEMINI_SANDBOX) return !/^(?:0|false)$/i.test(GEMINI_SANDBOX.trim());
  const { sandbox } = gemini.loadSettings().merged.tools;
  const isSet = typeof sandbox === "object" ? sandbox?.enabled : sandbox;
  return Boolean(isSet) || process.argv.some((arg) => arg === "--sandbox" || arg === "-s");
}
