import { asRecord, asString } from "@agentyard/core/backend";

export type Fields = Record<string, unknown>;

/** The `event` of a `session.event` notification, or a line of a session's journal. */
export interface SessionEvent {
  type: string;
  data: Fields;
  id: string | undefined;
  /** An ephemeral event is not in the journal. */
  ephemeral: boolean;
  /** Set on a subagent's events. */
  agentId: string | undefined;
  /** As it came. */
  wire: unknown;
}

/** Calls a method, and gives its result as an object. */
export type Call = (method: string, params?: Fields, options?: { timeoutMs?: number }) => Promise<Fields>;

export const NO_TIMEOUT = { timeoutMs: Number.POSITIVE_INFINITY };

export function readEvent(wire: unknown): SessionEvent {
  const { type, data, id, ephemeral, agentId } = asRecord(wire);
  return {
    type: asString(type) ?? "",
    data: asRecord(data),
    id: asString(id),
    ephemeral: ephemeral === true,
    agentId: asString(agentId),
    wire,
  };
}

/** An ISO date, as epoch milliseconds. */
export function asTime(value: unknown): number | undefined {
  return Date.parse(asString(value) ?? "") || undefined;
}

/** Copilot also writes `user.message` for text of its own, which has a `source`. */
export function isUserPrompt({ type, data, agentId }: SessionEvent): boolean {
  return (
    type === "user.message" && !agentId && (data.source ?? "user") === "user" && !data.isAutopilotContinuation
  );
}
