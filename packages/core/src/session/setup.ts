import { AgentyardError } from "../errors/agentyard-error.js";
import { DEFAULT_STARTUP_MS } from "../hosts/host-pool.js";
import type { Tool } from "../tools/tool.js";
import type { Middleware } from "./middleware.js";
import type { SessionLimits, SessionOptions, Timeouts } from "./options.js";

export const DEFAULT_TIMEOUTS: Required<Timeouts> = {
  startupMs: DEFAULT_STARTUP_MS,
  idleMs: 300_000,
  turnMs: Infinity,
  retryMs: 60_000,
  interruptMs: 5000,
  hookMs: 60_000,
};

export const DEFAULT_LIMITS: Required<SessionLimits> = {
  maxTurns: 25,
  maxBufferBytes: 64 * 1024 * 1024,
  maxTranscriptBytes: 64 * 1024 * 1024,
};

export function collectTools(middleware: readonly Middleware[], options: SessionOptions): Tool[] {
  const tools = [...new Set([...middleware, options].flatMap((source) => source.tools ?? []))];
  const twice = tools.find((tool, index) => tools.findIndex(({ name }) => name === tool.name) !== index);
  if (twice) throw new AgentyardError("invalid_options", `Two tools are named "${twice.name}". Rename one.`);
  return tools;
}

/** The options that a resumed session gets back: plain data that holds no secret. */
export function storedOptions(options: SessionOptions): SessionOptions {
  const { backend, routing, policy, approvals, compaction, limits, timeouts } = options;
  const finite = (_key: string, value: unknown): unknown =>
    value === Infinity ? Number.MAX_SAFE_INTEGER : value;
  return JSON.parse(
    JSON.stringify({ backend, routing, policy, approvals, compaction, limits, timeouts }, finite),
  );
}
