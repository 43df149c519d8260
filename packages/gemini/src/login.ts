import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { asRecord, ignore, readJsonFile } from "@agentyard/core/backend";

/** Tells from Gemini's files, as starting it takes seconds. `undefined` where only Gemini can tell. */
export async function isLoggedIn(env: Record<string, string>): Promise<boolean | undefined> {
  const home = env.GEMINI_CLI_HOME ?? env.HOME ?? env.USERPROFILE ?? homedir();
  const has = (...path: string[]): boolean => existsSync(join(home, ...path));
  const settings = await readJsonFile(join(home, ".gemini", "settings.json")).catch(ignore);
  const type = asRecord(asRecord(asRecord(settings).security).auth).selectedType;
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
