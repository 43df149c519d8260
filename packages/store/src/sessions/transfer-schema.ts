import { z } from "zod";
import { name } from "../input.js";

export const EXPORT_TYPE = "agentyard.session";
export const EXPORT_FORMAT = 1;

// Loose, so that fields from a later release of the same format pass through.

const text = z.string();
const time = z.number().min(0).max(8.64e15);
const object = z.record(text, z.unknown());
const todos = z.array(
  z.looseObject({ content: text, status: z.enum(["pending", "in_progress", "completed", "cancelled"]) }),
);
const link = z.looseObject({ id: text, cursor: text.optional(), lastTurnId: text.optional() });

export const headerSchema = z.looseObject({
  messages: z.int().min(0),
  summary: z.object({ content: text, thread: text, backend: text, createdAt: time }).optional(),
  session: z
    .looseObject({
      id: name,
      backend: text,
      cwd: text,
      createdAt: time,
      updatedAt: time,
      parentId: text.optional(),
      thread: text,
      threads: z.array(
        z.looseObject({
          name: text,
          createdAt: time,
          archived: z.boolean(),
          todos,
          natives: z.record(text, link),
        }),
      ),
      metadata: object,
      options: object,
    })
    .refine(
      ({ thread, threads }) => threads.some((one) => one.name === thread),
      "the current thread is not in threads",
    ),
});

export const lineSchema = z.looseObject({
  thread: text,
  message: z.looseObject({ type: text, turnId: text.optional() }),
});

const withContent = z.looseObject({ content: text });
const call = { toolUseId: text, toolName: text };

/** What the engine reads of each type. */
export const MESSAGE_SCHEMAS = new Map<string, z.ZodType>([
  ["user", withContent],
  ["text", withContent],
  ["thinking", withContent],
  ["error", withContent],
  ["tool_use", z.looseObject({ ...call, toolInput: object })],
  ["tool_result", withContent.extend({ ...call, isError: z.boolean() })],
  ["request", z.looseObject({ requestId: text })],
  ["todo", z.looseObject({ items: todos })],
  [
    "result",
    withContent.extend({
      status: z.enum(["completed", "failed", "interrupted"]),
      backend: text,
      native: link.optional(),
    }),
  ],
]);
