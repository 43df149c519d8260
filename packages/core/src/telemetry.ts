import { channel } from "node:diagnostics_channel";
import { AgentyardError, messageOf } from "./errors/agentyard-error.js";
import { redact } from "./secrets/redact.js";

/** The `node:diagnostics_channel` on which every `TelemetryEvent` is published. */
export const TELEMETRY_CHANNEL = "agentyard";

export type Attributes = Record<string, unknown>;

export interface TelemetryEvent {
  /** `turn`, `tool`, `routing`, `state`, `overflow`, `store.journal.append`, … */
  name: string;
  /** An operation gives `start`, then `stop` or `exception`. What has no duration is an `event`. */
  phase: "start" | "stop" | "exception" | "event";
  /** The same for all phases of one operation. */
  id?: string;
  time: number;
  durationMs?: number;
  attributes: Attributes;
  error?: { message: string; code?: string };
}

export interface Span {
  stop(attributes?: Attributes): void;
  fail(error: unknown, attributes?: Attributes): void;
}

const events = channel(TELEMETRY_CHANNEL);
const SILENT: Span = { stop: () => {}, fail: () => {} };

function publish(event: Omit<TelemetryEvent, "time">): void {
  events.publish({ ...event, time: Date.now(), attributes: redact(event.attributes) });
}

export function emitEvent(name: string, attributes: Attributes): void {
  if (events.hasSubscribers) publish({ name, phase: "event", attributes });
}

/** Starts an operation. When nobody listens, it and its span do nothing. */
export function startSpan(name: string, attributes: Attributes): Span {
  if (!events.hasSubscribers) return SILENT;
  const id = crypto.randomUUID();
  const started = performance.now();
  const ending = (more?: Attributes): Omit<TelemetryEvent, "time" | "phase"> => ({
    name,
    id,
    durationMs: performance.now() - started,
    attributes: { ...attributes, ...more },
  });
  publish({ name, phase: "start", id, attributes });
  return {
    stop: (more) => publish({ ...ending(more), phase: "stop" }),
    fail: (error, more) =>
      publish({
        ...ending(more),
        phase: "exception",
        error: { message: redact(messageOf(error)), ...(AgentyardError.is(error) && { code: error.code }) },
      }),
  };
}

/** Runs `operation` inside a span. */
export async function traced<T>(
  name: string,
  attributes: Attributes,
  operation: () => Promise<T>,
): Promise<T> {
  const span = startSpan(name, attributes);
  try {
    const value = await operation();
    span.stop();
    return value;
  } catch (error) {
    span.fail(error);
    throw error;
  }
}
