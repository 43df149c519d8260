import {
  type AccountStatus,
  AgentyardError,
  asNumber,
  asRecord,
  asRecords,
  asString,
  defined,
  type HostServices,
  ignore,
  isRecord,
  type LoginFlow,
  type LoginOptions,
  type ModelInfo,
  mergeDeep,
  nestDotted,
  type ProviderInfo,
  type QuotaWindow,
  suggest,
} from "@agentyard/core/backend";
import { historyService } from "./history.js";
import { hasCustomProvider, modelOf } from "./provider.js";
import type { Server } from "./server.js";
import { readSettings, type UserSettings } from "./settings.js";
import { asTime, type Fields } from "./wire.js";

/** What a host remembers between conversations. */
export interface HostState {
  settings: UserSettings;
  /** False until a login or a custom provider has been seen. */
  loggedIn: boolean;
}

async function models({ call, env }: Server, { settings }: HostState): Promise<ModelInfo[]> {
  const chosen = modelOf(env) ?? asString(settings.values.model);
  if (hasCustomProvider(env)) return chosen ? [{ id: chosen, provider: "custom", isDefault: true }] : [];
  return asRecords((await call("models.list")).models).map(({ id, name, capabilities }) =>
    defined({
      id: asString(id) ?? "",
      name: asString(name),
      provider: "github",
      contextWindow: asNumber(asRecord(asRecord(capabilities).limits).max_context_window_tokens) || undefined,
      isDefault: id === chosen || undefined,
    }),
  );
}

async function providers({ call, env }: Server): Promise<ProviderInfo[]> {
  const github: ProviderInfo = {
    id: "github",
    name: "GitHub Copilot",
    connected: (await call("auth.getStatus")).isAuthenticated === true,
    authMethods: [{ id: "token", type: "api_key", label: "A GitHub token with Copilot access" }],
  };
  const custom: ProviderInfo = { id: "custom", name: "Custom provider", connected: true, authMethods: [] };
  return hasCustomProvider(env) ? [custom, github] : [github];
}

async function account({ call, env }: Server): Promise<AccountStatus> {
  if (hasCustomProvider(env)) return { loggedIn: true, source: "api_key" };
  const { isAuthenticated, authType, login } = await call("auth.getStatus");
  if (isAuthenticated !== true) return { loggedIn: false, source: "none" };
  const { authInfo } = await call("account.getCurrentAuth");
  return defined({
    loggedIn: true,
    source: authType === "api-key" || authType === "hmac" ? "api_key" : "subscription",
    user: asString(login),
    plan: asString(asRecord(asRecord(authInfo).copilotUser).copilot_plan),
  });
}

async function quota({ call, env }: Server): Promise<QuotaWindow[]> {
  // A custom provider draws on none of GitHub's quotas.
  if (hasCustomProvider(env)) return [];
  const snapshots = Object.entries(asRecord((await call("account.getQuota")).quotaSnapshots));
  // Copilot 1.0.102 can leave the date out of a snapshot, though it has it for the user.
  const user = asRecord(asRecord((await call("account.getCurrentAuth")).authInfo).copilotUser);
  const monthlyReset = asTime(user.quota_reset_date_utc) ?? asTime(user.quota_reset_date);
  return snapshots.flatMap(([name, value]) => {
    const { isUnlimitedEntitlement, remainingPercentage, resetDate } = asRecord(value);
    const percent = isUnlimitedEntitlement ? 100 : asNumber(remainingPercentage);
    if (percent === undefined) return [];
    return [
      defined({
        name,
        remaining: Math.min(1, Math.max(0, percent / 100)),
        resetsAt: asTime(resetDate) ?? monthlyReset,
      }),
    ];
  });
}

function requireGitHub(provider: string | undefined): void {
  if (provider === undefined || provider === "github") return;
  throw new AgentyardError(
    "invalid_options",
    `Copilot logs in to "github" only, not "${provider}". A custom provider takes COPILOT_PROVIDER_API_KEY.`,
  );
}

async function logIn({ call, env }: Server, { provider, apiKey }: LoginOptions): Promise<LoginFlow> {
  requireGitHub(provider);
  if (!apiKey) {
    throw new AgentyardError(
      "unsupported",
      "Copilot's browser login runs in a terminal. Run `copilot login`, or pass a GitHub token as apiKey.",
    );
  }
  const host = (env.COPILOT_GH_HOST || env.GH_HOST || "github.com").replace(/^(?!https?:\/\/)/, "https://");
  const reply = await call("account.login", { host, token: apiKey }).catch((error: unknown) => {
    if (!AgentyardError.is(error)) throw error;
    throw new AgentyardError(error.code, error.message.replaceAll(apiKey, "[redacted]"));
  });
  if (reply.storedInVault === false) {
    // Copilot has recorded the user but not the token, and would claim to be logged in.
    const { authInfo } = await call("account.getCurrentAuth");
    if (asRecord(authInfo).type === "user") await call("account.logout", { authInfo });
    throw new AgentyardError(
      "not_logged_in",
      "Copilot found no keychain for the token. Set COPILOT_GITHUB_TOKEN in the backend's env, " +
        "or turn on storeTokenPlaintext in Copilot's settings.json.",
    );
  }
  return { done: Promise.resolve(), cancel: () => Promise.resolve() };
}

async function logOut({ call, env }: Server, state: HostState, provider: string | undefined): Promise<void> {
  requireGitHub(provider);
  const { authInfo } = await call("account.getCurrentAuth");
  if (!isRecord(authInfo)) return;
  if (authInfo.type === "env" || authInfo.type === "gh-cli") {
    const fix = authInfo.type === "env" ? `Unset ${asString(authInfo.envVar)}` : "Run `gh auth logout`";
    throw new AgentyardError("unsupported", `Copilot does not hold this login itself. ${fix}.`);
  }
  await call("account.logout", { authInfo });
  state.loggedIn = hasCustomProvider(env);
}

async function reloadSettings({ call }: Server, state: HostState): Promise<Fields> {
  // Copilot 1.0.89 caches the file; 1.0.102 does not, and lacks the method.
  await call("user.settings.reload").catch(ignore);
  state.settings = await readSettings(call);
  return state.settings.values;
}

function withoutNulls(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const kept = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutNulls(item)]));
}

async function writeSettings(server: Server, state: HostState, values: Fields): Promise<void> {
  const patch = nestDotted(values);
  // Copilot replaces whole top-level keys, and accepts unknown ones in silence.
  const merged = mergeDeep(await reloadSettings(server, state), patch);
  const { keys } = state.settings;
  const unknown = Object.keys(patch).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    throw new AgentyardError(
      "invalid_options",
      `Copilot's settings.json has no key "${unknown}". ${suggest(unknown, keys)}`,
    );
  }
  const settings = Object.fromEntries(Object.keys(patch).map((key) => [key, withoutNulls(merged[key])]));
  await server.call("user.settings.set", { settings });
  await reloadSettings(server, state);
}

export function hostServices(server: Server, state: HostState): HostServices {
  return {
    models: () => models(server, state),
    providers: () => providers(server),
    account: () => account(server),
    quota: () => quota(server),
    login: {
      start: (options) => logIn(server, options),
      logout: (provider) => logOut(server, state, provider),
    },
    history: historyService(server.call),
    persistConfig: {
      read: async () => structuredClone(await reloadSettings(server, state)),
      write: (values) => writeSettings(server, state, values),
    },
  };
}
