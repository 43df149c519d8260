import type { RedactorOptions, SensitiveKey } from "@agentyard/core";
import { AgentyardError, asRecord, messageOf } from "@agentyard/core/backend";
import { z } from "zod";

/** Every list gives an array. For the next page, pass the `cursor` of its last item. */
export interface Page {
  cursor?: number;
  /** Default 1000, at most 1,000,000. */
  limit?: number;
  /** Which come first. Default `"oldest"`. */
  order?: "oldest" | "newest";
}

const MAX_RECORD_CHARACTERS = 128 * 2 ** 20;

/** JSON escapes NUL and lone surrogates, so any string comes back exactly from either database. */
export function encode(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (error) {
    throw new AgentyardError("invalid_options", `The store keeps only JSON values: ${messageOf(error)}`);
  }
  if (text === undefined) {
    throw new AgentyardError("invalid_options", `The store keeps only JSON values, not ${typeof value}.`);
  }
  if (text.length <= MAX_RECORD_CHARACTERS) return text;
  throw new AgentyardError(
    "too_large",
    "A record holds at most 128 MiB of JSON. Split it, or store a file's path.",
  );
}

/** A copy as it will be read back. Taken at the call, since the write happens later. */
export function plain<T>(value: T): T {
  return value === undefined ? value : (JSON.parse(encode(value)) as T);
}

/** An id, name, type or tag. Two of this length still fit one entry of a PostgreSQL index. */
export const name = z.string().min(1).max(256);
export const names = z.union([name, z.array(name).max(256)]);
export const tags = z.array(name).max(64);
export const json = z.unknown().transform(plain);
export const jsonObject = z.record(z.string(), z.unknown()).transform(plain);
/** Epoch milliseconds. */
export const time = z.number().min(-8.64e15).max(8.64e15).transform(Math.round);
export const span = z.number().positive().max(1e14).transform(Math.ceil);
export const cursor = z.int().min(0);

export function oneOrMany<const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodType<T[number] | T[number][]> {
  const one = z.enum(values) as z.ZodType<T[number]>;
  return z.union([one, z.array(one)], { error: `expected one or more of: ${values.join(", ")}` });
}

export const pageFields = {
  cursor: cursor.optional(),
  limit: z.int().min(1).max(1_000_000).optional(),
  order: z.enum(["oldest", "newest"]).optional(),
};

const sensitiveKey = z.custom<SensitiveKey>((key) => typeof asRecord(key).name === "string");
export const secretsSchema: z.ZodType<RedactorOptions> = z
  .strictObject({ keys: z.array(z.union([z.string(), sensitiveKey])), values: z.array(z.string()) })
  .partial();
