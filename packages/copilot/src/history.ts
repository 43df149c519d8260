import {
  AgentyardError,
  asRecord,
  asRecords,
  asString,
  defined,
  type HostServices,
  ignore,
  type Message,
} from "@agentyard/core/backend";
import { translate } from "./translate.js";
import { asTime, type Call, isUserPrompt, readEvent, type SessionEvent } from "./wire.js";

/** Pages of a conversation's journal. Within a page the oldest event comes first, in either direction. */
async function* journal(
  call: Call,
  sessionId: string,
  direction: "forward" | "backward",
): AsyncGenerator<SessionEvent[]> {
  let page = await call("sessions.readPersistedEvents", { sessionId, direction });
  for (;;) {
    yield asRecords(page.events).map(readEvent);
    if (page.hasMore !== true) return;
    page = await call("sessions.readPersistedEvents", { sessionId, cursor: page.cursor });
  }
}

async function eventAfter(call: Call, sessionId: string, cursor: string): Promise<string | undefined> {
  // An open conversation writes its journal a little late. One that is not open has nothing to save.
  await call("sessions.save", { sessionId }).catch(ignore);
  let later: SessionEvent | undefined;
  for await (const events of journal(call, sessionId, "backward")) {
    const index = events.findIndex((event) => event.id === cursor);
    if (index >= 0) return (events[index + 1] ?? later)?.id;
    later = events[0] ?? later;
  }
  throw new AgentyardError(
    "session_not_found",
    `Copilot's conversation ${sessionId} no longer holds that turn.`,
  );
}

/** Copilot 1.0 ends a turn before it has written it, and would resume without it if it was killed in between. */
export async function requireEvent(call: Call, sessionId: string, cursor: string): Promise<void> {
  await eventAfter(call, sessionId, cursor);
}

/** A cursor is the last event to keep, and `sessions.fork` wants the first one to leave out. */
export async function forkAt(call: Call, sessionId: string, cursor: string): Promise<string> {
  const toEventId = await eventAfter(call, sessionId, cursor);
  const forkId = asString((await call("sessions.fork", { sessionId, toEventId })).sessionId);
  if (!forkId) throw new AgentyardError("protocol_error", "Copilot forked a conversation and gave no id.");
  if (toEventId || !(await hasPromptAfter(call, forkId, cursor))) return forkId;
  // The source began another turn between the two calls. Now there is an event to stop at.
  await call("session.delete", { sessionId: forkId }).catch(ignore);
  return forkAt(call, sessionId, cursor);
}

async function hasPromptAfter(call: Call, sessionId: string, cursor: string): Promise<boolean> {
  for await (const events of journal(call, sessionId, "backward")) {
    const last = events.findLast((event) => event.id === cursor || isUserPrompt(event));
    if (last) return last.id !== cursor;
  }
  return false;
}

async function readConversation(call: Call, id: string, cwd: string): Promise<Message[]> {
  const messages: Message[] = [];
  const toolNames = new Map<string, string>();
  for await (const events of journal(call, id, "forward")) {
    for (const event of events) {
      if (isUserPrompt(event)) messages.push({ type: "user", content: asString(event.data.content) ?? "" });
      const message = translate(event, cwd);
      if (message?.type === "tool_use") toolNames.set(message.toolUseId, message.toolName);
      if (message?.type === "text" || message?.type === "tool_use") messages.push(message);
      if (message?.type === "tool_result") {
        messages.push({ ...message, toolName: toolNames.get(message.toolUseId) ?? "" });
      }
    }
  }
  return messages;
}

export function historyService(call: Call): HostServices["history"] {
  return {
    async list(cwd) {
      const { sessions } = await call("session.list", { filter: { cwd } });
      return asRecords(sessions).map((session) =>
        defined({
          id: asString(session.sessionId) ?? "",
          title: asString(session.name) ?? asString(session.summary),
          cwd: asString(asRecord(session.context).cwd),
          updatedAt: asTime(session.modifiedTime),
        }),
      );
    },
    read: (id, cwd) => readConversation(call, id, cwd),
  };
}
