import { z } from "zod";
import { unsupported } from "../capabilities.js";
import type { BackendServices } from "../client/client.js";
import type { BackendSlot, Runtime } from "../client/runtime.js";
import type { ConversationConfig } from "../contract/handler.js";
import type { HostServices, LoginFlow } from "../contract/services.js";
import { DEFAULT_STARTUP_MS } from "../hosts/host-pool.js";
import { draftSession, startSession } from "../session/lifecycle.js";
import { parseSessionOptions } from "../session/options-schema.js";
import { deferred, ignore, keepAlive } from "../util/async.js";
import { parseOptions } from "../util/parse-options.js";
import { requireFolder } from "../util/paths.js";

type Service<Name extends keyof HostServices> = NonNullable<HostServices[Name]>;

const loginSchema = z
  .strictObject({ provider: z.string(), method: z.string(), apiKey: z.string().min(1) })
  .partial();

/** Borrows a host for as long as `use` takes. */
export async function useHostService<Name extends keyof HostServices, T>(
  slot: BackendSlot,
  config: ConversationConfig,
  name: Name,
  use: (service: Service<Name>) => Promise<T>,
): Promise<T> {
  if (!slot.supports(name)) throw unsupported(slot.id, name, slot.capabilities[name].notes);
  await requireFolder(config.cwd);
  const { host, pooled, release } = await keepAlive(slot.pool.acquire(config, DEFAULT_STARTUP_MS));
  const ended = deferred<never>();
  const stopWatching = pooled.onEnd(ended.reject);
  try {
    const service = host.services?.[name];
    if (!service) throw unsupported(slot.id, name);
    const bound = (typeof service === "function" ? service.bind(host.services) : service) as Service<Name>;
    return await keepAlive(Promise.race([use(bound), ended.promise]));
  } finally {
    stopWatching();
    await keepAlive(release());
  }
}

export function createBackendServices(runtime: Runtime, slot: BackendSlot): BackendServices {
  async function use<Name extends keyof HostServices, T>(
    name: Name,
    folder: string | undefined,
    call: (service: Service<Name>, cwd: string) => Promise<T>,
  ): Promise<T> {
    const options = parseSessionOptions({ backend: slot.id, cwd: folder }, `${name}()`);
    const config = draftSession(runtime, options).settings.conversationConfig(slot);
    return useHostService(slot, config, name, (service) => call(service, config.cwd));
  }

  /** Running CLIs still hold the old credentials. */
  function accountChanged(): void {
    slot.pool.retireAll();
    runtime.health.forget(slot.id);
  }

  async function login(given: unknown): Promise<LoginFlow> {
    const options = parseOptions(loginSchema, given ?? {}, "login()");
    const started = deferred<LoginFlow>();
    // The host stays borrowed until the person is through.
    const done = use("login", undefined, async (service) => {
      const flow = await service.start(options);
      started.resolve(flow);
      await flow.done;
    }).then(accountChanged);
    done.catch(started.reject).catch(ignore);
    const flow = await started.promise;
    return { ...flow, done, callback: flow.callback?.bind(flow), cancel: () => flow.cancel() };
  }

  return {
    models: (cwd) => use("models", cwd, (list, folder) => list(folder)),
    providers: (cwd) => use("providers", cwd, (list, folder) => list(folder)),
    account: {
      status: () => use("account", undefined, (status) => status()),
      login,
      logout: (provider) =>
        use("login", undefined, (service) => service.logout(provider)).then(accountChanged),
      async quota() {
        const windows = await use("quota", undefined, (read) => read());
        const resets = windows.filter(({ remaining }) => remaining <= 0).map(({ resetsAt }) => resetsAt ?? 0);
        if (resets.length > 0) runtime.health.exhaustedUntil(slot.id, Math.max(...resets));
        return windows;
      },
    },
    history: {
      list: (cwd) => use("history", cwd, (history, folder) => history.list(folder)),
      read: (id, cwd) => use("history", cwd, (history, folder) => history.read(id, folder)),
      async continue(id, given) {
        const options = parseSessionOptions(given, "history.continue()");
        const history = await use("history", options.cwd, (service, folder) => service.read(id, folder));
        return (await startSession(runtime, { ...options, backend: slot.id, history }, id)).facade;
      },
    },
    readConfig: async (cwd) =>
      runtime.redactor.value(await use("persistConfig", cwd, (config, folder) => config.read(folder))),
  };
}
