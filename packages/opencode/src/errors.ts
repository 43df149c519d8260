import {
  AgentyardError,
  asNumber,
  asRecord,
  asString,
  type Failure,
  failureOf,
  tryParseJson,
} from "@agentyard/core/backend";

const SHOWN_CHARS = 1000;

/** The server answered, with a status other than 2xx. */
export class HttpError extends AgentyardError {
  readonly status: number;

  constructor(request: string, status: number, body: string) {
    const fields = asRecord(tryParseJson(body));
    const detail = asString(asRecord(fields.data).message ?? fields.message) ?? body;
    const fix =
      status === 401 ? "Check the `password` and `username` options." : detail.slice(0, SHOWN_CHARS);
    super(
      status === 401 ? "not_logged_in" : "protocol_error",
      `OpenCode refused ${request} (${status}). ${fix}`,
    );
    this.status = status;
  }
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof HttpError && statuses.includes(error.status);
}

/** For a `catch`. OpenCode 1.19 gives 400 for an id that lacks its prefix. */
export function orSessionNotFound(id: string): (error: unknown) => never {
  return (error) => {
    if (!hasStatus(error, 404) && (id.startsWith("ses") || !hasStatus(error, 400, 500))) throw error;
    throw new AgentyardError(
      "session_not_found",
      `OpenCode has no conversation "${id}". Check the id, or start a new session.`,
    );
  };
}

export function isAbort(error: unknown): boolean {
  return asRecord(error).name === "MessageAbortedError";
}

/** Reads the error of a message or of a `session.error` event. */
export function failureFrom(error: unknown): Failure {
  const { name, data } = asRecord(error);
  const fields = asRecord(data);
  const message = asString(fields.message) ?? asString(name) ?? "OpenCode reported an error with no message.";
  if (name === "ContextOverflowError") return { message, category: "context_exceeded" };
  if (name === "ProviderAuthError") {
    return { message: `${message} Log in with: opencode auth login`, category: "auth_expired" };
  }
  const body = asRecord(asRecord(tryParseJson(asString(fields.responseBody) ?? "")).error);
  const headers = asRecord(fields.responseHeaders);
  const header = (key: string): number => Number(asString(headers[key]));
  return failureOf(message, {
    status: asNumber(fields.statusCode),
    code: asString(body.code) ?? asString(body.type),
    retryAfterMs: asNumber(header("retry-after-ms")) ?? asNumber(header("retry-after") * 1000),
  });
}
