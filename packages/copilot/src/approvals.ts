import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import {
  type AgentMessage,
  asRecord,
  asRecords,
  asString,
  deferred,
  type EngineLink,
  settlesWithin,
  type Verdict,
} from "@agentyard/core/backend";
import { argumentsLike, describeCall } from "./tool-call.js";
import type { Fields, SessionEvent } from "./wire.js";

/** How long a hook waits for the event that names its call, which can come a moment after it. */
const ANNOUNCEMENT_MS = 5000;

interface AnnouncedCall {
  id: string;
  name: string;
  args: unknown;
  agentId: string | undefined;
  parentId: string | undefined;
  /** Set once the call's hook has come. */
  verdict?: Promise<Verdict>;
}

/** Whether a permission request asks for more than the call that the gate saw. */
function exceedsCall(request: Fields): boolean {
  const { kind, requestSandboxBypass, requestSandboxPermissive, managedApprovalRequired, redirectedFrom } =
    request;
  return Boolean(
    kind === "hook" ||
      requestSandboxBypass ||
      requestSandboxPermissive ||
      managedApprovalRequired ||
      redirectedFrom,
  );
}

/**
 * Puts every tool call to the gate from Copilot's `preToolUse` hook, which has no time limit, runs after
 * the user's own hooks, and comes whatever the user's allow rules say.
 */
export class Approvals {
  readonly #engine: EngineLink;
  readonly #cwd: string;
  readonly #isAppTool: (name: string) => boolean;
  readonly #emit: (message: AgentMessage) => void;
  readonly #calls = new Map<string, AnnouncedCall>();
  #announced = deferred();

  constructor(
    engine: EngineLink,
    cwd: string,
    isAppTool: (name: string) => boolean,
    emit: (message: AgentMessage) => void,
  ) {
    this.#engine = engine;
    this.#cwd = cwd;
    this.#isAppTool = isAppTool;
    this.#emit = emit;
  }

  /** Notes the calls of an `assistant.message`. They replace that agent's earlier ones, which are over by then. */
  announce({ data, agentId }: SessionEvent): void {
    this.forget(agentId);
    const parentId = asString(data.parentToolCallId) ?? agentId;
    for (const { toolCallId, name, arguments: args } of asRecords(data.toolRequests)) {
      const id = asString(toolCallId);
      if (id) this.#calls.set(id, { id, name: asString(name) ?? "", args, agentId, parentId });
    }
    this.#announced.resolve();
    this.#announced = deferred();
  }

  /** Drops the calls of a subagent, or of the main agent. */
  forget(agentId: string | undefined): void {
    for (const call of this.#calls.values()) if (call.agentId === agentId) this.#calls.delete(call.id);
  }

  /** Ends a call, and gives its tool's name. */
  finish(id: string): string | undefined {
    const name = this.#calls.get(id)?.name;
    this.#calls.delete(id);
    return name;
  }

  /** The hook's output. It is never `allow` or `ask`: in Copilot 1.0 both skip the user's deny rules. */
  async preToolUse(input: Fields, agentId: string | undefined): Promise<Fields> {
    const name = asString(input.toolName) ?? "";
    if (this.#isAppTool(name)) return {};
    const args = input.toolArgs;
    const verdict = await this.#decide(name, args, agentId);
    if (verdict.decision === "deny")
      return { permissionDecision: "deny", permissionDecisionReason: verdict.reason };
    return verdict.toolInput ? { modifiedArgs: argumentsLike(args, verdict.toolInput) } : {};
  }

  /** The answer to a `permission.requested`, which as a rule follows a hook that the gate has allowed. */
  async permission({ data, agentId }: SessionEvent): Promise<Fields> {
    const request = asRecord(data.permissionRequest);
    const call = this.#calls.get(asString(request.toolCallId) ?? "");
    let verdict = await call?.verdict;
    if (!verdict && call) {
      call.verdict = this.#engine
        .gate(describeCall(call, this.#cwd))
        .then((late) =>
          late.decision === "allow" && late.toolInput
            ? { decision: "deny", reason: "The call had to be changed, and it was too late to change it." }
            : late,
        );
      verdict = await call.verdict;
    }
    if (!verdict || (verdict.decision === "allow" && exceedsCall(request))) {
      verdict = await this.#gateRequest(request, call?.parentId ?? agentId);
    }
    return verdict.decision === "allow"
      ? { kind: "approve-once" }
      : { kind: "reject", feedback: verdict.reason };
  }

  /** The hook has no call id, so it is matched with what the model asked for. */
  async #decide(name: string, args: unknown, agentId: string | undefined): Promise<Verdict> {
    do {
      const open = [...this.#calls.values()].filter(
        (call) => !call.verdict && call.name === name && call.agentId === agentId,
      );
      // A hook of the user's may have changed the arguments.
      const call = open.find((candidate) => isDeepStrictEqual(candidate.args, args)) ?? open[0];
      if (call) {
        call.verdict = this.#engine.gate(describeCall({ ...call, args }, this.#cwd));
        return call.verdict;
      }
    } while (await settlesWithin(this.#announced.promise, ANNOUNCEMENT_MS));
    return this.#engine.gate(describeCall({ id: randomUUID(), name, args, parentId: agentId }, this.#cwd));
  }

  /** Gates the request itself, as a call of its own. */
  async #gateRequest(request: Fields, parentId: string | undefined): Promise<Verdict> {
    const name = `permission_${asString(request.kind) ?? "request"}`;
    const call = describeCall({ id: randomUUID(), name, args: request, parentId }, this.#cwd);
    const answer = await this.#engine.gate(call);
    const verdict: Verdict =
      answer.decision === "allow" && answer.toolInput
        ? { decision: "deny", reason: "A permission request cannot be edited." }
        : answer;
    const content = verdict.decision === "deny" ? verdict.reason : "Allowed.";
    this.#emit({
      type: "tool_result",
      toolUseId: call.toolUseId,
      content,
      isError: verdict.decision === "deny",
    });
    return verdict;
  }
}
