import {
  AgentyardError,
  asNumber,
  asRecords,
  asString,
  defined,
  type HostServices,
  isRecord,
  type JsonRpcPeer,
  type NativeConversation,
  type ProviderInfo,
  RpcError,
} from "@agentyard/core/backend";
import { threadError } from "../errors.js";
import type { Router } from "../router.js";
import { readUserConfig } from "../thread-config.js";
import { translateStored } from "../translate.js";
import { call, list, text, type Wire } from "../wire.js";
import { AUTH_METHODS, accountStatus, checkProvider, startLogin } from "./login.js";
import { quotaWindows } from "./quota.js";

async function providers(rpc: JsonRpcPeer): Promise<ProviderInfo[]> {
  const [all, { account }] = await Promise.all([list(rpc, "modelProvider/list"), call(rpc, "account/read")]);
  return all.map(({ id, name }) => ({
    ...defined({ id: text(id), name: asString(name) }),
    ...(id === "openai"
      ? { connected: account != null, authMethods: structuredClone(AUTH_METHODS) }
      : { authMethods: [] }),
  }));
}

function conversationOf({ id, name, preview, cwd, updatedAt }: Wire): NativeConversation {
  const seconds = asNumber(updatedAt);
  return defined({
    id: text(id),
    title: asString(name ?? preview),
    cwd: asString(cwd),
    updatedAt: seconds && seconds * 1000,
  });
}

/** The files' own content. The merged config also has Codex's defaults and this host's hooks. */
async function savedConfig(rpc: JsonRpcPeer, cwd: string): Promise<Wire> {
  const { layers } = await call(rpc, "config/read", { cwd, includeLayers: true });
  const user = asRecords(layers).find(({ name }) => isRecord(name) && name.type === "user");
  return isRecord(user?.config) ? user.config : {};
}

async function saveConfig(rpc: JsonRpcPeer, values: Wire): Promise<void> {
  const edits = Object.entries(values).map(([keyPath, value]) => ({
    keyPath,
    value: value ?? null,
    mergeStrategy: "replace",
  }));
  try {
    await call(rpc, "config/batchWrite", { edits });
  } catch (error) {
    if (!(error instanceof RpcError)) throw error;
    throw new AgentyardError("invalid_options", `Codex saved none of the settings: ${error.message}`);
  }
}

export function hostServices(rpc: JsonRpcPeer, router: Router, exited: Promise<Error>): HostServices {
  return {
    async models(cwd) {
      const [models, user] = await Promise.all([list(rpc, "model/list"), readUserConfig(rpc, cwd)]);
      const chosen = asString(user.model);
      const listed = models.map(({ model, displayName, isDefault }) =>
        defined({
          id: text(model),
          name: asString(displayName),
          isDefault: chosen ? model === chosen : isDefault === true,
        }),
      );
      // A provider of the user's own can have models that Codex's catalog lacks.
      return !chosen || listed.some(({ id }) => id === chosen)
        ? listed
        : [{ id: chosen, isDefault: true }, ...listed];
    },
    providers: () => providers(rpc),
    account: () => accountStatus(rpc),
    login: {
      start: (options) => startLogin(rpc, router, exited, options),
      async logout(provider) {
        checkProvider(provider);
        await rpc.request("account/logout");
      },
    },
    async quota() {
      // Only a subscription has an allowance.
      if ((await accountStatus(rpc)).source !== "subscription") return [];
      return quotaWindows(await call(rpc, "account/rateLimits/read"));
    },
    history: {
      async list(cwd) {
        const filter = { cwd, modelProviders: [], sourceKinds: ["cli", "vscode", "exec", "appServer"] };
        return (await list(rpc, "thread/list", { ...filter, sortKey: "updated_at", limit: 100 })).map(
          conversationOf,
        );
      },
      async read(threadId) {
        const turns = await list(rpc, "thread/turns/list", {
          threadId,
          sortDirection: "asc",
          itemsView: "full",
        }).catch((error: unknown) => Promise.reject(threadError(error, threadId)));
        return turns.flatMap(({ items }) => asRecords(items)).flatMap(translateStored);
      },
    },
    persistConfig: { read: (cwd) => savedConfig(rpc, cwd), write: (values) => saveConfig(rpc, values) },
  };
}
