import type { Dialect } from "./dialect.js";

const CODES: Record<number, string> = { 401: "invalid_api_key", 429: "rate_limit_exceeded" };

/** Both OpenAI APIs fail in this shape. */
export const openAiErrorBody: Dialect["errorBody"] = ({ status, message, type, code, fields }) => ({
  error: {
    message,
    type: type ?? defaultType(status, code),
    param: null,
    code: code ?? CODES[status] ?? null,
    ...fields,
  },
});

function defaultType(status: number, code: string | undefined): string {
  if (code === "insufficient_quota") return code;
  if (status === 429) return "requests";
  return status >= 500 ? "server_error" : "invalid_request_error";
}
