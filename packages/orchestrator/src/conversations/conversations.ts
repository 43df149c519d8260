import { AgentyardError, callback, duration, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import { clientAndStore, jsonObject, todos, waitMs } from "../util/schemas.js";
import { changedMetadata, type StateChange, stateOf, stateSchema, writeState } from "./state.js";
import { Supervisor, sessionIdOf, turnsEnded } from "./supervisor.js";
import type { ConversationState, Conversations, ConversationsOptions, Subscriber } from "./types.js";

const GRACE_MS = 30_000;

const optionsSchema = z.strictObject({
  ...clientAndStore,
  factory: callback<ConversationsOptions["factory"]>(),
  idleMs: duration.default(300_000),
});
const idSchema = z.string().min(1).max(180);
const subscriberSchema = callback<Subscriber>();
const ensureSchema = z
  .strictObject({ subscribers: z.array(subscriberSchema), todos, metadata: jsonObject })
  .partial();
const stopSchema = z.strictObject({ graceMs: waitMs.default(GRACE_MS) });
const patchSchema = stateSchema.partial();
const exportSchema = stateSchema.extend({
  version: z.literal(1, "expected 1; a later export needs a later release"),
});

function parseId(id: string): string {
  return parseOptions(idSchema, id, "a conversation's id");
}

export function createConversations(given: ConversationsOptions): Conversations {
  const options = parseOptions(optionsSchema, given, "createConversations()");
  const { store } = options;
  const supervisor = new Supervisor(options);

  async function getState(id: string): Promise<ConversationState | undefined> {
    const session = supervisor.session(parseId(id));
    if (!session) {
      const stored = await store.port.load(sessionIdOf(id));
      return stored && stateOf(stored);
    }
    const record = await store.sessions.get(session.id);
    // `info()` redacts, so its todos serve only while the store may lag behind a turn.
    const { thread, todos, activeTurnId } = session.info();
    const saved = activeTurnId ? undefined : record?.threads.find(({ name }) => name === thread)?.todos;
    return { messages: session.messages(), todos: saved ?? todos, metadata: session.metadata };
  }

  function notFound(id: string): AgentyardError {
    return new AgentyardError(
      "conversation_not_found",
      `There is no conversation "${id}". Start it with ensure().`,
    );
  }

  async function requireState(id: string): Promise<ConversationState> {
    const state = await getState(id);
    if (state) return state;
    throw notFound(id);
  }

  async function apply(id: string, change: StateChange): Promise<ConversationState> {
    const live = supervisor.session(id);
    if (live && !change.messages) {
      if (change.todos) await live.setTodos(change.todos);
      if (change.metadata) await live.setMetadata(changedMetadata(live.metadata, change));
      return requireState(id);
    }
    // Only a start gives a new conversation its backend and folder.
    if (!(await store.sessions.get(sessionIdOf(id)))) await supervisor.start(id);
    await supervisor.stop(id, GRACE_MS);
    const stored = await store.port.load(sessionIdOf(id));
    if (!stored) throw notFound(id);
    await writeState(store, stored, change);
    if (live) await supervisor.start(id);
    return requireState(id);
  }

  async function write(id: string, state: unknown, merge: boolean): Promise<ConversationState> {
    supervisor.assertOpen();
    const change: StateChange = { ...parseOptions(patchSchema, state, "a conversation's state"), merge };
    if (merge && change.messages?.length === 0) change.messages = undefined;
    const live = supervisor.session(parseId(id));
    // Outside the lock, which a tool of the running turn may need for the todos or metadata.
    if (live && change.messages) await turnsEnded(live);
    return supervisor.lock.run(id, () => apply(id, change));
  }

  const close: Conversations["close"] = async (how = {}) =>
    supervisor.close(parseOptions(stopSchema, how, "conversations.close()").graceMs);

  return {
    async ensure(id, ensuring = {}) {
      parseId(id);
      const parsed = parseOptions(ensureSchema, ensuring, "conversations.ensure()");
      const { subscribers = [] } = parsed;
      for (const subscriber of subscribers) supervisor.subscribe(id, subscriber);
      return supervisor.ensure(id, parsed);
    },
    isRunning: (id) => supervisor.session(id) !== undefined,
    async stop(id, how = {}) {
      const { graceMs } = parseOptions(stopSchema, how, "conversations.stop()");
      await supervisor.lock.run(parseId(id), () => supervisor.stop(id, graceMs));
    },
    subscribe(id, subscriber) {
      supervisor.subscribe(
        parseId(id),
        parseOptions(subscriberSchema, subscriber, "conversations.subscribe()"),
      );
      return () => supervisor.unsubscribe(id, subscriber);
    },
    unsubscribe: (id, subscriber) => supervisor.unsubscribe(id, subscriber),
    getState,
    updateState: (id, state) => write(id, state, false),
    mergeState: (id, state) => write(id, state, true),
    resetState: (id) => write(id, { messages: [], todos: [], metadata: {} }, false),
    exportState: async (id) => ({ version: 1, ...(await requireState(id)) }),
    async restoreState(id, exported) {
      const { version: _version, ...state } = parseOptions(
        exportSchema,
        exported,
        "conversations.restoreState()",
      );
      return write(id, state, false);
    },
    close,
    [Symbol.asyncDispose]: () => close(),
  };
}
