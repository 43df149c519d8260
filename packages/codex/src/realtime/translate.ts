import {
  type AgentMessage,
  asNumber,
  asRecord,
  asString,
  type Failure,
  failureOf,
  type Usage,
} from "@agentyard/core/backend";
import type { RealtimeServerEvent } from "openai/resources/realtime/realtime";
import { toUsage } from "../translate.js";
import { text, type Wire } from "../wire.js";
import { SAMPLE_RATE } from "./audio.js";

/** Known events that repeat what deltas gave, or that the handler reads for its own state. */
const QUIET =
  /^(?:error|session\.(?:created|updated)|rate_limits\.updated|input_audio_buffer\.(?:committed|cleared)|conversation\.(?:created|item\.(?:added|created|done|input_audio_transcription\.delta))|response\.(?:created|done|(?:output_item|content_part)\.(?:added|done)|function_call_arguments\.(?:delta|done)|output_(?:text|audio|audio_transcript)\.done))$/;

/** The messages for one of the Realtime API's events. */
export function translateRealtime(event: Wire): AgentMessage[] {
  // The cast has the compiler check each name against OpenAI's own types.
  switch (event.type as RealtimeServerEvent["type"]) {
    case "response.output_text.delta":
      return [{ type: "text", content: text(event.delta) }];
    case "response.output_audio.delta":
      return [{ type: "audio", data: text(event.delta), sampleRate: SAMPLE_RATE }];
    case "response.output_audio_transcript.delta":
      return [{ type: "transcript", role: "assistant", content: text(event.delta) }];
    case "conversation.item.input_audio_transcription.completed":
      return [{ type: "transcript", role: "user", content: text(event.transcript) }];
    default:
      return QUIET.test(text(event.type)) ? [] : [{ type: "raw", event }];
  }
}

export function realtimeFailure(error: unknown): Failure {
  const { message, code, type } = asRecord(error);
  const kind = asString(code ?? type);
  return failureOf(asString(message) ?? `The Realtime API failed (${kind ?? "no reason given"}).`, {
    code: kind,
  });
}

export function realtimeUsage(usage: unknown): Usage | undefined {
  const { input_tokens, output_tokens, input_token_details } = asRecord(usage);
  const input = asNumber(input_tokens);
  if (input === undefined) return undefined;
  const cacheRead = asNumber(asRecord(input_token_details).cached_tokens) ?? 0;
  return toUsage({ input, output: asNumber(output_tokens) ?? 0, cacheRead, cacheWrite: 0 });
}
