import { type CapabilityName, isNative, unsupported } from "../capabilities.js";
import type { BackendSlot } from "../client/runtime.js";
import type { ConversationConfig, Effort, Handler } from "../contract/handler.js";
import type { PermissionMode } from "../gate/decisions.js";
import { asRecord, asString, defined } from "../util/json.js";
import type { SessionCore } from "./session-core.js";

export const NATIVE_PREFIX = "native.";
/** Their values mean something to one backend only, so they do not follow a handoff. */
const PER_BACKEND = /^(?:model$|provider$|agent$|native\.)/;

type Values = Record<string, unknown>;

/** What a session is set to do, by dotted key, and what that asks of a backend. */
export class Settings {
  readonly #session: SessionCore;
  readonly #general: Values;
  readonly #byBackend: Map<string, Values>;
  /** The store's global settings, which count where the session has none of its own. */
  readonly followed: Values = {};
  /** The backend that the options' and the store's per-backend values are meant for. */
  home: string | undefined;
  /** MCP servers that are toggled off. */
  readonly disabledServers = new Set<string>();
  /** What a backend forgets when its conversation is reopened, by backend id and then by subject. */
  readonly #replays = new Map<string, Map<string, (handler: Handler) => Promise<void> | undefined>>();

  constructor(session: SessionCore, stored: unknown) {
    const { general, byBackend, home } = asRecord(stored);
    const { effort, systemPrompt, permissionMode } = session.options;
    this.#session = session;
    this.#general = { ...asRecord(general), ...defined({ effort, systemPrompt, permissionMode }) };
    this.#byBackend = new Map(
      Object.entries(asRecord(byBackend)).map(([id, values]) => [id, { ...asRecord(values) }]),
    );
    this.home = asString(home);
  }

  /** A child with no mode of its own is held by its parents' alone. */
  get ownMode(): PermissionMode {
    const fallback = this.#session.parent ? "bypassPermissions" : "default";
    return (this.get("permissionMode") as PermissionMode | undefined) ?? fallback;
  }

  get mode(): PermissionMode {
    const { parent } = this.#session;
    return parent && this.ownMode === "bypassPermissions" ? parent.settings.mode : this.ownMode;
  }

  get(key: string, backendId = this.#session.slot.id): unknown {
    return this.all(backendId)[key];
  }

  all(backendId = this.#session.slot.id): Values {
    const { options, runtime } = this.#session;
    const { backend: defaultBackend = "auto", ...defaults } = runtime.defaults;
    const atHome = backendId === (this.home ?? backendId);
    const followed = Object.entries(this.followed).filter(([key]) => atHome || !PER_BACKEND.test(key));
    const { model, provider, agent } = options;
    return {
      ...((defaultBackend === "auto" ? atHome : defaultBackend === backendId) && defined(defaults)),
      ...Object.fromEntries(followed),
      ...(atHome && defined({ model, provider, agent })),
      ...defined({ model: options.routing?.models?.[backendId] }),
      ...this.#general,
      ...this.#byBackend.get(backendId),
    };
  }

  /** `undefined` resets. */
  set(key: string, value: unknown, backendId = this.#session.slot.id): void {
    if (!this.#byBackend.has(backendId)) this.#byBackend.set(backendId, {});
    const values = PER_BACKEND.test(key) ? (this.#byBackend.get(backendId) ?? {}) : this.#general;
    values[key] = value;
  }

  systemPrompt(): string | undefined {
    const parts = [
      ...this.#session.middleware.map(({ systemPrompt }) => systemPrompt),
      asString(this.get("systemPrompt")),
    ];
    return parts.filter(Boolean).join("\n\n") || undefined;
  }

  /** The capabilities that these settings cannot do without. */
  required(backendId: string, changes: Values = {}): CapabilityName[] {
    const { tools, options, lineage } = this.#session;
    const values = { ...this.all(backendId), ...changes };
    const unchecked =
      !this.#gateReads() &&
      (values.permissionMode ?? this.ownMode) === "bypassPermissions" &&
      lineage.slice(1).every(({ settings }) => settings.ownMode === "bypassPermissions") &&
      lineage.every(({ hooks }) => hooks.entries("subagentStart").length === 0);
    const needs: [CapabilityName, unknown][] = [
      ["permissions", !unchecked],
      ["tools", tools.length],
      ["mcpServers", Object.keys(options.mcpServers ?? {}).length],
      ["effort", values.effort],
      ["provider", values.provider],
      ["agent", values.agent],
      ["nativeConfig", Object.keys(defined(values)).some((key) => key.startsWith(NATIVE_PREFIX))],
    ];
    return needs.filter(([, needed]) => needed).map(([name]) => name);
  }

  assertServable(slot: BackendSlot, changes?: Values): void {
    const lacking = this.required(slot.id, changes).find((name) => !slot.supports(name));
    if (!lacking) return;
    const hint =
      'It can serve only permissionMode "bypassPermissions", with no policy and no blocking tool hook.';
    throw unsupported(slot.id, lacking, lacking === "permissions" ? hint : slot.capabilities[lacking].notes);
  }

  conversationConfig(slot: BackendSlot): ConversationConfig {
    const { cwd, tools, options, lineage } = this.#session;
    const values = defined(this.all(slot.id));
    const native = Object.entries(values).filter(([key]) => key.startsWith(NATIVE_PREFIX));
    const servers = Object.entries(options.mcpServers ?? {}).filter(
      ([name]) => !this.disabledServers.has(name),
    );
    return {
      origin: { type: "new" },
      cwd,
      model: asString(values.model),
      effort: values.effort as Effort | undefined,
      provider: asString(values.provider),
      agent: asString(values.agent),
      systemPrompt: isNative(slot.capabilities.systemPrompt) ? this.systemPrompt() : undefined,
      tools: tools.map(({ name, description, inputSchema }) => ({ name, description, inputSchema })),
      mcpServers: Object.fromEntries(servers),
      native: Object.fromEntries(native.map(([key, value]) => [key.slice(NATIVE_PREFIX.length), value])),
      env: options.env ?? {},
      gateReads: this.#gateReads(),
      answersQuestions: lineage.some((session) => session.options.onQuestion !== undefined),
    };
  }

  /** Has `apply` run again whenever the present backend's conversation is reopened. */
  replayOnReopen(subject: string, apply: (handler: Handler) => Promise<void> | undefined): void {
    const { id } = this.#session.slot;
    this.#replays.set(id, (this.#replays.get(id) ?? new Map()).set(subject, apply));
  }

  async reapply(backendId: string, handler: Handler): Promise<void> {
    for (const apply of this.#replays.get(backendId)?.values() ?? []) await apply(handler);
  }

  /** What to store. The options' per-backend values are fixed to the backend that they were meant for. */
  toJSON(): Values {
    const { model, provider, agent } = this.#session.options;
    const home = this.home ?? this.#session.slot.id;
    const byBackend = new Map(this.#byBackend).set(home, {
      model,
      provider,
      agent,
      ...this.#byBackend.get(home),
    });
    const entries = [...byBackend].map(([id, values]) => [id, defined(values)]);
    return { general: defined(this.#general), byBackend: Object.fromEntries(entries), home };
  }

  #gateReads(): boolean {
    return this.#session.lineage.some(
      ({ options, hooks }) =>
        options.policy !== undefined ||
        hooks.entries("preToolUse").length > 0 ||
        Object.values(options.approvals ?? {}).some(({ ask }) => ask),
    );
  }
}
