import { resolve } from "node:path";
import type { Session, SessionOptions } from "@agentyard/core";
import {
  AgentyardError,
  abortable,
  abortSignal,
  asRecord,
  deferred,
  defined,
  duration,
  ignore,
  parseOptions,
  withTimeout,
} from "@agentyard/core/backend";
import type { Run } from "@agentyard/store";
import PQueue from "p-queue";
import { z } from "zod";
import { checkStartOptions, toData } from "../start-options.js";
import { heartbeat } from "../util/heartbeat.js";
import { RUN_ENDS, RunWatch } from "../util/run-watch.js";
import { clientAndStore, count, leaseMs, name, prompt } from "../util/schemas.js";
import { JobSender } from "../workers/job-queue.js";
import { lineageOf, TASK_KIND, toTask } from "./lineage.js";
import { LiveTask, type TaskContext } from "./live-task.js";
import { delegateMiddleware } from "./middleware.js";
import { place } from "./placement.js";
import type { ChildWork } from "./run-child.js";
import type { Delegation, DelegationOptions, Task, TaskOptions, WaitOptions } from "./types.js";

const EVERY_TASK = { kind: TASK_KIND, limit: 1_000_000 };

const where = z.enum(["auto", "here", "worker"]);
const limit = z.union([count, z.literal(Infinity)], {
  error: "expected a whole number above 0, or Infinity",
});
const optionsSchema = z.strictObject({
  ...clientAndStore,
  limits: z
    .strictObject({
      maxConcurrent: limit.default(4),
      maxDepth: limit.default(3),
      maxChildren: limit.default(64),
      maxTokens: limit.default(Infinity),
    })
    .prefault({}),
  where: where.default("auto"),
  leaseMs,
});
/** Loose: the client checks the session's options. */
const taskSchema = z.looseObject({
  prompt,
  name: name.optional(),
  worktree: z.boolean().optional(),
  outputSchema: z
    .custom((value) => typeof value === "object" && value !== null, "expected a schema")
    .optional(),
  where: where.optional(),
  signal: abortSignal.optional(),
  parent: z.undefined("pass it as the first argument").optional(),
  id: z.undefined("a task's id is made for it").optional(),
});
const waitSchema = z.strictObject({ timeoutMs: duration, signal: abortSignal }).partial();

function isSession(value: unknown): value is Session {
  return typeof asRecord(value).checkPolicy === "function";
}

function idOf(task: string | Task): string {
  return typeof task === "string" ? task : String(asRecord(task).id);
}

function tokensOf({ usage }: Run): number {
  const { inputTokens = 0, outputTokens = 0, cacheReadTokens = 0, cacheWriteTokens = 0 } = usage ?? {};
  return inputTokens + outputTokens + cacheReadTokens + cacheWriteTokens;
}

