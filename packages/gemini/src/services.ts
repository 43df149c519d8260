import {
  type AccountStatus,
  AgentyardError,
  type HostServices,
  type JsonRpcPeer,
  type ProviderInfo,
} from "@agentyard/core/backend";
import { rethrow } from "./errors.js";
import { readSettings } from "./settings-files.js";
import { transcriptOf } from "./translate.js";
import { METHODS, type StoredMessage } from "./wire.js";

const AUTH_METHODS: ProviderInfo["authMethods"] = [
  { id: "gemini-api-key", type: "api_key", label: "Gemini API key" },
  { id: "oauth-personal", type: "oauth", label: "Google account" },
  { id: "vertex-ai", type: "other", label: "Vertex AI" },
];

/** The plugin's services, over those of ACP. */
export function withPluginServices(
  rpc: JsonRpcPeer,
  standard: Required<Pick<HostServices, "history">>,
): HostServices {
  const call = <Result = void>(method: string, params: object = {}): Promise<Result> =>
    rpc.request(method, params).catch(rethrow) as Promise<Result>;
  const read = async (): Promise<Record<string, unknown>> =>
    readSettings(await call<string>(METHODS.settingsPath));
  const writeSettings = async (values: Record<string, unknown>): Promise<void> =>
    call(METHODS.writeSettings, { current: await read(), values });
  return {
    ...standard,
    async providers() {
      const { loggedIn } = await call<AccountStatus>(METHODS.account);
      return [
        { id: "google", name: "Google", connected: loggedIn, authMethods: structuredClone(AUTH_METHODS) },
      ];
    },
    account: () => call<AccountStatus>(METHODS.account),
    login: {
      async start({ apiKey, method = "gemini-api-key" }) {
        if (!apiKey || method !== "gemini-api-key") {
          throw new AgentyardError(
            "unsupported",
            "Only a Gemini API key can be stored from here. Pass it as apiKey, or run `gemini` to log in another way.",
          );
        }
        // ACP's `authenticate` would not store the key, and would delete a Google login.
        await call(METHODS.saveApiKey, { apiKey });
        await writeSettings({ "security.auth.selectedType": "gemini-api-key" });
        return { done: Promise.resolve(), cancel: () => Promise.resolve() };
      },
      logout: () => call(METHODS.logout),
    },
    history: {
      list: standard.history.list,
      read: async (id, cwd) => transcriptOf(await call<StoredMessage[]>(METHODS.read, { id, cwd }), cwd),
    },
    persistConfig: { read, write: writeSettings },
  };
}
