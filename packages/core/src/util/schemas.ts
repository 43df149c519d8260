import { z } from "zod";

// Pieces that option schemas share.

export function callback<Fn = (...args: never[]) => unknown>(): z.ZodType<Fn> {
  return z.custom<Fn>((value) => typeof value === "function", "expected a function");
}

/** Milliseconds; `Infinity` is no limit. */
export const duration = z.custom<number>(
  (value) => typeof value === "number" && value > 0,
  "expected a number of milliseconds above 0, or Infinity",
);

export const abortSignal = z.instanceof(AbortSignal, { error: "expected an AbortSignal" });
