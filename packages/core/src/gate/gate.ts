import { isDeepStrictEqual } from "node:util";
import type { EngineLink } from "../contract/handler.js";
import { messageOf } from "../errors/agentyard-error.js";
import type { DecisionKind, Question, RequestMessage, ToolCall } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { abortable, promised } from "../util/async.js";
import { asString, defined, isRecord } from "../util/json.js";
import type { PermissionDecision, PermissionRequest, Ruling } from "./decisions.js";
import { editCall, possiblePaths } from "./edit-call.js";
import type { Denial } from "./hook-runner.js";
import { approvalRule, modeAsks, onlyReads } from "./mode.js";
import { parseAnswers, parseDecision, Requests } from "./requests.js";

export interface Scope {
  turnId?: string;
  /** Aborts when an answer can no longer be used. */
  signal: AbortSignal;
}

/** A call on its way through the gate. */
interface Case {
  call: ToolCall;
  /** The outermost session that wants a person's word. */
  asker?: SessionCore;
  /** Set when a hook asked. Such a question is put every time. */
  askedByHook?: { reason?: string };
}

const ALL_DECISIONS: DecisionKind[] = ["allow", "allowForSession", "edit", "deny", "result"];
const deny = (reason: string): Denial => ({ decision: "deny", reason });

/** A command or an edit that names no target is known by its input, lest one approval cover them all. */
function approvalKey({ toolName, toolInput, kind, command, paths }: ToolCall): string {
  const target = command ?? (paths?.length ? paths : undefined);
  return JSON.stringify([toolName, target ?? (kind === "shell" || kind === "edit" ? toolInput : null)]);
}

/** Decides every tool call of a session: policy, hooks, mode, then the person. A child's passes its parents' too. */
export class Gate {
  readonly requests = new Requests();
  readonly #session: SessionCore;
  readonly #allowedForSession = new Set<string>();

  constructor(session: SessionCore) {
    this.#session = session;
  }

  /** Never rejects: whatever goes wrong denies. */
  async decide(call: ToolCall, scope: Scope): Promise<Ruling> {
    let ruling: Ruling;
    try {
      scope.signal.throwIfAborted();
      ruling = await this.#decide(call, scope);
      scope.signal.throwIfAborted();
    } catch (error) {
      const fault = `The permission check failed: ${this.#session.redact(messageOf(error))}`;
      ruling = deny(scope.signal.aborted ? "The turn was stopped, so this call did not run." : fault);
    }
    const { toolUseId, toolName, kind, command, paths } = call;
    const reason = ruling.decision === "deny" ? ruling.reason : undefined;
    this.#session.audit("permission", ruling.decision, reason, { toolUseId, toolName, kind, command, paths });
    return ruling;
  }

  async answerQuestions(questions: Question[], scope: Scope): ReturnType<EngineLink["ask"]> {
    const owner = this.#session.lineage.find(({ options }) => options.onQuestion);
    const handler = owner?.options.onQuestion;
    if (!owner || !handler)
      return { declined: "Nobody is there to answer. Decide for yourself, and say what you assumed." };
    try {
      owner.hooks.observe("notification", { message: `The agent asks: ${questions[0]?.question}` });
      const request = {
        type: "request",
        request: "question",
        requestId: crypto.randomUUID(),
        questions,
      } as const;
      const given = await (handler === "manual"
        ? this.#waitFor(owner, request, scope)
        : abortable(
            promised(() => handler({ questions }, this.#context(scope))),
            scope.signal,
          ));
      const answer = parseAnswers(given, questions);
      if ("answers" in answer) return { answers: answer.answers.map((one) => [one].flat()) };
      return { declined: answer.reason ?? "The user declined to answer." };
    } catch (error) {
      if (!scope.signal.aborted) this.#session.outlet.warn(`onQuestion failed: ${messageOf(error)}`);
      return { declined: "The question could not be put to the user." };
    }
  }

  async #decide(original: ToolCall, scope: Scope): Promise<Ruling> {
    const refusal = await this.#checkPolicy(original);
    if (refusal) return refusal;
    const pending: Case = { call: original };
    const answers = new Map<unknown, Record<string, unknown>>();
    // From the child outwards, so that a parent judges the call as it will run.
    for (const session of this.#session.lineage) {
      const denial = await this.#screen(session, pending, scope, answers);
      if (denial) return denial;
    }
    let { call } = pending;
    const changed = (from: ToolCall): boolean => !isDeepStrictEqual(call.toolInput, from.toolInput);
    const afterHooks = changed(original) ? await this.#checkEdit(original, call) : undefined;
    if (afterHooks) return afterHooks;
    if (pending.asker) {
      const decision = await this.#ask(pending, pending.asker, scope);
      if (decision.decision === "deny") return deny(decision.reason || "The user denied this call.");
      if (decision.decision === "result") return decision;
      if (decision.toolInput) call = editCall(call, decision.toolInput);
      const afterPerson = changed(pending.call)
        ? ((await this.#checkEdit(original, call)) ?? (await this.#rescreen(call, pending.asker, scope)))
        : undefined;
      if (afterPerson) return afterPerson;
      if (decision.forSession) this.#allowedForSession.add(approvalKey(call));
    }
    return changed(original) ? { decision: "allow", toolInput: call.toolInput } : { decision: "allow" };
  }

  /** Where the edit's paths cannot be told, the policy judges every text in it that could be one. */
  #checkEdit(original: ToolCall, call: ToolCall): Promise<Denial | undefined> {
    const lost = original.paths && !call.paths;
    return this.#checkPolicy(lost ? { ...call, paths: possiblePaths(original, call) } : call);
  }

  /** The person's edit is a call that no hook or mode has seen. They can refuse it, but not change it again. */
  async #rescreen(call: ToolCall, asker: SessionCore, scope: Scope): Promise<Denial | undefined> {
    const answers = new Map<unknown, Record<string, unknown>>();
    for (const session of this.#session.lineage) {
      const again: Case = { call };
      const denial = await this.#screen(session, again, scope, answers);
      if (denial) return denial;
      if (again.asker && asker.lineage.indexOf(session) > 0)
        return deny("The edited call needs the approval of a parent session. Make it anew.");
    }
    return undefined;
  }

  async #checkPolicy(call: ToolCall): Promise<Denial | undefined> {
    const actions = call.kind === "shell" ? (["approval", "command"] as const) : "approval";
    const verdict = await this.#session.checkPolicy(actions, { ...call });
    return verdict.decision === "deny" ? verdict : undefined;
  }

