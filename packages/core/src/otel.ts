import { subscribe, unsubscribe } from "node:diagnostics_channel";
import {
  type Attributes,
  context,
  type Span,
  SpanKind,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { TELEMETRY_CHANNEL, type TelemetryEvent } from "./telemetry.js";
import { asNumber, asRecord, asString, defined } from "./util/json.js";

export interface OpenTelemetryOptions {
  /** Default: the global provider's tracer named `agentyard`. */
  tracer?: Tracer;
}

function textMessage(role: string, content: unknown): string | undefined {
  return typeof content === "string"
    ? JSON.stringify([{ role, parts: [{ type: "text", content }] }])
    : undefined;
}

function turnAttributes({
  backend,
  model,
  sessionId,
  usage,
  status,
  prompt,
  answer,
}: TelemetryEvent["attributes"]): Attributes {
  const { inputTokens, outputTokens, cacheReadTokens, cacheWriteTokens } = asRecord(usage);
  const cached = (asNumber(cacheReadTokens) ?? 0) + (asNumber(cacheWriteTokens) ?? 0);
  return {
    "gen_ai.operation.name": "invoke_agent",
    "gen_ai.provider.name": asString(backend),
    "gen_ai.agent.name": asString(backend),
    "gen_ai.conversation.id": asString(sessionId),
    "gen_ai.request.model": asString(model),
    // The conventions count cached tokens as input too.
    "gen_ai.usage.input_tokens": typeof inputTokens === "number" ? inputTokens + cached : undefined,
    "gen_ai.usage.output_tokens": asNumber(outputTokens),
    "gen_ai.usage.cache_read.input_tokens": asNumber(cacheReadTokens),
    "gen_ai.usage.cache_creation.input_tokens": asNumber(cacheWriteTokens),
    "gen_ai.response.finish_reasons": typeof status === "string" ? [status] : undefined,
    "gen_ai.input.messages": textMessage("user", prompt),
    "gen_ai.output.messages": textMessage("assistant", answer),
  };
}

function describe({ name, attributes }: TelemetryEvent): [string, Attributes] {
  if (name === "turn") return [`invoke_agent ${attributes.backend}`, defined(turnAttributes(attributes))];
  if (name === "tool") {
    const tool = {
      "gen_ai.operation.name": "execute_tool",
      "gen_ai.tool.name": asString(attributes.toolName),
      "gen_ai.tool.call.id": asString(attributes.toolUseId),
      "gen_ai.conversation.id": asString(attributes.sessionId),
    };
    return [`execute_tool ${attributes.toolName}`, defined(tool)];
  }
  const scalars = Object.entries(attributes).filter(([, value]) =>
    ["string", "number", "boolean"].includes(typeof value),
  );
  return [
    `agentyard.${name}`,
    Object.fromEntries(scalars.map(([key, value]) => [`agentyard.${key}`, value])) as Attributes,
  ];
}

/** Turns Agentyard's telemetry into spans, by the GenAI semantic conventions. Gives a function that stops it. */
export function enableOpenTelemetry({
  tracer = trace.getTracer("agentyard"),
}: OpenTelemetryOptions = {}): () => void {
  const spans = new Map<unknown, Span>();
  const turns = new Map<unknown, Span>();

  function onEvent(message: unknown): void {
    const event = message as TelemetryEvent;
    const [name, attributes] = describe(event);
    const { turnId, isError } = event.attributes;
    const turn = turns.get(turnId);
    if (event.phase === "event") return void turn?.addEvent(name, attributes);
    if (event.phase === "start") {
      const parent = turn ? trace.setSpan(context.active(), turn) : context.active();
      const kind = event.name === "turn" ? SpanKind.CLIENT : SpanKind.INTERNAL;
      const span = tracer.startSpan(name, { kind, attributes }, parent);
      spans.set(event.id, span);
      if (event.name === "turn") turns.set(turnId, span);
      return;
    }
    const span = spans.get(event.id);
    spans.delete(event.id);
    if (event.name === "turn") turns.delete(turnId);
    span?.updateName(name).setAttributes(attributes);
    if (event.error || isError === true) {
      span?.setAttribute("error.type", event.error?.code ?? (event.error ? "_OTHER" : "tool_error"));
      span?.setStatus({ code: SpanStatusCode.ERROR, message: event.error?.message });
    }
    span?.end();
  }

  subscribe(TELEMETRY_CHANNEL, onEvent);
  return () => {
    unsubscribe(TELEMETRY_CHANNEL, onEvent);
    for (const span of spans.values()) span.end();
  };
}
