// A child on a worker has no rules of its own. It sends each tool call and question through the journal to
// its parent's process, where the parent's policy, hooks, mode and handlers decide.

import { randomUUID } from "node:crypto";
import { resolve, sep } from "node:path";
import type {
  PermissionDecision,
  Question,
  QuestionAnswer,
  Session,
  SessionOptions,
  ToolCall,
} from "@agentyard/core";
import { abortable, asRecord, deferred, isInside } from "@agentyard/core/backend";
import type { JournalEntry, Store } from "@agentyard/store";
import { ANSWER, REQUEST, type RunWatch } from "../util/run-watch.js";

type Request = { call: ToolCall } | { questions: Question[] };

/** The parent's side. */
export async function answerRequest(
  store: Store,
  parent: Session,
  { payload, scope }: JournalEntry,
  signal: AbortSignal,
): Promise<void> {
  const request = payload as Request & { requestId: string };
  const answer = await ("call" in request
    ? parent.checkCall(request.call, { signal })
    : parent.ask(request.questions, { signal }));
  await store.journal.append(ANSWER, { scope, payload: { requestId: request.requestId, answer } });
}

/** The worker's side: the options that put a session under a parent in another process. */
export function relayedOptions(
  store: Store,
  watch: RunWatch,
  scope: { sessionId?: string; runId: string },
): Required<Pick<SessionOptions, "middleware" | "onQuestion">> {
  async function send<Answer>(request: Request, signal: AbortSignal): Promise<Answer> {
    const requestId = randomUUID();
    const answered = deferred<Answer>();
    const stopListening = await watch.listen(scope.runId, ({ type, payload }) => {
      const reply = asRecord(payload);
      if (type === ANSWER && reply.requestId === requestId) answered.resolve(reply.answer as Answer);
    });
    try {
      await store.journal.append(REQUEST, { scope, payload: { ...request, requestId } });
      return await abortable(answered.promise, signal);
    } finally {
      stopListening();
    }
  }

  async function decide(
    call: ToolCall,
    { session: { cwd, backend }, signal }: { session: Session; signal: AbortSignal },
  ): Promise<Exclude<PermissionDecision, { decision: "result" }> | undefined> {
    const paths = call.paths?.map((path) => resolve(cwd, path));
    // The parent cannot follow this machine's links, and would take such a file for one of its own.
    const escapes = call.paths?.find(
      (path) => resolve(cwd, path).startsWith(cwd + sep) && !isInside(cwd, path, cwd),
    );
    if (escapes && call.kind === "edit")
      return {
        decision: "deny",
        reason: `${escapes} is a link out of ${cwd}. Name the file by its real path.`,
      };
    // A call's fields are its policy facts, so a rule about a backend sees this one and not the parent's.
    const judged = { ...call, paths, backend };
    const ruling = await send<PermissionDecision>({ call: judged }, signal);
    if (ruling.decision === "result") {
      const reason = `The host application handled this call itself. Treat this as its result:\n${ruling.content}`;
      return { decision: "deny", reason };
    }
    return ruling.decision === "allow" && !ruling.toolInput ? undefined : ruling;
  }

  return {
    middleware: [{ name: "parent", hooks: { preToolUse: { handler: decide, timeoutMs: Infinity } } }],
    onQuestion: ({ questions }, { signal }) => send<QuestionAnswer>({ questions }, signal),
  };
}