  /** One session's hooks and mode. `answers` keeps a hook that parent and child share from running twice. */
  async #screen(
    session: SessionCore,
    pending: Case,
    scope: Scope,
    answers: Map<unknown, Record<string, unknown>>,
  ): Promise<Denial | undefined> {
    const { hooks } = this.#session;
    const earlier = new Map(answers);
    let allowed = false;
    let asked = false;
    for (const entry of session.hooks.entries("preToolUse", pending.call)) {
      const answer: Record<string, unknown> =
        earlier.get(entry.handler) ?? (await hooks.ask("preToolUse", entry, pending.call, scope));
      if (answer.decision === "deny") return deny(String(answer.reason));
      if (answer.toolInput !== undefined) {
        if (!isRecord(answer.toolInput))
          return deny("A preToolUse hook gave a toolInput that is not an object.");
        pending.call = editCall(pending.call, answer.toolInput);
      }
      answers.set(entry.handler, { ...answer, toolInput: undefined });
      if (answer.decision === "ask") pending.askedByHook = { reason: asString(answer.reason) };
      asked ||= answer.decision === "ask";
      allowed ||= answer.decision === "allow";
    }
    const { call } = pending;
    if (call.kind === "agent") {
      const verdict = await session.hooks.filter("subagentStart", call, scope, call);
      if (verdict.decision === "deny") return verdict;
    }
    const mode = session.settings.ownMode;
    const folders = { root: session.cwd, cwd: this.#session.cwd };
    if (mode === "plan" && !onlyReads(call))
      return deny("The session is in plan mode, which allows only reading.");
    if (!asked && (allowed || !modeAsks(mode, call, folders, session.options.approvals))) return undefined;
    if (mode === "dontAsk")
      return deny("This call needs approval, and the session's dontAsk mode never asks.");
    pending.asker = session;
    return undefined;
  }

  async #ask({ call, askedByHook }: Case, asker: SessionCore, scope: Scope): Promise<PermissionDecision> {
    if (!askedByHook && this.#allowedForSession.has(approvalKey(call))) return { decision: "allow" };
    const { decisions = ALL_DECISIONS } = approvalRule(asker.options.approvals, call);
    const request: PermissionRequest = defined({ ...call, reason: askedByHook?.reason, decisions });
    for (const session of asker.lineage) {
      for (const entry of session.hooks.entries("permissionRequest", call)) {
        const answer = await this.#session.hooks.ask("permissionRequest", entry, request, scope);
        if (answer.decision !== undefined) return parseDecision(answer, decisions);
      }
      const handler = session.options.onPermission;
      if (!handler) continue;
      session.hooks.observe("notification", { message: `The agent asks to use ${call.toolName}.` });
      const given = await (handler === "manual"
        ? this.#waitFor(
            session,
            { type: "request", request: "permission", requestId: crypto.randomUUID(), ...request },
            scope,
          )
        : abortable(
            promised(() => handler(structuredClone(request), this.#context(scope))),
            scope.signal,
          ));
      return parseDecision(given, decisions);
    }
    const why = request.reason ? ` (${request.reason})` : "";
    return deny(
      `${call.toolName} needs approval${why}, and the session has no onPermission handler to give it. ` +
        "The app can pass onPermission, or set permissionMode.",
    );
  }

  #waitFor(owner: SessionCore, request: RequestMessage, scope: Scope): Promise<unknown> {
    return owner.gate.requests.wait(request, () => owner.outlet.say(request), scope.signal);
  }

  #context({ turnId, signal }: Scope): Scope & { session: SessionCore["facade"] } {
    return { session: this.#session.facade, turnId, signal };
  }
}
