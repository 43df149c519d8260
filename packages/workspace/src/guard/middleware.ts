import { resolve } from "node:path";
import type { CallbackContext, FinishedCall, Middleware, Session, ToolCall } from "@agentyard/core";
import { asString } from "@agentyard/core/backend";
import type { Admission, Guard } from "./guard.js";

export const RUN_TOOL = "workspace_run";

interface Admitted {
  command: string;
  admission: Admission;
}

/** Puts a session's shell calls before the guard, and remembers each until it has ended. */
export class SessionGuard {
  readonly #root: string;
  readonly #guard: Guard;
  readonly #open = new WeakMap<Session, Map<string, Admitted>>();

  constructor(root: string, guard: Guard) {
    this.#root = root;
    this.#guard = guard;
  }

  /** Hands the run tool the decision that was made for its call, so that none is made or counted twice. */
  take(session: Session | undefined, toolUseId: string, command: string): Admission | undefined {
    const calls = session && this.#open.get(session);
    const admitted = calls?.get(toolUseId);
    calls?.delete(toolUseId);
    return admitted?.command === command ? admitted.admission : undefined;
  }

  middleware(): Middleware {
    const finish = (call: FinishedCall, { session }: CallbackContext): void => {
      // A call that is still here with the run tool's name never ran.
      const calls = this.#open.get(session);
      if (call.kind === "shell") calls?.get(call.toolUseId)?.admission.ended?.({ failed: call.isError });
      calls?.delete(call.toolUseId);
    };
    return {
      name: "command-guard",
      hooks: {
        // The guard has a timeout of its own for the validator, with a better message.
        preToolUse: { handler: (call, context) => this.#judge(call, context), timeoutMs: 90_000 },
        postToolUse: finish,
        postToolUseFailure: finish,
        // A call that the session denied or cut short never ends.
        stop: (_result, { session }) => this.#open.delete(session),
      },
    };
  }

  async #judge(
    call: ToolCall,
    { session, signal }: CallbackContext,
  ): Promise<{ decision: "ask" | "deny"; reason?: string } | undefined> {
    const isRunTool = call.toolName === RUN_TOOL;
    if (call.kind !== "shell" && !isRunTool) return undefined;
    const command = isRunTool ? asString(call.toolInput.command) : call.command;
    if (command === undefined) {
      return call.readOnly
        ? undefined
        : { decision: "ask", reason: "The guard cannot see this call's command." };
    }
    const cwd = isRunTool ? resolve(this.#root, asString(call.toolInput.cwd) ?? ".") : session.cwd;
    const admission = await this.#guard.admit({ command, cwd, env: process.env, session, signal }, "session");
    if (admission.ended) {
      const calls = this.#open.get(session) ?? new Map<string, Admitted>();
      this.#open.set(session, calls.set(call.toolUseId, { command, admission }));
    }
    const { decision, reason } = admission.verdict;
    // A hook's "allow" would skip the session's own question.
    return decision === "allow" ? undefined : { decision, reason };
  }
}
