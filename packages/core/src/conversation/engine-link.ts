import type { AgentMessage, EngineLink, ToolOutput, Verdict } from "../contract/handler.js";
import type { Ruling } from "../gate/decisions.js";
import type { Scope } from "../gate/gate.js";
import type { Message, ToolCall } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { runTool, unknownTool } from "../tools/run-tools.js";
import { CallLedger } from "../turn/call-ledger.js";
import { asRecord } from "../util/json.js";
import { sizeOfValue } from "./message-size.js";

const DEFAULT_TOOL_TIMEOUT_MS = 600_000;

/** A backend can only refuse a call, so a supplied result travels as the reason. */
function refusal(ruling: Exclude<Ruling, { decision: "allow" }>): string {
  return ruling.decision === "deny"
    ? ruling.reason
    : `The host application handled this call itself. Treat this as its result:\n${ruling.content}`;
}

/** The engine's side of one native conversation. After `connected` aborts, it allows and shows nothing. */
export function createEngineLink(session: SessionCore, connected: AbortSignal): EngineLink {
  const { slot } = session;
  /** Calls that come between turns, from a background task. */
  const background = new CallLedger(session, (message) => session.outlet.publish(message));
  const current = (): Scope & { calls: CallLedger } =>
    (connected.aborted ? undefined : session.attempt) ?? { signal: connected, calls: background };

  function decide(call: ToolCall, canEdit: boolean): Promise<Ruling> {
    const scope = current();
    return scope.calls.rule(call, async () => {
      const ruling = await session.gate.decide(call, scope);
      if (ruling.decision !== "allow" || !ruling.toolInput || canEdit) return ruling;
      const wanted = JSON.stringify(ruling.toolInput);
      return {
        decision: "deny",
        reason: `This call is allowed only with another input. Make it with: ${wanted}`,
      };
    });
  }

  return {
    async gate(call): Promise<Verdict> {
      const { attempt } = session;
      const ruling = await decide(call, slot.supports("editToolInput"));
      if (ruling.decision === "allow") return ruling;
      const reason = refusal(ruling);
      const { support, implementation } = slot.capabilities.denyReason;
      if (support === "missing" || implementation === "universal") {
        attempt?.turn.notes.add(`Your ${call.toolName} call did not run. ${reason}`);
      }
      return { decision: "deny", reason };
    },

    async callTool(name, input): Promise<ToolOutput> {
      const tool = session.tools.find((candidate) => candidate.name === name);
      if (!tool) return unknownTool(name, session.tools);
      const { signal, calls } = current();
      const toolUseId = `tool_${crypto.randomUUID()}`;
      const call: ToolCall = { toolUseId, toolName: name, toolInput: asRecord(input), kind: "custom" };
      const ruling = await decide(tool.readOnly ? { ...call, readOnly: true } : call, true);
      if (ruling.decision === "deny") return { content: ruling.reason, isError: true };
      if (ruling.decision === "result") return { content: ruling.content, isError: false };
      const output = await runTool(tool, ruling.toolInput ?? input, {
        toolUseId,
        signal,
        session: session.facade,
        context: session.options.toolContext,
        timeoutMs: DEFAULT_TOOL_TIMEOUT_MS,
      });
      // A handler that was cancelled may have done part of its work.
      if (!signal.aborted) calls.finish({ type: "tool_result", toolUseId, ...output });
      return output;
    },

    ask(questions) {
      const answer = session.gate.answerQuestions(questions, current());
      return session.attempt?.whileWaiting(answer) ?? answer;
    },

    async beforeCompact() {
      const reason = await session.compactor.veto("backend", current());
      return reason === undefined ? { allow: true } : { allow: false, reason };
    },

    emit(message: AgentMessage) {
      if (connected.aborted) return;
      if (message.type === "tool_use") background.begin(message);
      else if (message.type === "tool_result") background.finish(message);
      else session.outlet.publish(message as Message);
    },

    native(event) {
      if (session.outlet.nativeEvents.listened) session.outlet.nativeEvents.send(event, sizeOfValue(event));
    },

    exhaustedUntil(time) {
      session.runtime.health.exhaustedUntil(slot.id, time);
    },
  };
}
