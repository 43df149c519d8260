import type { Client, Session } from "@agentyard/core";
import { asRecord, defined } from "@agentyard/core/backend";
import type { Run } from "@agentyard/store";
import type { Task } from "./types.js";

export const TASK_KIND = "delegation";

/** A child keeps this as `metadata.delegation`, so that depth and budget hold on a worker too. */
export interface Lineage {
  taskId?: string;
  depth: number;
  rootSessionId: string;
}

/** A helper session that was started some other way counts as the session above it. */
export function lineageOf(client: Client, session: Session): Lineage {
  const mark = asRecord(session.metadata.delegation);
  if (typeof mark.taskId === "string" && typeof mark.depth === "number") return mark as unknown as Lineage;
  const above = client.session(session.info().parentId ?? "");
  return above ? lineageOf(client, above) : { depth: 0, rootSessionId: session.id };
}

export function toTask(run: Run): Task {
  const { id, name, status, parentId: parentTaskId, result, usage, error, startedAt, endedAt } = run;
  const { depth, parentSessionId, worktree } = run.metadata;
  const { prompt } = asRecord(run.input);
  return defined({
    ...{ id, name, prompt, status, depth, rootSessionId: run.scope.sessionId, parentSessionId, parentTaskId },
    ...{ result, usage, error, worktree, startedAt, endedAt },
  }) as Task;
}
