import {
  type AccountStatus,
  AgentyardError,
  asRecord,
  asString,
  deferred,
  defined,
  ignore,
  type JsonRpcPeer,
  type LoginFlow,
  type LoginOptions,
  type ProviderInfo,
  suggest,
} from "@agentyard/core/backend";
import type { Router } from "../router.js";
import { call, text, type Wire } from "../wire.js";

export const AUTH_METHODS: ProviderInfo["authMethods"] = [
  { id: "chatgpt", type: "oauth", label: "ChatGPT, in a browser" },
  { id: "chatgptDeviceCode", type: "oauth", label: "ChatGPT, with a device code" },
  { id: "apiKey", type: "api_key", label: "OpenAI API key" },
];

export async function accountStatus(rpc: JsonRpcPeer): Promise<AccountStatus> {
  const reply = await call(rpc, "account/read");
  const { type, email, planType } = asRecord(reply.account);
  if (reply.account == null && reply.requiresOpenaiAuth === true) return { loggedIn: false, source: "none" };
  if (type === "chatgpt") {
    return defined({
      loggedIn: true,
      source: "subscription",
      user: asString(email),
      plan: asString(planType),
    });
  }
  // With no account, the provider in the user's config brings its own key.
  return { loggedIn: true, source: type === "apiKey" || type === undefined ? "api_key" : "unknown" };
}

export function checkProvider(provider = "openai"): void {
  if (provider === "openai") return;
  throw new AgentyardError(
    "unsupported",
    `Codex logs in only to "openai". Give "${provider}" its key through the variable that its env_key names.`,
  );
}

function loginParams({ provider, apiKey, method = apiKey ? "apiKey" : "chatgpt" }: LoginOptions): Wire {
  checkProvider(provider);
  const methods = AUTH_METHODS.map(({ id }) => id);
  if (!methods.includes(method)) {
    throw new AgentyardError(
      "invalid_options",
      `Codex has no login method "${method}". ${suggest(method, methods)}`,
    );
  }
  if (method !== "apiKey") return { type: method };
  if (!apiKey)
    throw new AgentyardError("invalid_options", 'The login method "apiKey" needs the option apiKey.');
  return { type: method, apiKey };
}

export async function startLogin(
  rpc: JsonRpcPeer,
  router: Router,
  exited: Promise<Error>,
  options: LoginOptions,
): Promise<LoginFlow> {
  const starting = call(rpc, "account/login/start", loginParams(options));
  const done = deferred();
  const finish = ({ loginId }: Wire, params: Wire): void => {
    if (params.loginId !== loginId) return;
    if (params.success === true) done.resolve();
    else done.reject(new AgentyardError("login_failed", `Codex could not log in: ${text(params.error)}`));
  };
  const stopWatching = router.watch((method, params) => {
    if (method === "account/login/completed") starting.then((started) => finish(started, params), ignore);
  });
  done.promise.then(stopWatching, stopWatching);
  starting.catch(done.reject);
  void exited.then(done.reject);

  const { loginId, authUrl, verificationUrl, userCode } = await starting;
  if (loginId === undefined) done.resolve();
  return defined({
    url: asString(authUrl ?? verificationUrl),
    userCode: asString(userCode),
    done: done.promise,
    async cancel(): Promise<void> {
      done.reject(new AgentyardError("aborted", "The login was cancelled."));
      if (loginId !== undefined) await call(rpc, "account/login/cancel", { loginId });
    },
  });
}
