import {
  AgentyardError,
  asRecord,
  asString,
  type Failure,
  failureOf,
  RpcError,
} from "@agentyard/core/backend";

const AUTH_REQUIRED = -32000;
const RESOURCE_NOT_FOUND = -32002;
const UNKNOWN_SESSION =
  /\bsession\b.{0,80}(?:not found|does not exist)|(?:unknown|no such|invalid) session(?! token)/i;

/** An error reply's message. The protocol's SDKs say only "Internal error", and put the cause in `data`. */
export function explain(error: RpcError): string {
  const { details, message } = asRecord(error.data);
  const cause = asString(error.data) ?? asString(details) ?? asString(message);
  return cause && !error.message.includes(cause) ? `${error.message}: ${cause}` : error.message;
}

export function needsLogin(error: unknown): error is RpcError {
  return error instanceof RpcError && error.rpcCode === AUTH_REQUIRED;
}

export function isUnknownSession(error: RpcError): boolean {
  // A positive code is an HTTP status: the model's provider is speaking, not the agent.
  return error.rpcCode === RESOURCE_NOT_FOUND || (error.rpcCode < 0 && UNKNOWN_SESSION.test(explain(error)));
}

export function sessionNotFound(id: string, why: string): AgentyardError {
  return new AgentyardError(
    "session_not_found",
    `The agent cannot continue conversation "${id}": ${why}. Check the id and the folder, or start a new session.`,
  );
}

export function notOffered(what: string): AgentyardError {
  return new AgentyardError(
    "unsupported",
    `This ACP agent does not offer ${what}. Do without it, or choose another backend.`,
  );
}

export function promptFailure(message: string, rpcCode: number): Failure {
  const failure = failureOf(message, { status: rpcCode >= 400 && rpcCode < 600 ? rpcCode : undefined });
  // The code is also JSON-RPC's catch-all for a server's own errors, so the wording goes first.
  return rpcCode === AUTH_REQUIRED && failure.category === "unknown"
    ? { message, category: "auth_expired" }
    : failure;
}

/** The stop reasons after which the answer is not whole. */
export const FAILED_STOPS: ReadonlyMap<string, Failure> = new Map(
  Object.entries({
    max_tokens: "The agent stopped at its token limit.",
    max_turn_requests: "The agent stopped at its limit of model calls, or because it was looping.",
    refusal: "The agent refused to continue.",
  }).map(([code, message]) => [code, { message, category: "unknown", code }]),
);
