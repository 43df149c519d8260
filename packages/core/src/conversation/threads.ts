import { z } from "zod";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { ThreadInfo, Threads } from "../session/session.js";
import type { SessionCore } from "../session/session-core.js";
import { parseOptions, suggest } from "../util/parse-options.js";
import type { Thread } from "./thread.js";

const nameSchema = z.string().min(1).max(200);
const rewindSchema = z.strictObject({ turns: z.int().min(1), files: z.boolean().optional() });

function find(session: SessionCore, name: string): Thread {
  const thread = session.threads.get(name);
  if (thread) return thread;
  throw new AgentyardError(
    "thread_not_found",
    `There is no thread "${name}". ${suggest(String(name), [...session.threads.keys()])}`,
  );
}

function freeName(session: SessionCore, name: string): string {
  if (!session.threads.has(parseOptions(nameSchema, name, "a thread's name"))) return name;
  throw new AgentyardError(
    "invalid_options",
    `The thread "${name}" exists. Resume it, or choose another name.`,
  );
}

async function enter(session: SessionCore, thread: Thread): Promise<void> {
  if (thread.archived) {
    throw new AgentyardError(
      "invalid_options",
      `The thread "${thread.name}" is archived. Unarchive it first.`,
    );
  }
  if (session.thread === thread) return;
  await session.connection.close();
  session.thread = thread;
}

/** Makes a thread current, and starts it if it is new. */
export function useThread(session: SessionCore, name: string): Promise<void> {
  return enter(session, session.threads.get(name) ?? session.addThread({ name: freeName(session, name) }));
}

export async function rewind(session: SessionCore, thread: Thread, given: unknown): Promise<void> {
  const { turns, files } = parseOptions(rewindSchema, given, "rewind()");
  const all = thread.turnIds();
  const turnIds = all.slice(-turns);
  const [turnId] = turnIds;
  if (turnId === undefined || turns > all.length) {
    throw new AgentyardError(
      "invalid_options",
      `Cannot take back ${turns} turns: the thread has ${all.length}. Pass fewer.`,
    );
  }
  if (files) {
    const restorers = session.middleware.filter((middleware) => middleware.restoreFiles);
    if (restorers.length === 0) {
      throw new AgentyardError(
        "unsupported",
        "Rewinding files needs the checkpoint middleware of @agentyard/workspace. Add it, or leave out `files`.",
      );
    }
    for (const middleware of restorers) {
      await middleware.restoreFiles?.({ session: session.facade, turnId, signal: session.signal });
    }
  }
  if (session.thread === thread) await session.connection.close();
  thread.drop(turnIds);
  await session.recorder.dropTurns(thread.name, turnIds);
}

export function createThreads(session: SessionCore): Threads {
  const describe = (thread: Thread): ThreadInfo => ({
    name: thread.name,
    createdAt: thread.createdAt,
    archived: thread.archived,
    current: thread === session.thread,
    turns: thread.turnIds().length,
  });
  const open = (choose: () => Thread): Promise<ThreadInfo> =>
    session.change(async () => {
      await enter(session, choose());
      return describe(session.thread);
    });
  return {
    start: (name) => open(() => session.addThread({ name: freeName(session, name) })),
    resume: (name) => open(() => find(session, name)),
    fork: (from, name) =>
      open(() => {
        const source = find(session, from);
        return session.addThread(source.branch(freeName(session, name)), source.messages);
      }),
    list: ({ archived = false } = {}) =>
      [...session.threads.values()].filter((thread) => thread.archived === archived).map(describe),
    read: (name) => find(session, name).read(),
    archive: (name) =>
      session.change(async () => {
        const thread = find(session, name);
        if (thread === session.thread) {
          throw new AgentyardError(
            "invalid_options",
            `"${name}" is the current thread. Resume another one first.`,
          );
        }
        thread.archived = true;
      }),
    unarchive: (name) =>
      session.change(async () => {
        find(session, name).archived = false;
      }),
    rollback: (name, options) => session.change(() => rewind(session, find(session, name), options)),
  };
}
