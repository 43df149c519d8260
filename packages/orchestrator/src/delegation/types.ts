import type { Client, Middleware, Schema, Session, SessionOptions, Usage } from "@agentyard/core";
import type { RunError, RunStatus, Store } from "@agentyard/store";
import type { AgentResult } from "../outcome.js";

/** `auto` sends a task to a worker if a live one can take it. On SQLite, all three run it here. */
export type TaskPlacement = "auto" | "here" | "worker";

/** The child session's options, which can only narrow what its parent allows, and the task. */
export interface TaskOptions extends Omit<SessionOptions, "parent" | "id"> {
  prompt: string;
  name?: string;
  /** Works in a git worktree of its own, on a new branch from `HEAD`. */
  worktree?: boolean;
  outputSchema?: Schema;
  where?: TaskPlacement;
  /** Aborting it cancels the task. */
  signal?: AbortSignal;
}

export interface Worktree {
  path: string;
  branch: string;
}

export interface Task {
  /** Its run's id too. */
  id: string;
  name?: string;
  prompt: string;
  /** A task that waits for its turn is `running` too. */
  status: RunStatus;
  /** 1 for a child of the app's own session. */
  depth: number;
  rootSessionId: string;
  parentSessionId: string;
  parentTaskId?: string;
  result?: AgentResult;
  usage?: Usage;
  error?: RunError;
  /** Once it has ended, if it changed anything there. An untouched worktree is removed. */
  worktree?: Worktree;
  startedAt: number;
  endedAt?: number;
}

export interface DelegationLimits {
  /** Tasks at once on each level of depth, so that parents never starve their children. The rest wait. Default 4. */
  maxConcurrent?: number;
  /** Default 3. */
  maxDepth?: number;
  /** Unfinished tasks of one parent. Default 64. */
  maxChildren?: number;
  /** For all tasks under one root session, cached tokens included. Default: no limit. */
  maxTokens?: number;
}

export interface DelegationOptions {
  client: Client;
  store: Store;
  limits?: DelegationLimits;
  /** Default `"auto"`. */
  where?: TaskPlacement;
  /** How long tasks outlive this process if it dies. Default 30,000. */
  leaseMs?: number;
}

export interface DelegateToolOptions {
  /** Those that the agent may name. Default: the client's. */
  backends?: string[];
  /** For every task that the tool starts. */
  task?: Omit<TaskOptions, "prompt" | "signal">;
}

export interface WaitOptions {
  /** Rejects with `wait_timeout`. The task goes on. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** A task that fails or is cancelled is data. Only misuse, a limit or a denial rejects. */
export interface Delegation {
  /** Starts a task, and resolves once it is recorded. */
  spawn(parent: Session, task: TaskOptions): Promise<Task>;
  /** `spawn`, then `await`. */
  delegate(parent: Session, task: TaskOptions): Promise<Task>;
  /** Resolves when the task has ended, whichever process started it. */
  await(task: string | Task, options?: WaitOptions): Promise<Task>;
  /** Awaits these tasks, or all of a parent's, and gives them in order. */
  collect(tasks: Session | readonly (string | Task)[], options?: WaitOptions): Promise<Task[]>;
  /** Stops its descendants, then the task. One that has ended stays as it is. */
  cancel(task: string | Task, reason?: string): Promise<Task>;
  status(task: string | Task): Promise<Task>;
  /** The tasks that a session, or a task's agent, started. A string is a task's id. */
  listChildren(parent: Session | Task | string): Promise<Task[]>;
  /** Gives the agent a `delegate` tool. */
  middleware(options?: DelegateToolOptions): Middleware;
}
