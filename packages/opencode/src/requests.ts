import { asArray, asRecord, type EngineLink, ignore, type ToolCall } from "@agentyard/core/backend";
import type { HostLink } from "./host-link.js";
import type { PluginAnswer } from "./plugin-link.js";
import type { SessionServers } from "./session-servers.js";
import { describeCall } from "./tool-call.js";
import { questionsOf } from "./translate.js";
import type { Turn } from "./turn.js";
import { type Fields, type SessionInfo, text } from "./wire.js";

const REMEMBERED_REQUESTS = 256;
const INTERRUPTED: PluginAnswer = { allow: false, reason: "The turn was interrupted." };

/** Answers what OpenCode and the plugin ask about one conversation and its subagents. */
export class Requests {
  readonly #host: HostLink;
  readonly #session: SessionInfo;
  readonly #engine: EngineLink;
  readonly #servers: SessionServers;
  /** A request can come both as an event and in the list that is read after a gap. */
  readonly #taken = new Set<string>();

  constructor(host: HostLink, session: SessionInfo, engine: EngineLink, servers: SessionServers) {
    this.#host = host;
    this.#session = session;
    this.#engine = engine;
    this.#servers = servers;
  }

  async tool(request: Fields, turn: Turn | undefined): Promise<PluginAnswer> {
    const [callId, tool] = [text(request.callID), text(request.tool)];
    if (this.#servers.isForeign(tool))
      return { allow: false, reason: "That tool belongs to another session." };
    await turn?.reach(callId);
    if (turn?.isInterrupted) return INTERRUPTED;
    if (this.#servers.isInProcess(tool)) return { allow: true };
    const verdict = await this.#engine.gate(this.#call(request, callId, tool, request.args, turn));
    if (verdict.decision === "deny") return { allow: false, reason: verdict.reason };
    for (const [index, filePath] of asArray(request.reads).entries()) {
      const read = this.#call(request, `${callId}:${index}`, "read", { filePath }, turn);
      const outcome = await this.#engine.gate(read);
      if (outcome.decision === "deny") return { allow: false, reason: outcome.reason };
      if (outcome.toolInput) return { allow: false, reason: `The mention of ${filePath} cannot be edited.` };
      turn?.emit({
        type: "tool_result",
        toolUseId: read.toolUseId,
        content: "Given to the subagent.",
        isError: false,
      });
    }
    // An abort does not cancel the plugin's wait, so a late approval must not run the call.
    return turn?.isInterrupted ? INTERRUPTED : { allow: true, args: verdict.toolInput };
  }

  /** Answers a `permission` or a `question`, once. */
  take(kind: "permission" | "question", request: Fields, turn: Turn | undefined): void {
    const id = text(request.id);
    if (this.#taken.has(id)) return;
    this.#taken.add(id);
    for (const old of this.#taken) {
      if (this.#taken.size <= REMEMBERED_REQUESTS) break;
      this.#taken.delete(old);
    }
    const answer = kind === "question" ? this.#question(request) : this.#permission(request, turn);
    const path = `/${kind}/${encodeURIComponent(id)}/reply`;
    // The request is gone if the turn was interrupted; after a cut it is listed, and taken, again.
    answer
      .then((body) => this.#host.api.post(path, this.#session.directory, body))
      .catch(() => this.#taken.delete(id));
  }

  /** Rejecting a question would end the turn, so a refusal is given as the answer. */
  async #question(request: Fields): Promise<Fields> {
    const questions = questionsOf(request);
    const outcome = await this.#engine.ask(questions);
    return "answers" in outcome
      ? outcome
      : { answers: questions.map(() => [`No answer: ${outcome.declined}`]) };
  }

  /** Never "always": OpenCode would remember it for every session in the folder. */
  async #permission(request: Fields, turn: Turn | undefined): Promise<Fields> {
    // The plugin has already shown this call to the gate.
    if (this.#host.isGated) return { reply: "once" };
    const callId = text(asRecord(request.tool).callID);
    if (callId) await turn?.reach(callId).catch(ignore);
    const { tool = request.permission, input = request.metadata } = turn?.log.call(callId) ?? {};
    const verdict = await this.#engine.gate(
      this.#call(request, callId || text(request.id), text(tool), input, turn),
    );
    if (verdict.decision === "allow" && !verdict.toolInput) return { reply: "once" };
    // A rejection with no message ends the turn.
    return { reply: "reject", message: (verdict.decision === "deny" && verdict.reason) || "Denied." };
  }

  #call(request: Fields, callId: string, tool: string, input: unknown, turn: Turn | undefined): ToolCall {
    const call = describeCall(callId, tool, asRecord(input), this.#session.directory);
    const asker = text(request.sessionID);
    if (asker !== this.#session.id) call.parentToolUseId = turn?.log.subagents.get(asker) ?? asker;
    return call;
  }
}
