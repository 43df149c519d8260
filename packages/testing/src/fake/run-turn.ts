import { randomUUID } from "node:crypto";
import { resolve } from "node:path";
import { setImmediate as nextTick } from "node:timers/promises";
import {
  abortable,
  addUsage,
  defined,
  type Failure,
  messageOf,
  sleep,
  type ToolCall,
  type TurnOutcome,
} from "@agentyard/core/backend";
import type {
  FakeError,
  FakeHistoryEntry,
  FakeResponse,
  FakeToolCall,
  FakeToolResult,
  FakeTurn,
} from "./reply.js";

/** Stops a responder that calls a tool every time it is asked. */
const MAX_STEPS = 10_000;

/** What a turn needs from its conversation and its host. */
export interface TurnPorts {
  nextStep(turn: FakeTurn): Promise<FakeResponse>;
  remember(entry: FakeHistoryEntry): void;
  ignoreInterrupts(): void;
  crash(): void;
}

/** Plays steps until one ends the turn. */
export async function runTurn(turn: FakeTurn, ports: TurnPorts): Promise<TurnOutcome> {
  const totals: Pick<TurnOutcome, "usage" | "context"> = {};
  let steersRead = 0;
  try {
    for (; turn.step < MAX_STEPS; turn.step++) {
      if (turn.step > 0) await nextTick();
      turn.signal.throwIfAborted();
      for (const text of turn.steers.slice(steersRead)) ports.remember({ role: "user", text });
      steersRead = turn.steers.length;
      const step = await abortable(ports.nextStep(turn), turn.signal);
      totals.usage = addUsage(totals.usage, step.usage);
      totals.context = step.context ?? totals.context;
      await play(step, turn, ports);
      if (step.error) return defined({ status: "failed", error: toFailure(step.error), ...totals });
      const goesOn = step.toolCalls?.length || step.questions?.length || turn.steers.length > steersRead;
      if (!goesOn) return defined({ status: "completed", ...totals });
    }
  } catch (error) {
    if (turn.signal.aborted) return defined({ status: "interrupted", ...totals });
    throw error;
  }
  const message = `The fake's script went on for ${MAX_STEPS} steps. Answer with text once turn.step is above 0.`;
  return { status: "failed", error: { category: "unknown", message } };
}

async function play(step: FakeResponse, turn: FakeTurn, ports: TurnPorts): Promise<void> {
  const { request, engine, signal } = turn;
  const report = (result: FakeToolResult): void => {
    turn.toolResults.push(result);
    ports.remember({ role: "tool", text: result.content });
  };
  if (step.ignoreInterrupt) ports.ignoreInterrupts();
  if (step.delayMs) await sleep(step.delayMs, signal);
  if (step.retry) {
    const { message: content, ...facts } = toFailure(step.retry);
    request.emit({ type: "error", content, ...facts, willRetry: true });
  }
  for (const content of [step.thinking ?? []].flat()) request.emit({ type: "thinking", content });
  const deltas = [step.text ?? []].flat();
  for (const content of deltas) request.emit({ type: "text", content });
  if (deltas.length > 0) ports.remember({ role: "assistant", text: deltas.join("") });
  if (step.todos) request.emit({ type: "todo", items: step.todos.map((item) => ({ ...item })) });
  for (const message of step.messages ?? []) request.emit({ ...message });
  for (const call of step.toolCalls ?? []) {
    signal.throwIfAborted();
    report(await abortable(runCall(call, turn), signal));
  }
  if (step.questions?.length) {
    const questions = [...step.questions];
    const reply = await abortable(engine.ask(questions), signal);
    const isError = "declined" in reply;
    const content = isError ? reply.declined : reply.answers.map((each) => each.join(", ")).join("\n");
    report({ name: "question", input: { questions }, content, isError });
  }
  if (step.crash) ports.crash();
  if (step.stall) await abortable(new Promise<never>(() => {}), signal);
  signal.throwIfAborted();
}

async function runCall(scripted: FakeToolCall, turn: FakeTurn): Promise<FakeToolResult> {
  const { name, input = {}, id = `fake_${randomUUID()}`, result = "ok", kind = "other", ...facts } = scripted;
  const { config, engine, request, signal } = turn;
  if (config.tools.some((tool) => tool.name === name)) {
    return { name, input, ...(await engine.callTool(name, input)) };
  }
  const paths = facts.paths?.map((path) => resolve(config.cwd, path));
  const call: ToolCall = defined({ toolUseId: id, toolName: name, toolInput: input, kind, ...facts, paths });
  const verdict = await engine.gate(call);
  signal.throwIfAborted();
  const outcome: FakeToolResult = { name, input, content: "", isError: true };
  if (verdict.decision === "deny") outcome.content = verdict.reason;
  else {
    outcome.input = verdict.toolInput ?? input;
    try {
      outcome.content = typeof result === "string" ? result : await result(outcome.input, signal);
      outcome.isError = false;
    } catch (error) {
      outcome.content = messageOf(error);
    }
  }
  signal.throwIfAborted();
  const { content, isError } = outcome;
  request.emit({ type: "tool_result", toolUseId: id, toolName: name, content, isError });
  return outcome;
}

function toFailure({ category, message = `Scripted ${category}.`, retryAfterMs }: FakeError): Failure {
  return defined({ message, category, retryAfterMs });
}
