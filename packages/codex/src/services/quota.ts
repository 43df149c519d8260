import { asNumber, asRecord, defined, type QuotaWindow } from "@agentyard/core/backend";
import { text, type Wire } from "../wire.js";

const MAIN_LIMIT = "codex";

function windowsOf(snapshot: Wire): QuotaWindow[] {
  const limit = text(snapshot.limitId) || MAIN_LIMIT;
  return ["primary", "secondary"].flatMap((name) => {
    const window = asRecord(snapshot[name]);
    const used = asNumber(window.usedPercent);
    const resetsAt = asNumber(window.resetsAt);
    if (used === undefined) return [];
    const remaining = Math.min(1, Math.max(0, (100 - used) / 100));
    return defined({ name: `${limit}:${name}`, remaining, resetsAt: resetsAt && resetsAt * 1000 });
  });
}

/** Reads the reply to `account/rateLimits/read`. Limits on single models are left out: routing takes each window as the account's. */
export function quotaWindows(reply: Wire): QuotaWindow[] {
  return windowsOf(asRecord(reply.rateLimits));
}

/** When the account can work again, if its allowance is spent and it has no credits to go on with. */
export function exhaustedUntil(value: unknown): number | undefined {
  const snapshot = asRecord(value);
  const { hasCredits, unlimited } = asRecord(snapshot.credits);
  if (hasCredits === true || unlimited === true || (snapshot.limitId ?? MAIN_LIMIT) !== MAIN_LIMIT)
    return undefined;
  const resets = windowsOf(snapshot).flatMap(
    ({ remaining, resetsAt }) => (remaining === 0 && resetsAt) || [],
  );
  return resets.length > 0 ? Math.max(...resets) : undefined;
}
