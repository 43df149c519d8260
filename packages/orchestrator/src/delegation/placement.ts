import type { Client, Session } from "@agentyard/core";
import { AgentyardError } from "@agentyard/core/backend";
import type { Store } from "@agentyard/store";
import { candidates, firstNotData } from "../start-options.js";
import { offeredBackends } from "../workers/registry.js";
import type { ChildWork } from "./run-child.js";
import type { TaskPlacement } from "./types.js";

export interface Remote {
  /** The backend whose workers are asked. */
  queue: string;
  /** All that the task's routing and its parent's policy allow. */
  backends: string[];
}

/** What ties a task to this process. A mode of its own that asks would put a second question behind the parent's. */
function localOption({ options, outputSchema }: ChildWork): string | undefined {
  const { permissionMode = "plan", approvals } = options;
  if (outputSchema && "~standard" in outputSchema) return "outputSchema, unless it is a JSON Schema";
  if (permissionMode !== "plan" && permissionMode !== "bypassPermissions")
    return `permissionMode "${permissionMode}"`;
  return approvals ? "approvals" : firstNotData(options);
}

/** Gives nothing for a task that runs in this process. */
export async function place(
  { client, store }: { client: Client; store: Store },
  parent: Session,
  work: ChildWork,
  where: TaskPlacement,
): Promise<Remote | undefined> {
  if (store.dialect !== "postgres" || where === "here") return undefined;
  const { options } = work;
  const runsHere = where === "auto" && candidates(options, client.backendIds).length > 0;
  const tie = localOption(work);
  if (tie && runsHere) return undefined;
  if (tie) {
    const fix = 'Leave it out, give it to the worker\'s client, or pass where: "here".';
    throw new AgentyardError("unsupported", `A task cannot take ${tie} to a worker. ${fix}`);
  }
  const live = await offeredBackends(store);
  if (runsHere && candidates(options, live).length === 0) return undefined;
  const known = [...live, ...client.backendIds, ...(await offeredBackends(store, { ever: true }))];
  const backends: string[] = [];
  let refusal = "The task's routing leaves no backend.";
  for (const backend of candidates(options, [...new Set(known)])) {
    const model = options.routing?.models?.[backend] ?? options.model;
    const verdict = await parent.checkPolicy("backend", { backend, model });
    if (verdict.decision === "allow") backends.push(backend);
    else refusal = verdict.reason;
  }
  const served = backends.find((backend) => live.includes(backend));
  if (runsHere && !served) return undefined;
  const queue = served ?? backends[0];
  if (queue === undefined) throw new AgentyardError("denied", refusal);
  return { queue, backends };
}
