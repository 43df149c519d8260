import { existsSync } from "node:fs";
import { join } from "node:path";
import { asRecord } from "@agentyard/core/backend";
import { homeOf, readSettings, settingsIn } from "./settings-files.js";

/** Tells from Gemini's files, as starting it takes seconds. `undefined` where only Gemini can tell. */
export async function isLoggedIn(env: Record<string, string>): Promise<boolean | undefined> {
  const home = homeOf(env);
  const has = (...path: string[]): boolean => existsSync(join(home, ...path));
  const settings = await readSettings(settingsIn(home));
  const type = asRecord(asRecord(settings.security).auth).selectedType;
  if (type === "oauth-personal") {
    if (has(".gemini", "oauth_creds.json")) return true;
  } else if (env.GEMINI_API_KEY || (type === "vertex-ai" && env.GOOGLE_API_KEY)) {
    return true;
  }
  // A key may be in the keychain or in a .env file, and Google Cloud has its own ways.
  const elsewhere =
    (type !== undefined && type !== "oauth-personal") ||
    has(".env") ||
    has(".gemini", ".env") ||
    Object.keys(env).some((name) => /^(?:GOOGLE_|GEMINI_FORCE_ENCRYPTED|CLOUD_SHELL$)/.test(name));
  return elsewhere ? undefined : false;
}
