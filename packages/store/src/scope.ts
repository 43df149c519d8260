import { defined } from "@agentyard/core/backend";
import { z } from "zod";
import { name } from "./input.js";

/** What a record belongs to. As a filter, each field that is given must match. */
export interface Scope {
  sessionId?: string;
  thread?: string;
  runId?: string;
}

export const scopeFields = { sessionId: name.optional(), thread: name.optional(), runId: name.optional() };
export const scopeSchema: z.ZodType<Scope> = z.strictObject(scopeFields).transform(defined);

/** `own` wins, and a thread is not inherited into another session. */
export function inherit(parent: Scope, own: Scope = {}): Scope {
  const moved = own.sessionId !== undefined && own.sessionId !== parent.sessionId;
  return defined({ ...parent, ...(moved && { thread: undefined }), ...own });
}
