import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { SessionOptions } from "./options.js";
import type { SessionCore } from "./session-core.js";

const SEEDS = new Set(["id", "history", "todos", "metadata"]);
const SETTINGS = new Set(["model", "provider", "agent", "effort", "systemPrompt"]);
/** Callers make these anew for each call, so only their presence can be compared. */
const CODE = new Set([
  ...["onPermission", "onQuestion", "onMessage", "hooks"],
  ...["tools", "toolContext", "middleware", "parent", "signal"],
]);

function holds(session: SessionCore, key: string, value: unknown): boolean {
  const own = session.options[key as keyof SessionOptions];
  if (SEEDS.has(key)) return true;
  if (CODE.has(key)) return own !== undefined;
  if (key === "cwd") return resolve(String(value)) === session.cwd;
  if (key === "permissionMode") return value === session.settings.ownMode;
  if (key === "backend") return value === own || value === session.slot.id;
  return isDeepStrictEqual(value, SETTINGS.has(key) ? session.settings.get(key) : own);
}

/** An open session takes no new options, and a caller must not believe that a stricter mode or a hook applies. */
export function refuseUnmetOptions(session: SessionCore, options: SessionOptions): void {
  const unmet = Object.entries(options).filter(([key, value]) => !holds(session, key, value));
  if (unmet.length === 0) return;
  throw new AgentyardError(
    "session_busy",
    `The session "${session.id}" is open, and differs in: ${unmet.map(([key]) => key).join(", ")}. ` +
      "Close it first, or resume it with no options and change it through its own methods.",
  );
}
