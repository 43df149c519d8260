import { z } from "zod";
import type { Backend } from "../contract/backend.js";
import { policyProfileSchema } from "../gate/policy.js";
import { middlewareSchema } from "../session/options-schema.js";
import { asRecord, isRecord } from "../util/json.js";
import { duration } from "../util/schemas.js";

const name = z.string().min(1);
const count = z.int().min(1);

const backend = z.custom<Backend>(
  (value) => typeof asRecord(value).startHost === "function" && typeof asRecord(value).id === "string",
  "expected a backend: call the factory that its package exports",
);

const sensitiveKey = z.strictObject({
  name,
  category: z.enum(["credential", "auth", "session", "oauth"]),
  handling: z.enum(["encrypt", "redact"]),
});

export const clientOptionsSchema = z.strictObject({
  backends: z
    .array(backend, { error: "expected an array of backends" })
    .min(1, "pass at least one backend")
    .refine(
      (list) => new Set(list.map((one) => one?.id)).size === list.length,
      "two backends have one id: give each its own `id`",
    )
    .refine(
      (list) => list.every((one) => one?.id !== "auto"),
      'the id "auto" stands for routing: choose another',
    ),
  store: z
    .custom((value) => isRecord(asRecord(value).port), "expected a store: await openStore()")
    .optional(),
  middleware: middlewareSchema.optional(),
  defaults: z.strictObject({ backend: name, provider: name, model: name, agent: name }).partial().optional(),
  policies: z.record(z.string(), policyProfileSchema).optional(),
  hosts: z
    .strictObject({
      maxSessions: count,
      idleMs: z.union([z.literal(0), duration]),
      recycleAfterSessions: count,
      maxConcurrentStarts: count,
      maxRestarts: count,
      restartWindowMs: duration,
    })
    .partial()
    .optional(),
  limits: z.strictObject({ maxFrameBytes: count.optional() }).optional(),
  secrets: z
    .strictObject({ keys: z.array(z.union([name, sensitiveKey])), values: z.array(z.string()) })
    .partial()
    .optional(),
  telemetry: z.strictObject({ prompts: z.boolean().optional() }).optional(),
});
