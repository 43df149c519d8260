import type { Failure, Usage } from "@agentyard/core";
import type { Page } from "../input.js";
import type { Scope } from "../scope.js";

export type RunStatus = "running" | "completed" | "failed" | "cancelled";

export type RunError = Pick<Failure, "message"> & Partial<Failure>;

export interface RunStep {
  id: string;
  cursor: number;
  /** Default `"task"`. */
  kind: string;
  name?: string;
  status: RunStatus;
  /** `runId` is a step's run, and a run's own id. */
  scope: Scope;
  input?: unknown;
  result?: unknown;
  usage?: Usage;
  error?: RunError;
  metadata: Record<string, unknown>;
  startedAt: number;
  endedAt?: number;
}

export interface Run extends RunStep {
  parentId?: string;
  /** After this time `failExpired` takes it for dead. */
  leaseUntil?: number;
}

export type StepOptions = Partial<Pick<RunStep, "id" | "kind" | "name" | "input" | "metadata">>;

export interface RunOptions extends StepOptions {
  /** It must be running. The child inherits its session and thread, unless `scope` says otherwise. */
  parentId?: string;
  scope?: Scope;
  leaseMs?: number;
}

export interface RunOutcome {
  status: Exclude<RunStatus, "running">;
  result?: unknown;
  usage?: Usage;
  /** An `Error`, a turn's `error`, or text. */
  error?: unknown;
  /** Merged deeply. */
  metadata?: Record<string, unknown>;
}

export interface RunFilter extends Page {
  status?: RunStatus | RunStatus[];
  kind?: string | string[];
  /** `null` gives the runs that have no parent. */
  parentId?: string | null;
  scope?: Scope;
}

/** Runs and steps end once, and then refuse every change with `run_settled`. */
export interface Runs {
  start(options?: RunOptions): Promise<Run>;
  get(id: string): Promise<Run | undefined>;
  list(filter?: RunFilter): Promise<Run[]>;
  /** `metadata` merges deeply. */
  update(id: string, patch: Partial<Pick<Run, "metadata" | "usage" | "scope">>): Promise<Run>;
  /** Only the first caller wins; the others get the run as it ended. Failing or cancelling reaches all steps and descendants. */
  settle(id: string, outcome: RunOutcome): Promise<{ won: boolean; run: Run }>;
  /** Rejects with `run_has_live_steps` while a step runs. */
  complete(id: string, details?: Omit<RunOutcome, "status" | "error">): Promise<Run>;
  fail(id: string, error: unknown): Promise<Run>;
  cancel(id: string, reason?: string): Promise<Run>;
  /** Extends the lease. False once the run has ended. */
  renew(id: string, leaseMs: number): Promise<boolean>;
  /** Fails the runs whose lease has run out, and gives them. */
  failExpired(): Promise<Run[]>;
  startStep(runId: string, options?: StepOptions): Promise<RunStep>;
  settleStep(stepId: string, outcome: RunOutcome): Promise<RunStep>;
  steps(runId: string, filter?: Page & { status?: RunStatus | RunStatus[] }): Promise<RunStep[]>;
}
