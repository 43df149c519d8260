import type { Message } from "@agentyard/core";
import type { Store } from "@agentyard/store";
import { describe, usageLine } from "../render.js";
import { findSessionId, type StoreFlags, withStore } from "../store.js";
import { screen } from "../terminal/screen.js";
import { oneLine, plain, safeJson, table } from "../terminal/text.js";

type Flags = StoreFlags & { json?: boolean };

const PURPOSE = "agentyard sessions";

/** Sweden writes local times as ISO 8601 does. */
const when = (time: number): string => new Date(time).toLocaleString("sv").slice(0, 16);

async function firstPrompt(store: Store, id: string): Promise<string> {
  const [first] = await store.sessions.messages(id, { type: "user", limit: 1 });
  return first?.type === "user" ? oneLine(first.content, 60) : "";
}

export function listSessions(flags: Flags & { limit: number }): Promise<void> {
  return withStore(flags, PURPOSE, async (store) => {
    const sessions = await Promise.all(
      (await store.sessions.list({ order: "newest", limit: flags.limit })).map(
        async ({ id, backend, cwd, createdAt, updatedAt }) => {
          return { id, backend, cwd, createdAt, updatedAt, prompt: await firstPrompt(store, id) };
        },
      ),
    );
    if (flags.json) return screen.json(sessions);
    if (sessions.length === 0)
      return screen.note('There are no sessions yet. Start one: agentyard run "Hello"');
    const rows = sessions.map(({ id, updatedAt, backend, cwd, prompt }) => [
      id,
      when(updatedAt),
      backend,
      cwd,
      prompt,
    ]);
    screen.write(table([["ID", "UPDATED", "BACKEND", "FOLDER", "FIRST PROMPT"], ...rows]));
  });
}

function textOf(message: Message): string | undefined {
  if (message.type === "user") return message.content.replace(/^/gm, "> ");
  if (message.type === "text") return message.content.trimEnd();
  if (message.type !== "result") return describe(message)?.[0];
  return `${message.error ? `${message.error.message}\n` : ""}(${usageLine(message)})\n`;
}

export function showSession(given: string, flags: Flags): Promise<void> {
  return withStore(flags, PURPOSE, async (store) => {
    const id = await findSessionId(store, given, process.cwd());
    const thread = (await store.sessions.get(id))?.thread;
    let cursor: number | undefined;
    do {
      const page = await store.sessions.messages(id, { thread, cursor });
      for (const message of page) {
        const text = textOf(message);
        if (flags.json) screen.json(message);
        else if (text) screen.write(`${plain(text)}\n`);
      }
      cursor = page.at(-1)?.cursor;
    } while (cursor !== undefined && !screen.closed.aborted);
  });
}

export function exportSession(given: string, flags: Flags): Promise<void> {
  return withStore(flags, PURPOSE, async (store) => {
    screen.write(safeJson(await store.sessions.export(await findSessionId(store, given, process.cwd()))));
  });
}
