import { defined } from "@agentyard/core/backend";
import type { RoutinePatch, RoutineRecord, RoutineState } from "@agentyard/store";
import type { Outcome } from "../outcome.js";
import { slotAfter } from "./schedule.js";
import type { Routine, RoutineDefinition } from "./types.js";

/** What the store keeps in a record's `data`. */
export interface RoutineData
  extends RoutineDefinition,
    Pick<Routine, "attempts" | "runCount" | "lastRunId" | "lastRunAt" | "lastResult" | "lastError"> {
  /** Random, so that a routine made again under an old id does not meet the old one's runs. */
  series: string;
  /** Rises with each new schedule. */
  revision: number;
  /** The slot being retried, while `nextDueAt` is the time of the retry. */
  retrySlot?: number;
}

/** A run's `input`. Whoever takes over from a dead caller reads here what that one set out to do. */
export interface RunInput {
  routineId: string;
  payload?: unknown;
  /** Absent under `runNow`. */
  slot?: number;
  attempt: number;
  revision: number;
}

export function dataOf(record: RoutineRecord): RoutineData {
  return record.data as unknown as RoutineData;
}

export function toRoutine(record: RoutineRecord): Routine {
  const { series: _series, revision: _revision, retrySlot: _retrySlot, ...shown } = dataOf(record);
  const { id, cursor, idempotencyKey, state, nextDueAt, createdAt, updatedAt } = record;
  return defined({ ...shown, id, cursor, idempotencyKey, state, nextDueAt, createdAt, updatedAt });
}

/** The same until a claim is settled, so that an attempt has one run however often it is taken over. */
export function pendingRunId(record: RoutineRecord): string {
  const { series, runCount } = dataOf(record);
  return `${series}-${runCount + 1}`;
}

function nextStep(data: RoutineData, slot: number, outcome: Outcome, now: number): RoutinePatch {
  const { maxAttempts = 1, backoffMs = 1000, factor = 2, maxBackoffMs = 3_600_000 } = data.retry ?? {};
  const failed = outcome.status !== "completed";
  const attempts = data.attempts + 1;
  if (failed && attempts < maxAttempts) {
    const backoff = backoffMs && Math.min(backoffMs * factor ** (attempts - 1), maxBackoffMs);
    const resetMs = outcome.error?.retryAfterMs;
    const resetAt = resetMs === undefined ? 0 : Math.max(now, Date.now()) + resetMs;
    const nextDueAt = Math.max(now + backoff, resetAt);
    return { state: "retry_waiting", nextDueAt, data: { attempts, retrySlot: slot } };
  }
  const stops = failed && data.retry?.onExhausted === "stop";
  const nextDueAt = stops ? undefined : slotAfter(data.schedule, slot, now);
  if (nextDueAt !== undefined)
    return { state: "active", nextDueAt, data: { attempts: 0, retrySlot: undefined } };
  return {
    state: failed ? "exhausted" : "completed",
    nextDueAt: null,
    data: { attempts: failed ? attempts : 0, retrySlot: undefined },
  };
}

/** The change that ends a claim. A pause, cancel or new schedule that came meanwhile stands. */
export function afterRun(
  current: RoutineRecord,
  input: RunInput,
  outcome: Outcome,
  now: number,
): RoutinePatch {
  const data = dataOf(current);
  const last = {
    runCount: data.runCount + 1,
    lastRunId: pendingRunId(current),
    lastRunAt: now,
    lastResult: outcome.status === "completed" ? outcome.result : undefined,
    lastError: outcome.error,
  };
  if (input.slot === undefined || input.revision !== data.revision || current.state === "cancelled")
    return { data: last };
  const step = nextStep(data, input.slot, outcome, now);
  const state: RoutineState | undefined =
    current.state === "paused" && step.nextDueAt !== null ? "paused" : step.state;
  return { ...step, state, data: { ...last, ...step.data } };
}
