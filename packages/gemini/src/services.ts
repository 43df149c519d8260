import {
  type AccountStatus,
  AgentyardError,
  type HostServices,
  type JsonRpcPeer,
} from "@agentyard/core/backend";
import { rethrow } from "./errors.js";
import { transcriptOf } from "./translate.js";
import { METHODS, type StoredMessage } from "./wire.js";

/** The plugin's services, over those of ACP. */
export function withPluginServices(
  rpc: JsonRpcPeer,
  standard: Required<Pick<HostServices, "history">>,
): HostServices {
  const call = <Result = void>(method: string, params: object = {}): Promise<Result> =>
    rpc.request(method, params).catch(rethrow) as Promise<Result>;
  return {
    ...standard,
    account: () => call<AccountStatus>(METHODS.account),
    login: {
      async start({ apiKey }) {
        if (!apiKey) {
          throw new AgentyardError(
            "unsupported",
            "Pass an apiKey, or run `gemini` to log in with a Google account.",
          );
        }
        await call(METHODS.login, { apiKey });
        return { done: Promise.resolve(), cancel: () => Promise.resolve() };
      },
      logout: () => call(METHODS.logout),
    },
    history: {
      list: standard.history.list,
      read: async (id, cwd) => transcriptOf(await call<StoredMessage[]>(METHODS.read, { id, cwd }), cwd),
    },
    persistConfig: {
      read: (cwd) => call<Record<string, unknown>>(METHODS.readSettings, { cwd }),
      write: (values, cwd) => call(METHODS.writeSettings, { values, cwd }),
    },
  };
}
