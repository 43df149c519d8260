import type { Client, PolicyProfile, RoutingOptions, SessionOptions } from "@agentyard/core";
import type { Page, RoutineState, RunError, Store } from "@agentyard/store";
import type { AgentResult } from "../outcome.js";
import type { StartOptions } from "../start-options.js";

/** Times are epoch milliseconds. With `catchUp` every missed slot runs; without, they run as one. */
export type Schedule =
  | { type: "once"; at: number }
  /** `startAt` defaults to one interval from now. */
  | { type: "interval"; everyMs: number; startAt?: number; catchUp?: boolean }
  /** `timeZone` defaults to UTC, so that all machines agree. */
  | { type: "cron"; expression: string; timeZone?: string; catchUp?: boolean };

export interface QueryTarget {
  type: "query";
  prompt: string;
  /** Options for a new session each time, or the id of a live or stored one. */
  session?: StartOptions | string;
  thread?: string;
  /** Whether to close the session afterwards. Default: yes, unless it was open before. */
  stopAfter?: boolean;
}

/** `run` only opens a run, which the app then works on and settles. */
export type RoutineTarget = QueryTarget | { type: "run" };

export interface RetryPolicy {
  /** For one slot, the first try included. Default 1. */
  maxAttempts?: number;
  /** Before the second attempt. Default 1000. A backend's later reset time wins. */
  backoffMs?: number;
  /** Multiplies the wait after each attempt. Default 2. */
  factor?: number;
  /** Default: an hour. */
  maxBackoffMs?: number;
  /** What a recurring routine does when a slot's attempts are spent. Default `"continue"`, with the next slot. */
  onExhausted?: "continue" | "stop";
}

export interface RoutineDefinition {
  name?: string;
  schedule: Schedule;
  target: RoutineTarget;
  /** JSON, copied to each run's `input.payload`. */
  payload?: unknown;
  metadata?: Record<string, unknown>;
  /** For a new session whose own options have no `routing`. */
  routing?: Omit<RoutingOptions, "onFallback">;
  retry?: RetryPolicy;
}

export interface Routine extends RoutineDefinition {
  id: string;
  cursor: number;
  idempotencyKey?: string;
  state: RoutineState;
  nextDueAt?: number;
  /** Failed attempts at the present slot. */
  attempts: number;
  runCount: number;
  lastRunId?: string;
  lastRunAt?: number;
  lastResult?: AgentResult;
  lastError?: RunError;
  createdAt: number;
  updatedAt: number;
}

export interface RoutineRun {
  routineId: string;
  runId: string;
  status: "completed" | "failed" | "cancelled";
  result?: AgentResult;
  error?: RunError;
  /** As this run left it. */
  routine: Routine;
}

export interface RoutinesOptions {
  client: Client;
  store: Store;
  /** Routines that one `runDue` runs at once. Default 4. */
  concurrency?: number;
  /** How long a dead caller's claim lasts. A live one renews it. Default 30,000. */
  leaseMs?: number;
  /** Judges the `routine` action when one is created, updated or run. */
  policy?: string | PolicyProfile;
  /** Adds what is not stored to a routine's session: tools, hooks, handlers, `env`. It wins over the stored options. */
  sessionOptions?(routine: Routine): SessionOptions | undefined | Promise<SessionOptions | undefined>;
}

/** Nothing here sets a timer: call `runDue`, or start a worker. */
export interface Routines {
  /** With a known `idempotencyKey`, gives that routine and changes nothing. */
  create(
    routine: RoutineDefinition & { id?: string; idempotencyKey?: string; state?: "active" | "paused" },
  ): Promise<Routine>;
  /** Replaces the fields that are given. `state` pauses and resumes; a new `schedule` starts anew, after the end too. */
  update(id: string, patch: Partial<RoutineDefinition> & { state?: "active" | "paused" }): Promise<Routine>;
  /** For good. A run under way is interrupted, in whichever process. One that has ended stays as it is. */
  cancel(id: string): Promise<Routine>;
  get(id: string): Promise<Routine | undefined>;
  list(filter?: Page & { state?: RoutineState | RoutineState[] }): Promise<Routine[]>;
  due(options?: { at?: number; limit?: number }): Promise<Routine[]>;
  nextDueAt(): Promise<number | undefined>;
  /** Runs, in this process, what is due and what this client has a backend for. A failed run is data. */
  runDue(options?: { at?: number }): Promise<RoutineRun[]>;
  /** Runs it once, and leaves its cadence, attempts and state alone. */
  runNow(id: string): Promise<RoutineRun>;
  /** Deletes all routines, and gives how many. Their runs stay. */
  clear(): Promise<number>;
}