export function createDelegation(given: DelegationOptions): Delegation {
  const options = parseOptions(optionsSchema, given, "createDelegation()");
  const { client, store, limits } = options;
  const live = new Map<string, LiveTask>();
  const watch = new RunWatch(store);
  const queues: PQueue[] = [];
  const context: TaskContext = { ...options, live, watch, sender: new JobSender(store), checkBudget };

  async function checkBudget(sessionId: string): Promise<void> {
    if (limits.maxTokens === Infinity) return;
    const runs = await store.runs.list({ ...EVERY_TASK, scope: { sessionId } });
    const spent = runs.reduce((sum, run) => sum + tokensOf(run), 0);
    if (spent < limits.maxTokens) return;
    const message = `Delegated tasks have used ${spent} tokens, and limits.maxTokens is ${limits.maxTokens}.`;
    throw new AgentyardError("token_limit", message);
  }

  async function stopIfOverBudget(rootSessionId: string): Promise<void> {
    await checkBudget(rootSessionId).catch((error: unknown) => {
      if (!AgentyardError.is(error, "token_limit")) return;
      for (const task of live.values())
        if (task.above.rootSessionId === rootSessionId) void task.cancel(error.message, error.code);
    });
  }

  /** Takes the task's place among its siblings at once, so that racing callers cannot pass the limit. */
  function admit(parent: Session): LiveTask {
    if (!isSession(parent)) throw new AgentyardError("invalid_options", "Pass the parent session first.");
    if (parent.state === "closed")
      throw new AgentyardError("session_closed", `The session ${parent.id} is closed. Resume it first.`);
    const above = lineageOf(client, parent);
    if (above.depth >= limits.maxDepth) {
      const message = `Tasks nest ${limits.maxDepth} deep at most (limits.maxDepth). Do this one without delegating.`;
      throw new AgentyardError("depth_limit", message);
    }
    if ([...live.values()].filter((task) => task.parent === parent).length >= limits.maxChildren) {
      const message = `A session has ${limits.maxChildren} unfinished tasks at most (limits.maxChildren). Await one first.`;
      throw new AgentyardError("fan_out_limit", message);
    }
    return new LiveTask(context, parent, above);
  }

  async function begin(task: LiveTask, asked: TaskOptions): Promise<Run> {
    const { prompt, name, worktree, outputSchema, where = options.where, signal, ...rest } = asked;
    const { id, parent, above } = task;
    const { rootSessionId } = above;
    const depth = above.depth + 1;
    const own: SessionOptions = defined(rest);
    await checkStartOptions(client, store, own);
    const cwd = resolve(parent.cwd, own.cwd ?? ".");
    const facts = {
      prompt,
      name,
      depth,
      worktree: worktree === true,
      childBackend: own.backend ?? "auto",
      childCwd: cwd,
    };
    const verdict = await parent.checkPolicy("orchestration", defined(facts));
    if (verdict.decision === "deny") throw new AgentyardError("denied", verdict.reason);
    if (worktree && parent.info().permissionMode === "plan")
      throw new AgentyardError("denied", "A session in plan mode cannot make a worktree. Leave that out.");
    await checkBudget(rootSessionId);
    const metadata = { ...own.metadata, delegation: { taskId: id, depth, rootSessionId } };
    const work: ChildWork = { prompt, worktree, outputSchema, options: { ...own, cwd, metadata } };
    const remote = await place(options, parent, work, where);
    const run = await store.runs.start({
      ...defined({ id, kind: TASK_KIND, name, parentId: above.taskId, leaseMs: options.leaseMs }),
      scope: { sessionId: rootSessionId },
      input: remote ? toData({ ...work, backends: remote.backends }) : { prompt },
      metadata: { depth, parentSessionId: parent.id },
    });
    queues[depth] ??= new PQueue({ concurrency: limits.maxConcurrent });
    task.start({ work, remote, signal, queue: queues[depth] });
    task.ended.then(() => stopIfOverBudget(rootSessionId), ignore);
    return run;
  }

  async function spawn(parent: Session, asked: TaskOptions): Promise<Task> {
    parseOptions(taskSchema, asked, "a task");
    const task = admit(parent);
    try {
      return toTask(await begin(task, asked));
    } catch (error) {
      task.abandon();
      throw error;
    }
  }

  /** A run whose process has died is failed first. */
  async function read(id: string): Promise<Run> {
    const run = await store.runs.get(id);
    if (run?.kind !== TASK_KIND)
      throw new AgentyardError("task_not_found", `There is no task "${id}". Pass one that spawn() gave.`);
    if (live.has(id) || (run.leaseUntil ?? Infinity) > Date.now()) return run;
    await store.runs.failExpired();
    return (await store.runs.get(id)) ?? run;
  }

  async function wait(task: string | Task, waiting: WaitOptions = {}): Promise<Task> {
    const { timeoutMs = Infinity, signal } = parseOptions(waitSchema, waiting, "delegation.await()");
    const id = idOf(task);
    const ended = deferred<Run>();
    const look = async (): Promise<void> => {
      const run = (await live.get(id)?.ended) ?? (await read(id));
      if (run.status !== "running") ended.resolve(run);
    };
    const lookAgain = (): Promise<void> => look().catch(ended.reject);
    const stopListening = await watch.listen(id, ({ type }) => RUN_ENDS.includes(type) && lookAgain());
    const stopLooking = heartbeat(options.leaseMs, lookAgain);
    void lookAgain();
    const late = (): Error =>
      new AgentyardError(
        "wait_timeout",
        `The task "${id}" still runs after ${timeoutMs} ms. Wait again, or cancel it.`,
      );
    try {
      return toTask(await withTimeout(abortable(ended.promise, signal), timeoutMs, late));
    } finally {
      stopListening();
      stopLooking();
    }
  }

  async function listChildren(parent: Session | Task | string): Promise<Task[]> {
    const filter = isSession(parent)
      ? { scope: { sessionId: lineageOf(client, parent).rootSessionId } }
      : { parentId: (await read(idOf(parent))).id };
    const runs = await store.runs.list({ ...EVERY_TASK, ...filter });
    const own = runs.filter(({ metadata }) => !isSession(parent) || metadata.parentSessionId === parent.id);
    return Promise.all(own.map(async (run) => toTask(run.status === "running" ? await read(run.id) : run)));
  }

  const delegate: Delegation["delegate"] = async (parent, task) => wait(await spawn(parent, task));
  return {
    spawn,
    delegate,
    await: wait,
    listChildren,
    async collect(tasks, waiting) {
      if (!isSession(tasks) && !Array.isArray(tasks))
        throw new AgentyardError("invalid_options", "collect() takes a session, or an array of tasks.");
      const all: readonly (string | Task)[] = isSession(tasks) ? await listChildren(tasks) : tasks;
      return Promise.all(all.map((task) => wait(task, waiting)));
    },
    async cancel(task, reason = "It was cancelled.") {
      const { id } = await read(idOf(task));
      await live.get(id)?.cancel(reason);
      const error = { code: "aborted", message: reason };
      return toTask((await store.runs.settle(id, { status: "cancelled", error })).run);
    },
    status: async (task) => toTask(await read(idOf(task))),
    middleware: (toolOptions) => delegateMiddleware(client, delegate, toolOptions),
  };
}
