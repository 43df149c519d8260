import { redactText } from "../secrets/redact.js";

/** Stable codes. Other Agentyard packages and third-party backends add their own. */
export type ErrorCode =
  | "invalid_options"
  | "invalid_prompt"
  | "invalid_attachment"
  | "invalid_output"
  | "unknown_backend"
  | "no_backend_available"
  | "unsupported"
  | "denied"
  | "cli_not_found"
  | "cli_incompatible"
  | "cli_start_failed"
  | "cli_crashed"
  | "crash_loop"
  | "not_logged_in"
  | "cwd_not_found"
  | "startup_timeout"
  | "idle_timeout"
  | "turn_timeout"
  | "request_timeout"
  | "overflow"
  | "protocol_error"
  | "session_not_found"
  | "session_busy"
  | "session_closed"
  | "client_closed"
  | "thread_not_found"
  | "request_not_found"
  | "no_active_turn"
  | "aborted"
  | "turn_failed"
  | (string & {});

const BRAND = Symbol.for("agentyard.error");

/** Misuse or a set-up fault. `code` is stable; the message says how to fix it. */
export class AgentyardError extends Error {
  override name = "AgentyardError";
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(redactText(message), options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Like `instanceof`, but it also holds across two installed copies of this package. */
  static is(error: unknown, code?: ErrorCode): error is AgentyardError {
    if (typeof error !== "object" || error === null || !(BRAND in error)) return false;
    return code === undefined || (error as unknown as AgentyardError).code === code;
  }
}

export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  try {
    return typeof error === "object" ? JSON.stringify(error) : String(error);
  } catch {
    return "An error that cannot be printed";
  }
}
