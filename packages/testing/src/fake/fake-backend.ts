import { setMaxListeners } from "node:events";
import {
  AgentyardError,
  abortable,
  type Backend,
  type CapabilityClaims,
  type ConversationConfig,
  callback,
  deferred,
  defined,
  type EngineLink,
  type HandlerServices,
  type Host,
  type HostContext,
  type HostServices,
  parseOptions,
} from "@agentyard/core/backend";
import { z } from "zod";
import { FakeHandler, type FakeWorld } from "./fake-handler.js";
import {
  type FakeHistoryEntry,
  type FakeReply,
  type FakeResponder,
  type FakeTools,
  type FakeTurn,
  fakeTools,
  toStep,
} from "./reply.js";

export interface FakeBackendOptions {
  /** Default "fake". */
  id?: string;
  /** Over the fake's own claims. `undefined` withdraws one: the engine's universal version then applies, if it has one. */
  capabilities?: CapabilityClaims;
  /** Default: no limit. */
  sessionsPerHost?: number;
  warm?: number;
  /** Default true. */
  installed?: boolean;
  /** Default true. */
  loggedIn?: boolean;
  /** Each member also claims the capability of its name. */
  services?: HostServices & HandlerServices;
  /** Runs as each host starts. Wait in it for a slow start; throw for a failed one. */
  onStartHost?(context: HostContext): unknown;
  /** Keep every turn and config. Default true; turn it off for a long run. */
  record?: boolean;
}

export interface FakeHost {
  /** The config that it was started for. */
  readonly config: ConversationConfig;
  readonly state: "running" | "closed" | "crashed";
  readonly openConversations: number;
  crash(): void;
}

export interface FakeBackend extends Backend {
  installed: boolean;
  /** While false, every turn fails with `auth_expired`. */
  loggedIn: boolean;
  readonly tools: FakeTools;
  /** Every host started, oldest first. */
  readonly hosts: readonly FakeHost[];
  /** The config of every conversation opened. */
  readonly opened: readonly ConversationConfig[];
  readonly turns: readonly FakeTurn[];
  /** The native conversations by id. They outlive hosts. Delete one to make the fake forget it. */
  readonly conversations: Map<string, FakeHistoryEntry[]>;
  /** Queues replies, one for each coming step. The queue is used before the responder. */
  reply(...replies: FakeReply[]): void;
  /** Answers the steps for which nothing is queued. Replaces the previous responder. */
  respond(responder: FakeResponder | undefined): void;
  /** The first match in `turns`, whether past or future. A turn is tested once, as it begins. */
  waitForTurn(predicate?: (turn: FakeTurn) => boolean): Promise<FakeTurn>;
  /** Forgets the queue, the responder, `turns` and `opened`. */
  reset(): void;
}

const CLAIMS: CapabilityClaims = {
  streaming: true,
  thinking: true,
  usage: true,
  todos: true,
  interrupt: true,
  systemPrompt: true,
  permissions: true,
  editToolInput: true,
  denyReason: true,
  questions: true,
  subagents: true,
  tools: true,
  mcpServers: true,
  steer: true,
  setModel: true,
  effort: true,
  agent: true,
  provider: true,
  images: true,
  pdfs: true,
  resume: true,
  fork: true,
  rewind: true,
  compact: true,
};

const optionsSchema = z.strictObject({
  id: z.string().min(1).optional(),
  capabilities: z.record(z.string(), z.unknown()).optional(),
  sessionsPerHost: z.union([z.int().min(1), z.literal(Infinity)]).optional(),
  warm: z.int().min(0).optional(),
  installed: z.boolean().optional(),
  loggedIn: z.boolean().optional(),
  services: z.record(z.string(), z.unknown()).optional(),
  onStartHost: callback().optional(),
  record: z.boolean().optional(),
});

