import type { Client, RoutingOptions, SessionOptions } from "@agentyard/core";
import { AgentyardError, defined } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { offeredBackends } from "./workers/registry.js";

export const DATA_KEYS = [
  ...(["backend", "routing", "cwd", "model", "effort", "provider", "agent", "systemPrompt"] as const),
  ...(["permissionMode", "approvals", "policy", "compaction", "timeouts", "limits"] as const),
  ...(["history", "todos", "metadata"] as const),
];

/** The session options that can be stored and sent: no functions, and nothing that holds secrets. */
export type StartOptions = Pick<SessionOptions, (typeof DATA_KEYS)[number]>;

/** The first option that is not plain data, if any is. */
export function firstNotData(options: SessionOptions): string | undefined {
  const keys: readonly string[] = DATA_KEYS;
  const other = Object.keys(defined(options)).find((key) => !keys.includes(key));
  return other ?? (options.routing?.onFallback && "routing.onFallback");
}

/** JSON has no `Infinity`. */
export function toData<T>(options: T): T {
  const finite = (_key: string, value: unknown): unknown =>
    value === Infinity ? Number.MAX_SAFE_INTEGER : value;
  return JSON.parse(JSON.stringify(options, finite));
}

function isPinned({ backend }: SessionOptions): boolean {
  return backend !== undefined && backend !== "auto";
}

/** Those of `available` that a session with these options may run on, the most wanted first. */
export function candidates(options: SessionOptions, available: readonly string[]): string[] {
  if (isPinned(options)) return available.filter((id) => id === options.backend);
  const { policy, preferred = [], fallback, exclude = [] } = options.routing ?? {};
  const listed = [...preferred, ...(fallback ?? [])];
  let ordered = [...listed, ...available];
  if (policy === "explicit") ordered = preferred.slice(0, 1);
  else if (policy === "failover" ? listed.length > 0 : fallback && preferred.length > 0) ordered = listed;
  return [...new Set(ordered)].filter((id) => available.includes(id) && !exclude.includes(id));
}

/** Drops the backends that this client lacks: the options may have been written for other machines too. */
export function narrowTo(options: SessionOptions, client: Client): SessionOptions {
  const { routing } = options;
  if (!routing) return options;
  const has = (id: string): boolean => client.backendIds.includes(id);
  const pick = <T>(byId?: Record<string, T>): Record<string, T> | undefined =>
    byId && Object.fromEntries(Object.entries(byId).filter(([id]) => has(id)));
  const narrowed: RoutingOptions = {
    ...routing,
    preferred: routing.preferred?.filter(has),
    fallback: routing.fallback?.filter(has),
    exclude: routing.exclude?.filter(has),
    models: pick(routing.models),
    fallbackModels: pick(routing.fallbackModels),
  };
  const [home] = routing.preferred ?? [];
  if (isPinned(options) || home === undefined || has(home)) return { ...options, routing: defined(narrowed) };
  // The model's name meant something to the first preferred backend only, and no unlisted one may stand in.
  const { model: _model, provider: _provider, agent: _agent, ...rest } = options;
  const allowed = candidates(options, client.backendIds);
  narrowed.exclude = client.backendIds.filter((id) => !allowed.includes(id));
  return { ...rest, routing: defined(narrowed) };
}

/** Throws unless a session could start with these options, here or on a worker. It starts and probes nothing. */
export async function checkStartOptions(
  client: Client,
  store: Store,
  options: SessionOptions,
): Promise<void> {
  try {
    // Pinned, since routing would probe every CLI.
    await client.route(isPinned(options) ? options : { ...options, backend: client.backendIds[0] });
  } catch (error) {
    if (!AgentyardError.is(error, "unknown_backend")) throw error;
    const known = [...client.backendIds, "auto", ...(await offeredBackends(store, { ever: true }))];
    const { preferred = [], fallback = [], exclude = [], models, fallbackModels } = options.routing ?? {};
    const named = [options.backend ?? "auto", ...preferred, ...fallback, ...exclude];
    const keyed = Object.keys({ ...models, ...fallbackModels });
    if (![...named, ...keyed].every((id) => known.includes(id))) throw error;
  }
}
