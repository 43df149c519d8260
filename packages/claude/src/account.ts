import {
  type AccountStatus,
  AgentyardError,
  asNumber,
  asRecord,
  asRecords,
  asString,
  type Cli,
  type ConversationConfig,
  deferred,
  defined,
  type HostServices,
  type LoginFlow,
  type LoginOptions,
  type ModelInfo,
  type QuotaWindow,
  tryParseJson,
} from "@agentyard/core/backend";
import type { ControlChannel } from "./control.js";
import type { WireEvent } from "./wire.js";

/** Routing avoids a backend with a spent window, so those that bind only one model are left out. */
const QUOTA_WINDOWS = ["five_hour", "seven_day"];
const LOGIN_METHODS = ["claudeai", "console"];

async function authStatus(cli: Cli, env?: ConversationConfig["env"]): Promise<WireEvent> {
  return asRecord(tryParseJson((await cli.run({ args: ["auth", "status"], env })).stdout));
}

export async function isLoggedIn(cli: Cli): Promise<boolean | undefined> {
  const { loggedIn } = await authStatus(cli);
  return typeof loggedIn === "boolean" ? loggedIn : undefined;
}

/** The credentials that a process started with, by its answer to `initialize`. */
export function accountOf(initialized: WireEvent): AccountStatus {
  const { email, subscriptionType, tokenSource, apiKeySource, apiProvider } = asRecord(initialized.account);
  const [user, plan] = [asString(email), asString(subscriptionType)];
  const hasKey = Boolean(apiKeySource) && apiKeySource !== "none";
  // A cloud provider's credentials are its own, and the CLI does not see them.
  const firstParty = (apiProvider ?? "firstParty") === "firstParty";
  if (firstParty && tokenSource === "none" && !hasKey && !plan) return { loggedIn: false, source: "none" };
  const subscribed = plan || /claude\.ai|oauth/i.test(asString(tokenSource) ?? "");
  const source = plan ? "subscription" : hasKey ? "api_key" : subscribed ? "subscription" : "unknown";
  return defined({ loggedIn: true, source, user, plan });
}

export function quotaOf(usage: WireEvent): QuotaWindow[] {
  return QUOTA_WINDOWS.flatMap((name) => {
    const { utilization, resets_at } = asRecord(asRecord(usage.rate_limits)[name]);
    const percent = asNumber(utilization);
    if (percent === undefined) return [];
    const remaining = Math.min(1, Math.max(0, (100 - percent) / 100));
    return [defined({ name, remaining, resetsAt: asNumber(Date.parse(asString(resets_at) ?? "")) })];
  });
}

function modelsOf(initialized: WireEvent): ModelInfo[] {
  return asRecords(initialized.models).flatMap(({ value, displayName }) =>
    typeof value === "string"
      ? [defined({ id: value, name: asString(displayName), isDefault: value === "default" })]
      : [],
  );
}

async function startLogin(channel: ControlChannel, { method, apiKey }: LoginOptions): Promise<LoginFlow> {
  if (apiKey !== undefined) {
    throw new AgentyardError(
      "unsupported",
      "Claude Code cannot store an API key. Pass it as claude({ env: { ANTHROPIC_API_KEY } }).",
    );
  }
  if (method !== undefined && !LOGIN_METHODS.includes(method)) {
    const choices = LOGIN_METHODS.join(", ");
    throw new AgentyardError("invalid_options", `Unknown login method "${method}". Choose from: ${choices}.`);
  }
  const urls = await channel.request("claude_authenticate", { loginWithClaudeAi: method !== "console" });
  // This page works from any machine: it shows "code#state" for the person to bring back.
  const url = asString(urls.manualUrl) ?? "";
  const done = deferred();
  channel.request("claude_oauth_wait_for_completion").then(() => done.resolve(), done.reject);
  return {
    url,
    done: done.promise,
    async callback(code) {
      const [authorizationCode, state = new URL(url).searchParams.get("state")] = code.trim().split("#");
      await channel.request("claude_oauth_callback", { authorizationCode, state });
      done.resolve();
    },
    async cancel() {
      done.reject(new AgentyardError("aborted", "The login was cancelled."));
      // The CLI has no request that cancels, and would go on listening for the browser.
      await channel.process.stop();
    },
  };
}

export function accountServices(
  cli: Cli,
  channel: ControlChannel,
  initialized: WireEvent,
  env: ConversationConfig["env"],
): HostServices {
  return {
    models: async () => modelsOf(initialized),
    // A new process, as the running one does not notice a login or logout made elsewhere.
    async account() {
      const status = await authStatus(cli, env);
      if (typeof status.loggedIn !== "boolean") return accountOf(initialized);
      return accountOf({ account: { ...status, tokenSource: status.loggedIn ? status.authMethod : "none" } });
    },
    quota: async () => quotaOf(await channel.request("get_usage", { skip_behaviors: true })),
    login: {
      start: (options) => startLogin(channel, options),
      async logout() {
        const { exitCode } = await cli.run({ args: ["auth", "logout"], env });
        if (exitCode === 0) return;
        throw new AgentyardError("cli_crashed", "Claude Code could not log out. Run: claude auth logout");
      },
    },
  };
}
