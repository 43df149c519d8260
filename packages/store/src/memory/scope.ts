import { defined } from "@agentyard/core/backend";
import { z } from "zod";
import { scopeFields } from "../scope.js";
import { marker } from "../search/text-index.js";
import type { MemoryRecord } from "./types.js";

type Fields = MemoryRecord["scope"];

const FIELDS = ["namespace", "sessionId", "thread", "runId"] as const;

/** Longer than other names, as it is often a path. */
const namespace = z.string().min(1).max(800);

export const memoryScopeSchema: z.ZodType<Fields> = z
  .preprocess(
    (scope) => (typeof scope === "string" ? { namespace: scope } : scope),
    z.strictObject({ namespace: namespace.optional(), ...scopeFields }),
  )
  // `{ namespace: user.missing }` must not quietly become the scope that everyone reads.
  .refine(
    (scope) => Object.keys(scope).length === 0 || Object.keys(defined(scope)).length > 0,
    "every field is undefined. Give one a value, or pass {} for memories that all scopes share",
  )
  .transform(defined);

/** Stands for exactly this scope. */
export function scopeKey(scope: Fields): string {
  return marker("scope", ...FIELDS.map((field) => scope[field] ?? null));
}

/** The keys of this scope and of every wider one. */
export function enclosingKeys(scope: Fields): string[] {
  let scopes: Fields[] = [{}];
  for (const field of FIELDS) {
    if (scope[field] !== undefined)
      scopes = scopes.flatMap((wider) => [wider, { ...wider, [field]: scope[field] }]);
  }
  return scopes.map(scopeKey);
}

export function fieldMarkers(scope: Fields): string[] {
  return FIELDS.filter((field) => scope[field] !== undefined).map((field) => marker(field, scope[field]));
}
