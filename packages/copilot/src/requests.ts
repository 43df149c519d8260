import { asString, asStrings, type EngineLink, ignore } from "@agentyard/core/backend";
import type { Call, Fields, SessionEvent } from "./wire.js";

/** Events that hold the agent until they are answered, and that an app has no way to answer: method and refusal. */
const REFUSALS = new Map<string, [string, Fields]>([
  ["elicitation.requested", ["session.ui.handlePendingElicitation", { result: { action: "decline" } }]],
  ["sampling.requested", ["session.ui.handlePendingSampling", {}]],
  ["auto_mode_switch.requested", ["session.ui.handlePendingAutoModeSwitch", { response: "no" }]],
  ["exit_plan_mode.requested", ["session.ui.handlePendingExitPlanMode", { response: { approved: false } }]],
  [
    "session_limits_exhausted.requested",
    ["session.ui.handlePendingSessionLimitsExhausted", { response: { action: "cancel" } }],
  ],
  ["mcp.oauth_required", ["session.mcp.oauth.handlePendingRequest", { result: { kind: "cancelled" } }]],
]);

/** Declines the event if it is such a request. */
export function refuse(call: Call, { type, data }: SessionEvent): void {
  const refusal = REFUSALS.get(type);
  if (refusal) call(refusal[0], { requestId: data.requestId, ...refusal[1] }).catch(ignore);
}

/** The reply to `userInput.request`. Copilot has no way to decline, so the reason stands as the answer. */
export async function answerQuestion(engine: EngineLink, params: Fields): Promise<Fields> {
  const choices = asStrings(params.choices);
  const question = {
    question: asString(params.question) ?? "",
    options: choices.map((label) => ({ label })),
  };
  const reply = await engine.ask([question]);
  const answer = "declined" in reply ? `(No answer: ${reply.declined})` : (reply.answers[0] ?? []).join(", ");
  return { answer, wasFreeform: !choices.includes(answer) };
}

/** Runs the in-process tool of an `external_tool.requested`, and hands its output back. */
export async function runAppTool(engine: EngineLink, call: Call, name: string, data: Fields): Promise<void> {
  const { content, isError } = await engine.callTool(name, data.arguments);
  const result = { textResultForLlm: content, resultType: isError ? "failure" : "success" };
  await call("session.tools.handlePendingToolCall", { requestId: data.requestId, result });
}
