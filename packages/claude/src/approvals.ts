import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import {
  asRecord,
  asRecords,
  asString,
  defined,
  type EngineLink,
  type Question,
  type Verdict,
} from "@agentyard/core/backend";
import type { TaskLog } from "./task-log.js";
import { isAppTool, toolCall } from "./tool-call.js";
import { system } from "./translate.js";
import type { WireEvent } from "./wire.js";

/** More calls than ever wait at once between their hook and their permission request. */
const MAX_REMEMBERED_EDITS = 64;

function questionOf({ question, header, options, multiSelect }: WireEvent): Question {
  return defined({
    question: asString(question) ?? "",
    header: asString(header),
    options: asRecords(options).map(({ label, description }) =>
      defined({ label: asString(label) ?? "", description: asString(description) }),
    ),
    multiSelect: multiSelect === true,
  });
}

/**
 * Puts the CLI's hooks and permission requests to the engine. The `PreToolUse` hook sees every call, and
 * the CLI applies the user's deny rules after it. A permission request follows only for some calls.
 */
export class Approvals {
  /** While the app has chosen the `plan` collaboration mode, the agent must ask to leave it. */
  planning = false;
  readonly #engine: EngineLink;
  readonly #tasks: TaskLog;
  readonly #edits = new Map<string, WireEvent>();

  constructor(engine: EngineLink, tasks: TaskLog) {
    this.#engine = engine;
    this.#tasks = tasks;
  }

  async onHook(request: WireEvent): Promise<WireEvent> {
    const input = asRecord(request.input);
    switch (input.hook_event_name ?? request.callback_id) {
      case "PreToolUse":
        return { hookSpecificOutput: { hookEventName: "PreToolUse", ...(await this.#beforeTool(input)) } };
      case "PreCompact": {
        // The engine has run its hooks already for a compaction that it asked for.
        if (input.trigger === "manual") return {};
        const { allow, reason } = await this.#engine.beforeCompact();
        return allow ? {} : { decision: "block", reason };
      }
      case "Notification":
        this.#engine.emit(system("notification", input.message));
        return {};
      case "TeammateIdle":
        this.#engine.emit(system("teammate_idle", undefined, { teammate: input.teammate_name }));
        return {};
      default:
        throw new Error("Agentyard did not register this hook.");
    }
  }

  async onPermissionRequest(request: WireEvent): Promise<WireEvent> {
    const asked = asRecord(request.input);
    // An edited input has passed the gate, and asking again would edit it twice.
    const edited = isDeepStrictEqual(this.#edits.get(asString(request.tool_use_id) ?? ""), asked);
    const verdict: Verdict = edited ? { decision: "allow" } : await this.#gate(request, asked);
    if (verdict.decision === "deny") return { behavior: "deny", message: verdict.reason };
    const input = verdict.toolInput ?? asked;
    if (request.tool_name === "AskUserQuestion") return this.#ask(input);
    if (request.tool_name === "ExitPlanMode") this.planning = false;
    return { behavior: "allow", updatedInput: input };
  }

  async #beforeTool(input: WireEvent): Promise<WireEvent> {
    const verdict = await this.#gate(input, input.tool_input);
    if (verdict.decision === "deny") {
      return { permissionDecision: "deny", permissionDecisionReason: verdict.reason };
    }
    if (verdict.toolInput) {
      this.#edits.set(asString(input.tool_use_id) ?? "", verdict.toolInput);
      const [oldest = ""] = this.#edits.keys();
      if (this.#edits.size > MAX_REMEMBERED_EDITS) this.#edits.delete(oldest);
    }
    // These two take effect through their permission request.
    const interactive = input.tool_name === "AskUserQuestion" || input.tool_name === "ExitPlanMode";
    return { permissionDecision: interactive ? "ask" : "allow", updatedInput: verdict.toolInput };
  }

  async #gate(request: WireEvent, input: unknown): Promise<Verdict> {
    const name = asString(request.tool_name) ?? "";
    if (isAppTool(name) && (asRecord(request.mcp_server).source ?? "sdk") === "sdk")
      return { decision: "allow" };
    const agentId = asString(request.agent_id);
    const parent = agentId && (this.#tasks.callOf(agentId) ?? agentId);
    const call = toolCall(asString(request.tool_use_id) ?? randomUUID(), name, input, parent);
    if (name === "ExitPlanMode" && this.planning) call.readOnly = false;
    return this.#engine.gate(call);
  }

  async #ask(input: WireEvent): Promise<WireEvent> {
    const questions = asRecords(input.questions).map(questionOf);
    const reply = await this.#engine.ask(questions);
    if ("declined" in reply) return { behavior: "deny", message: reply.declined };
    const answers = questions.map(({ question }, index) => [
      question,
      reply.answers[index]?.join(", ") ?? "",
    ]);
    return { behavior: "allow", updatedInput: { ...input, answers: Object.fromEntries(answers) } };
  }
}
