import type { Runtime } from "../client/runtime.js";
import type { SessionRecord, StoredSession } from "../contract/store.js";
import { closeLastTurn, withTurnIds } from "../conversation/history.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { placeSession } from "../routing/placement.js";
import { followSetting } from "../surface/config.js";
import { keepAlive, onAbort } from "../util/async.js";
import { defined } from "../util/json.js";
import { requireFolder } from "../util/paths.js";
import { coreOf } from "./facade.js";
import type { SessionOptions } from "./options.js";
import { parseSessionOptions } from "./options-schema.js";
import { SessionCore } from "./session-core.js";
import { refuseUnmetOptions } from "./unmet-options.js";

/** A session that has opened nothing yet. */
export function draftSession(
  runtime: Runtime,
  given: SessionOptions,
  record?: Partial<SessionRecord>,
): SessionCore {
  runtime.assertOpen();
  const backend = given.backend ?? (given.routing ? undefined : runtime.defaults.backend) ?? "auto";
  const parent = given.parent && coreOf(given.parent);
  parent?.assertOpen();
  const session = new SessionCore(runtime, { ...given, backend }, parent, record);
  if (!session.routed) session.slot = runtime.slot(backend);
  return session;
}

async function open(session: SessionCore, resumedOn?: string): Promise<SessionCore> {
  const { runtime, options, parent } = session;
  if (runtime.sessions.has(session.id)) throw idInUse(session.id);
  runtime.sessions.set(session.id, session);
  parent?.children.add(session);
  const stopListening = onAbort(options.signal, () => void closeSession(session));
  onAbort(session.signal, stopListening);
  try {
    await session.enqueue(async () => {
      await requireFolder(session.cwd);
      for (const [key, value] of Object.entries(await runtime.settings())) followSetting(session, key, value);
      await placeSession(session, resumedOn);
      await session.recorder.save();
    });
    session.assertOpen();
  } catch (error) {
    await closeSession(session);
    runtime.assertOpen();
    if (!options.signal?.aborted) throw error;
    throw new AgentyardError("aborted", "The session's signal aborted before it was ready.", {
      cause: options.signal.reason,
    });
  }
  session.opened = true;
  session.hooks.observe("sessionStart", { resumed: resumedOn !== undefined });
  await session.hooks.settled();
  return session;
}

function idInUse(id: string): AgentyardError {
  return new AgentyardError(
    "invalid_options",
    `A session "${id}" exists. Use resumeSession(), or choose another id.`,
  );
}

/** `nativeId` names a conversation of the backend's that already holds `options.history`. */
export async function startSession(
  runtime: Runtime,
  options: SessionOptions,
  nativeId?: string,
): Promise<SessionCore> {
  if (options.id !== undefined && (await runtime.load(options.id))) throw idInUse(options.id);
  const session = draftSession(runtime, options);
  for (const message of withTurnIds(options.history ?? [])) session.record(message);
  session.thread.seal();
  if (nativeId)
    session.thread.natives.set(session.slot.id, { id: nativeId, lastTurnId: session.thread.lastTurnId });
  if (options.todos) session.thread.todos = structuredClone(options.todos);
  return open(session);
}

/** Drafts a session from a record. The given model, provider and agent are for the backend that it is on. */
function redraft(
  runtime: Runtime,
  { model, provider, agent, ...options }: SessionOptions,
  record: Partial<SessionRecord>,
  lastOn: string,
): SessionCore {
  const session = draftSession(runtime, options, record);
  for (const [key, value] of Object.entries(defined({ model, provider, agent })))
    session.settings.set(key, value, session.routed ? lastOn : session.slot.id);
  return session;
}

function restore(
  runtime: Runtime,
  { session: record, messages }: StoredSession,
  given: SessionOptions,
): SessionCore {
  const { settings: _settings, ...stored } = record.options;
  const kept = parseSessionOptions(stored, "the stored session");
  const backend = given.backend ?? (given.routing || kept.backend === "auto" ? "auto" : record.backend);
  const session = redraft(runtime, { ...kept, ...given, backend }, record, record.backend);
  for (const { thread, message } of messages) session.threads.get(thread)?.append(message);
  for (const thread of session.threads.values()) {
    thread.seal();
    thread.lastTurnAt = record.updatedAt;
    for (const message of closeLastTurn(thread.messages, record.backend)) session.record(message, thread);
  }
  return session;
}

export async function resumeSession(
  runtime: Runtime,
  id: string,
  options: SessionOptions,
): Promise<SessionCore> {
  await runtime.sessions.get(id)?.closing;
  const running = runtime.sessions.get(id);
  if (running) {
    refuseUnmetOptions(running, options);
    return running;
  }
  const stored = await runtime.load(id);
  if (stored) return open(restore(runtime, stored, options), stored.session.backend);
  const fix = runtime.store
    ? "Check the id, and that this is the same store."
    : "Without a store, a client knows only the sessions that it closed lately: pass one to createClient().";
  throw new AgentyardError("session_not_found", `There is no session "${id}". ${fix}`);
}

/** What is a session's own, and what lives on in its settings with any changes since the start. */
const NOT_FORKED = new Set([
  ...["id", "history", "todos", "signal", "metadata"],
  ...["model", "provider", "agent", "effort", "systemPrompt", "permissionMode"],
]);

/** Call it from the parent's queue, so that no turn is half over. */
export async function forkSession(source: SessionCore, overrides: SessionOptions): Promise<SessionCore> {
  if (overrides.id !== undefined && (await source.runtime.load(overrides.id))) throw idInUse(overrides.id);
  const kept = Object.fromEntries(Object.entries(source.options).filter(([key]) => !NOT_FORKED.has(key)));
  const backend = overrides.backend ?? (source.routed ? "auto" : source.slot.id);
  const record = source.toRecord();
  const session = redraft(
    source.runtime,
    { ...kept, ...overrides, backend },
    {
      ...{ cwd: record.cwd, parentId: source.id, metadata: record.metadata, options: record.options },
      threads: [source.thread.branch("main")],
    },
    source.slot.id,
  );
  for (const name of source.settings.disabledServers) session.settings.disabledServers.add(name);
  for (const message of source.thread.messages) session.record(message);
  session.thread.seal();
  return open(session, source.slot.id);
}

async function close(session: SessionCore): Promise<void> {
  const halted = session.halt();
  await Promise.all([...session.children].map(closeSession));
  await halted;
  await session.connection.close();
  if (session.opened) {
    session.hooks.observe("sessionEnd", { sessionId: session.id });
    await session.hooks.settled();
    await session.recorder.flush();
    session.runtime.remember(session);
  }
  session.setPhase("closed");
  session.outlet.close();
  session.parent?.children.delete(session);
  if (session.runtime.sessions.get(session.id) === session) session.runtime.sessions.delete(session.id);
}

export function closeSession(session: SessionCore): Promise<void> {
  session.closing ??= keepAlive(close(session));
  return session.closing;
}
