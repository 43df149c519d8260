import type { Client, Schema, Session, SessionOptions } from "@agentyard/core";
import { AgentyardError, defined } from "@agentyard/core/backend";
import { type Outcome, outcomeOf, toRunError } from "../outcome.js";
import { narrowTo } from "../start-options.js";
import { type OpenWorktree, openWorktree } from "./worktree.js";

export interface ChildWork {
  prompt: string;
  options: SessionOptions & { cwd: string };
  worktree?: boolean;
  outputSchema?: Schema;
}

/** Runs a task's one turn in a session of its own. Never rejects. `beforeClose` lets descendants end first. */
export async function runChild(
  client: Client,
  work: ChildWork,
  signal: AbortSignal,
  beforeClose?: () => Promise<unknown>,
): Promise<Outcome> {
  const { prompt, options, outputSchema } = work;
  let worktree: OpenWorktree | undefined;
  let session: Session | undefined;
  let outcome: Outcome;
  try {
    signal.throwIfAborted();
    worktree = work.worktree ? await openWorktree(options.cwd) : undefined;
    const cwd = worktree?.cwd ?? options.cwd;
    session = await client.startSession({ ...narrowTo(options, client), cwd, signal });
    outcome = outcomeOf(await session.startTurn(prompt, defined({ outputSchema })).result, session.id);
  } catch (error) {
    const closed = AgentyardError.is(error, "session_closed") || AgentyardError.is(error, "client_closed");
    outcome = { status: signal.aborted || closed ? "cancelled" : "failed", error: toRunError(error) };
  }
  await beforeClose?.();
  await session?.close();
  return { ...outcome, metadata: defined({ worktree: await worktree?.finish() }) };
}
