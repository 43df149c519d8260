import { existsSync } from "node:fs";
import type { AccountStatus } from "@agentyard/core/backend";
import { type Config, type Gemini, wrap } from "./gemini.js";

const GOOGLE_LOGIN = "oauth-personal";
const API_KEY = "gemini-api-key";

function mayHaveGoogleLogin(gemini: Gemini): boolean {
  const { env } = process;
  const elsewhere =
    env.GOOGLE_CLOUD_ACCESS_TOKEN ??
    env.GOOGLE_APPLICATION_CREDENTIALS ??
    env.GEMINI_FORCE_ENCRYPTED_FILE_STORAGE;
  return Boolean(elsewhere) || existsSync(gemini.Storage.getOAuthCredsPath());
}

/** Without a Google login, Gemini would open a browser or wait for a code on stdin. This makes it fail. */
export function forbidInteractiveLogin(gemini: Gemini): void {
  const { prototype } = gemini.Config;
  wrap(
    prototype,
    "refreshAuth",
    (refresh) =>
      async function (this: Config, type, ...rest) {
        if (type === GOOGLE_LOGIN && !mayHaveGoogleLogin(gemini))
          throw new Error("No Google login is stored");
        return refresh.call(this, type, ...rest);
      },
  );
  wrap(
    prototype,
    "isBrowserLaunchSuppressed",
    (suppressed) =>
      function (this: Config) {
        return mayHaveGoogleLogin(gemini) && suppressed.call(this);
      },
  );
}

export async function account(gemini: Gemini): Promise<AccountStatus> {
  const type = gemini.loadSettings().merged.security.auth.selectedType ?? API_KEY;
  const none: AccountStatus = { loggedIn: false, source: "none" };
  if (type === GOOGLE_LOGIN) {
    const user = new gemini.UserAccountManager().getCachedGoogleAccount() ?? undefined;
    return mayHaveGoogleLogin(gemini) ? { loggedIn: true, source: "subscription", user } : none;
  }
  const { GEMINI_API_KEY, GOOGLE_API_KEY } = process.env;
  if (type !== API_KEY)
    return { loggedIn: true, source: GEMINI_API_KEY || GOOGLE_API_KEY ? "api_key" : "unknown" };
  return GEMINI_API_KEY || (await gemini.loadApiKey()) ? { loggedIn: true, source: "api_key" } : none;
}

export async function logOut(gemini: Gemini): Promise<void> {
  await Promise.all([gemini.clearApiKey(), gemini.clearCachedCredentialFile()]);
}
