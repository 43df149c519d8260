import { availableParallelism } from "node:os";
import PQueue from "p-queue";
import { type Capabilities, type CapabilityName, resolveCapabilities } from "../capabilities.js";
import type { Backend } from "../contract/backend.js";
import type { StoredSession, StorePort } from "../contract/store.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import {
  evaluatePolicy,
  type PolicyAction,
  type PolicyDecision,
  type PolicyProfile,
} from "../gate/policy.js";
import { clientClosed, HostPool } from "../hosts/host-pool.js";
import { Health } from "../routing/health.js";
import { Redactor } from "../secrets/redact.js";
import type { Middleware } from "../session/middleware.js";
import { STORE_WAIT_MS } from "../session/recorder.js";
import type { SessionCore } from "../session/session-core.js";
import { DEFAULT_MAX_FRAME_BYTES } from "../transport/frame-buffer.js";
import { ignore, settlesWithin } from "../util/async.js";
import { defined } from "../util/json.js";
import { suggest } from "../util/parse-options.js";
import type { ClientOptions } from "./client.js";
import { ClosedSessions, memoryRouting } from "./memory.js";

/** A backend as one client uses it. */
export interface BackendSlot {
  id: string;
  backend: Backend;
  capabilities: Capabilities;
  pool: HostPool;
  supports(name: CapabilityName): boolean;
}

const DEFAULT_HOSTS = {
  maxSessions: 32,
  idleMs: 60_000,
  recycleAfterSessions: 500,
  maxRestarts: 5,
  restartWindowMs: 60_000,
};

/** What the sessions of one client share. */
export class Runtime {
  readonly slots = new Map<string, BackendSlot>();
  readonly sessions = new Map<string, SessionCore>();
  readonly middleware: readonly Middleware[];
  readonly defaults: NonNullable<ClientOptions["defaults"]>;
  readonly store: StorePort | undefined;
  readonly routing: StorePort["routing"];
  readonly health: Health;
  readonly redactor: Redactor;
  /** Whether telemetry may hold prompts and answers. */
  readonly prompts: boolean;
  closed = false;
  readonly #policies: Map<string, PolicyProfile>;
  readonly #closedSessions = new ClosedSessions();
  readonly #writes = new Set<Promise<unknown>>();

  constructor(options: ClientOptions) {
    const { maxConcurrentStarts = Math.max(2, availableParallelism()), ...hosts } = defined(
      options.hosts ?? {},
    );
    const maxFrameBytes = options.limits?.maxFrameBytes ?? DEFAULT_MAX_FRAME_BYTES;
    this.redactor = new Redactor(options.secrets);
    const settings = {
      ...DEFAULT_HOSTS,
      ...hosts,
      maxFrameBytes,
      redactor: this.redactor,
      starts: new PQueue({ concurrency: maxConcurrentStarts }),
    };
    for (const backend of options.backends) {
      const capabilities = resolveCapabilities(backend.capabilities);
      const supports = (name: CapabilityName): boolean => capabilities[name].support !== "missing";
      this.slots.set(backend.id, {
        id: backend.id,
        backend,
        capabilities,
        supports,
        pool: new HostPool(backend, settings),
      });
    }
    this.middleware = options.middleware ?? [];
    this.defaults = options.defaults ?? {};
    this.store = options.store?.port;
    this.routing = this.store?.routing ?? memoryRouting();
    this.health = new Health(this.store?.routing, (write) => this.track(write));
    this.prompts = options.telemetry?.prompts ?? false;
    this.#policies = new Map(Object.entries(options.policies ?? {}));
  }

  get firstSlot(): BackendSlot {
    return this.slots.values().next().value as BackendSlot;
  }

  slot(id: string): BackendSlot {
    const slot = this.slots.get(id);
    if (slot) return slot;
    throw new AgentyardError(
      "unknown_backend",
      `There is no backend "${id}". ${suggest(String(id), [...this.slots.keys()])} Others must be passed to createClient().`,
    );
  }

  assertOpen(): void {
    if (this.closed) throw clientClosed();
  }

  /** Fails closed: a profile that is unknown or cannot be read denies. */
  async checkPolicy(
    policy: string | PolicyProfile,
    action: PolicyAction | readonly PolicyAction[],
    facts: Record<string, unknown>,
  ): Promise<PolicyDecision> {
    try {
      const profile =
        typeof policy === "string"
          ? (this.#policies.get(policy) ?? (await this.store?.policy(policy)))
          : policy;
      if (profile) return evaluatePolicy(profile, action, facts);
      return {
        decision: "deny",
        reason: `The policy profile "${policy}" is unknown. Add it to the client's policies or its store.`,
      };
    } catch (error) {
      return { decision: "deny", reason: `The policy could not be read: ${messageOf(error)}` };
    }
  }

  async settings(): Promise<Record<string, unknown>> {
    return (await this.store?.settings()) ?? {};
  }

  async load(id: string): Promise<StoredSession | undefined> {
    return this.store ? this.store.load(id) : this.#closedSessions.get(id);
  }

  remember(session: SessionCore): void {
    if (!this.store) this.#closedSessions.add(session);
  }

  /** A write that nobody waits for, but `close`. */
  track(write: Promise<unknown>): void {
    const settled: Promise<unknown> = write.catch(ignore).then(() => this.#writes.delete(settled));
    this.#writes.add(settled);
  }

  async writesSettled(): Promise<void> {
    await settlesWithin(Promise.all(this.#writes), STORE_WAIT_MS);
  }
}
