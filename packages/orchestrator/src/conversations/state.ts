import { randomUUID } from "node:crypto";
import type { Message } from "@agentyard/core";
import { mergeDeep, type StoredSession } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { z } from "zod";
import { jsonObject, name, todos } from "../util/schemas.js";
import type { ConversationState } from "./types.js";

const WITH_CONTENT = ["user", "text", "thinking", "tool_result", "result", "error"];
const WITHOUT_CONTENT = ["tool_use", "request", "todo", "handoff", "system", "raw", "audio", "transcript"];

const message = z
  .looseObject({ type: z.enum([...WITH_CONTENT, ...WITHOUT_CONTENT]), turnId: name.optional() })
  .refine(
    ({ type, content }) => !WITH_CONTENT.includes(type) || typeof content === "string",
    "expected text as content",
  )
  .refine(({ type, items }) => type !== "todo" || todos.safeParse(items).success, "expected todos as items");

export const stateSchema = z.strictObject({
  messages: z.array(message) as unknown as z.ZodType<Message[]>,
  todos,
  metadata: jsonObject,
});

export interface StateChange extends Partial<ConversationState> {
  /** Messages append and metadata merges, where otherwise they replace. */
  merge: boolean;
}

export function stateOf({ session, messages }: StoredSession): ConversationState {
  return {
    messages: messages.filter(({ thread }) => thread === session.thread).map(({ message }) => message),
    todos: session.threads.find(({ name }) => name === session.thread)?.todos ?? [],
    metadata: session.metadata,
  };
}

export function changedMetadata(
  current: Record<string, unknown>,
  change: StateChange,
): Record<string, unknown> {
  return change.merge ? mergeDeep(current, change.metadata ?? {}) : (change.metadata ?? current);
}

/** Each `user` message without an id opens a turn. An id that the thread already holds is replaced. */
function intoTurns(messages: readonly Message[], taken: ReadonlySet<string>): Message[] {
  const renamed = new Map([...taken].map((id) => [id, randomUUID() as string]));
  let turnId: string | undefined;
  return messages.map((one) => {
    if (one.turnId !== undefined) turnId = renamed.get(one.turnId) ?? one.turnId;
    else if (one.type === "user" || turnId === undefined) turnId = randomUUID();
    return { ...one, turnId };
  });
}

/** A last turn without a result would be taken for one that a crash cut off. */
function closed(messages: Message[], backend: string): Message[] {
  const turnId = messages.at(-1)?.turnId;
  const last = messages.filter((one) => one.turnId === turnId);
  if (last.length === 0 || last.some(({ type }) => type === "result" || type === "tool_use")) return messages;
  const content = last.flatMap((one) => (one.type === "text" ? one.content : [])).join("");
  return [...messages, { type: "result", status: "completed", content, backend, durationMs: 0, turnId }];
}

/** Changes a closed session, in one transaction. */
export function writeState(store: Store, stored: StoredSession, change: StateChange): Promise<void> {
  const { session } = stored;
  const { thread } = session;
  const turnIds = new Set(stateOf(stored).messages.flatMap(({ turnId }) => turnId ?? []));
  const replaces = change.messages !== undefined && !change.merge;
  const added = closed(intoTurns(change.messages ?? [], replaces ? new Set() : turnIds), session.backend);
  // Without its link to the CLI's own conversation, the agent is told the history as it now stands.
  const threads = session.threads.map((one) =>
    one.name === thread
      ? { ...one, todos: change.todos ?? one.todos, natives: change.messages ? {} : one.natives }
      : one,
  );
  return store.port.write({
    session: {
      ...session,
      threads,
      metadata: changedMetadata(session.metadata, change),
      updatedAt: Date.now(),
    },
    ...(replaces && { dropTurns: { thread, turnIds: [...turnIds] } }),
    append: added.map((one) => ({ thread, message: one })),
  });
}
