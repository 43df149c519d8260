import type { Client, Session } from "@agentyard/core";
import { AgentyardError, abortable, deferred, ignore, onAbort } from "@agentyard/core/backend";
import type { Run, Store } from "@agentyard/store";
import type PQueue from "p-queue";
import { type Outcome, toRunError } from "../outcome.js";
import { heartbeat } from "../util/heartbeat.js";
import { REQUEST, RUN_ENDS, type RunWatch } from "../util/run-watch.js";
import type { JobSender } from "../workers/job-queue.js";
import type { Lineage } from "./lineage.js";
import type { Remote } from "./placement.js";
import { answerRequest } from "./relay.js";
import { type ChildWork, runChild } from "./run-child.js";

export interface TaskContext {
  client: Client;
  store: Store;
  leaseMs: number;
  watch: RunWatch;
  sender: JobSender;
  /** This process's unfinished tasks, by id. */
  live: Map<string, LiveTask>;
  /** Throws when the root session's tokens are spent. */
  checkBudget(rootSessionId: string): Promise<void>;
}

export interface TaskPlan {
  work: ChildWork;
  remote: Remote | undefined;
  queue: PQueue;
  signal: AbortSignal | undefined;
}

/** A task that this process started, from its run's start to its end. This process holds the run's lease. */
export class LiveTask {
  readonly id = crypto.randomUUID();
  readonly parent: Session;
  /** The parent's. */
  readonly above: Lineage;
  readonly #context: TaskContext;
  readonly #abort = new AbortController();
  readonly #ended = deferred<Run | undefined>();
  #reason: AgentyardError | undefined;

  constructor(context: TaskContext, parent: Session, above: Lineage) {
    this.#context = context;
    this.parent = parent;
    this.above = above;
    context.live.set(this.id, this);
  }

  /** Rejects only if the store does. */
  get ended(): Promise<Run | undefined> {
    return this.#ended.promise;
  }

  /** For a task that was refused before it had a run. */
  abandon(): void {
    this.#context.live.delete(this.id);
    this.#ended.resolve(undefined);
  }

  start(plan: TaskPlan): void {
    this.#run(plan)
      .finally(() => this.#context.live.delete(this.id))
      .then(this.#ended.resolve, this.#ended.reject);
  }

  /** Never rejects. */
  async cancel(message: string, code = "aborted"): Promise<void> {
    this.#reason ??= new AgentyardError(code, message);
    await this.#cancelChildren();
    this.#abort.abort(this.#reason);
    await this.ended.catch(ignore);
  }

  #cancelChildren(): Promise<unknown> {
    const children = [...this.#context.live.values()].filter(({ above }) => above.taskId === this.id);
    return Promise.all(
      children.map((child) => child.cancel(this.#reason?.message ?? "Its parent task ended.")),
    );
  }

  async #followParent(signal: AbortSignal): Promise<void> {
    for await (const message of this.parent.events({ signal })) {
      const crashed = message.type === "result" && message.error?.code === "cli_crashed";
      const lostCli =
        message.type === "system" && message.subtype === "warning" && this.parent.state === "error";
      if (crashed || lostCli) return this.cancel("Its parent crashed.");
    }
    if (!signal.aborted) await this.cancel("Its parent closed.");
  }

  async #run(plan: TaskPlan): Promise<Run> {
    const { store, leaseMs, watch } = this.#context;
    const { signal } = this.#abort;
    const over = new AbortController();
    const endedElsewhere = (): void => void this.cancel("Its run was ended by another process.");
    const release = [
      () => over.abort(),
      onAbort(plan.signal, () => void this.cancel("Its signal aborted.")),
      heartbeat(leaseMs, async () => (await store.runs.renew(this.id, leaseMs)) || endedElsewhere()),
    ];
    this.#followParent(over.signal).catch(ignore);
    let outcome: Outcome;
    try {
      release.push(
        await watch.listen(this.id, (entry) => {
          if (RUN_ENDS.includes(entry.type)) endedElsewhere();
          if (entry.type !== REQUEST) return;
          answerRequest(store, this.parent, entry, signal).catch((error: unknown) =>
            this.cancel(`An approval did not reach the worker: ${toRunError(error).message}`),
          );
        }),
      );
      outcome = await this.#inTurn(plan.queue, () => this.#execute(plan));
    } catch (error) {
      outcome = { status: signal.aborted ? "cancelled" : "failed", error: toRunError(error) };
    }
    for (const undo of release) undo();
    if (outcome.status === "cancelled" && this.#reason) outcome.error = toRunError(this.#reason);
    return (await store.runs.settle(this.id, outcome)).run;
  }

  /** A cancel ends the wait for a slot at once, but work that has begun is awaited. */
  async #inTurn(queue: PQueue, work: () => Promise<Outcome>): Promise<Outcome> {
    const { signal } = this.#abort;
    const turn = deferred();
    void queue.add(() => {
      turn.resolve();
      // Until the usage is recorded, so that the next task's budget check sees it.
      return this.ended.catch(ignore);
    });
    await abortable(turn.promise, signal);
    return work();
  }

  async #execute({ work, remote }: TaskPlan): Promise<Outcome> {
    const { client, sender, checkBudget } = this.#context;
    const { signal } = this.#abort;
    await checkBudget(this.above.rootSessionId);
    if (!remote) {
      const options = { ...work.options, parent: this.parent };
      return runChild(client, { ...work, options }, signal, () => this.#cancelChildren());
    }
    await sender.send(remote.queue, { taskId: this.id, depth: this.above.depth + 1 });
    // The worker settles the run, and the watch then aborts the signal.
    return abortable(deferred<Outcome>().promise, signal);
  }
}