/** An agent that runs in this process, for fast unit tests. It says "ok" until it is scripted. */
export function fakeBackend(options: FakeBackendOptions = {}): FakeBackend {
  parseOptions(optionsSchema, options, "fakeBackend()");
  const { id = "fake", services = {}, record = true } = options;
  const queue: FakeReply[] = [];
  const hosts: FakeHost[] = [];
  const opened: ConversationConfig[] = [];
  const turns: FakeTurn[] = [];
  const waiters = new Set<(turn: FakeTurn) => void>();
  let responder: FakeResponder | undefined;

  const world: FakeWorld = {
    conversations: new Map(),
    cursors: new Map(),
    async nextStep(turn) {
      if (!fake.loggedIn)
        return { error: { category: "auth_expired", message: `"${id}" is not logged in.` } };
      const reply = queue.shift() ?? responder;
      return toStep((typeof reply === "function" ? await reply(turn) : reply) ?? "ok");
    },
    record(turn) {
      if (record) turns.push(turn);
      for (const waiter of [...waiters]) waiter(turn);
    },
  };

  const fake: FakeBackend = {
    id,
    capabilities: defined({
      ...CLAIMS,
      ...Object.fromEntries(Object.keys(defined(services)).map((name) => [name, true])),
      ...options.capabilities,
    }),
    sessionsPerHost: options.sessionsPerHost ?? Infinity,
    warm: options.warm ?? 0,
    installed: options.installed ?? true,
    loggedIn: options.loggedIn ?? true,
    tools: fakeTools,
    hosts,
    opened,
    turns,
    conversations: world.conversations,
    async probe() {
      if (!fake.installed) return { installed: false, fix: "Set `installed` on the fake to true." };
      const fix = fake.loggedIn ? undefined : "Set `loggedIn` on the fake to true.";
      return defined({ installed: true, version: "0.0.0", loggedIn: fake.loggedIn, fix });
    },
    async startHost(context) {
      if (!fake.installed) {
        throw new AgentyardError("cli_not_found", `"${id}" is not installed. Set \`installed\` to true.`);
      }
      await abortable(Promise.resolve(options.onStartHost?.(context)), context.signal);
      const host = new InProcessHost(context.config, world, services, record ? opened : undefined);
      hosts.push(host);
      return host;
    },
    reply(...replies) {
      queue.push(...replies.map((reply) => (typeof reply === "function" ? reply : toStep(reply))));
    },
    respond(next) {
      responder = next;
    },
    waitForTurn(predicate = () => true) {
      const found = deferred<FakeTurn>();
      const waiter = (turn: FakeTurn): void => {
        try {
          if (!predicate(turn)) return;
          found.resolve(turn);
        } catch (error) {
          found.reject(error);
        }
        waiters.delete(waiter);
      };
      waiters.add(waiter);
      for (const turn of turns) if (waiters.has(waiter)) waiter(turn);
      return found.promise;
    },
    reset() {
      responder = undefined;
      for (const list of [queue, turns, opened]) list.length = 0;
    },
  };
  return fake;
}

class InProcessHost implements Host, FakeHost {
  state: FakeHost["state"] = "running";
  readonly #handlers = new Set<FakeHandler>();
  readonly #exit = deferred<Error>();
  readonly #ended = new AbortController();
  readonly exited = this.#exit.promise;

  constructor(
    readonly config: ConversationConfig,
    private readonly world: FakeWorld,
    readonly services: HostServices & HandlerServices,
    private readonly opened: ConversationConfig[] | undefined,
  ) {
    setMaxListeners(0, this.#ended.signal);
  }

  get openConversations(): number {
    return this.#handlers.size;
  }

  async open(config: ConversationConfig, engine: EngineLink): Promise<FakeHandler> {
    this.#ended.signal.throwIfAborted();
    const handler: FakeHandler = new FakeHandler(config, engine, this.world, {
      ended: this.#ended.signal,
      crash: () => this.crash(),
      release: () => this.#handlers.delete(handler),
    });
    handler.services = this.services;
    this.#handlers.add(handler);
    this.opened?.push(config);
    return handler;
  }

  crash(): void {
    this.#end("crashed", "The fake backend's host crashed.");
  }

  async close(): Promise<void> {
    this.#end("closed", "The fake backend's host was closed.");
  }

  #end(state: FakeHost["state"], message: string): void {
    if (this.state !== "running") return;
    const reason = new AgentyardError("cli_crashed", message);
    this.state = state;
    this.#handlers.clear();
    this.#exit.resolve(reason);
    this.#ended.abort(reason);
  }
}
