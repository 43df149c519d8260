import {
  AgentyardError,
  asRecord,
  asString,
  type Failure,
  failureOf,
  RpcError,
  tryParseJson,
} from "@agentyard/core/backend";
import { REFUSED } from "./wire.js";

const MAX_NESTING = 4;

/** The provider's own words, from the JSON that Gemini nests them in. */
function innermost(text: string): string {
  let message = text;
  for (let depth = 0; depth < MAX_NESTING; depth++) {
    const inner = asString(asRecord(asRecord([tryParseJson(message)].flat()[0]).error).message);
    if (!inner) break;
    message = inner;
  }
  return message;
}

/** A prompt's error code is the HTTP status. Gemini 0.72 also says 500 when it has none. */
export function turnFailure(text: string, rpcCode: number): Failure {
  const failure = failureOf(text, { status: rpcCode >= 400 && rpcCode !== 500 ? rpcCode : undefined });
  const category = failure.category === "unknown" && rpcCode === 500 ? "server_error" : failure.category;
  return { ...failure, category, message: innermost(text) };
}

/** Gemini gives this reason when the request would not fit, not when the answer was cut. */
export const STOPS: ReadonlyMap<string, Failure> = new Map([
  [
    "max_tokens",
    { message: "The conversation no longer fits the model's context window.", category: "context_exceeded" },
  ],
]);

/** Rethrows an error, with the code that the plugin gave it. */
export function rethrow(error: unknown): never {
  const code = error instanceof RpcError && error.rpcCode === REFUSED && asString(asRecord(error.data).code);
  throw code ? new AgentyardError(code, error.message) : error;
}
