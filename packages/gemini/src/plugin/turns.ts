import { BEFORE_COMPACT } from "../wire.js";
import type { Channel } from "./channel.js";
import type { Conversation, Conversations } from "./conversations.js";
import type { Gate } from "./gate.js";
import { type Client, type Gemini, type Json, type ModelRequest, type StreamEvent, wrap } from "./gemini.js";

const DEFAULT_COMPRESSION_THRESHOLD = 0.5;
const MAX_BUDGET = { pro: 32_768, other: 24_576 };
/** A model that has nothing to add after a tool call has not failed. */
const EMPTY_ANSWERS = new Set<unknown>(["NO_RESPONSE_TEXT", "THINKING_ONLY_RESPONSE"]);

/** Drops the mark that kept Gemini from taking a leading `/` or `$` for one of its commands. */
function unmarked(parts: unknown): unknown {
  const [first, ...rest] = Array.isArray(parts) ? (parts as Json[]) : [];
  const text = first?.text;
  return typeof text === "string" && /^\u2060\s*[/$]/.test(text) ? [{ text: text.slice(1) }, ...rest] : parts;
}

/** Gemini 0.72 ends a turn as a success after a blocked or broken answer. */
function asFailure({ type, message }: Json): StreamEvent {
  const status = /BLOCKED|MAX_TOKENS/.test(String(type)) ? 400 : 502;
  return { type: "error", value: { error: { status, message: `${type}: ${message}` } } };
}

function thinkingConfig(
  { model, config }: ModelRequest,
  { level, budget }: { level: string; budget: number },
): Json {
  const usual = config?.thinkingConfig;
  if (usual?.thinkingLevel) return { ...usual, thinkingLevel: level === "low" ? "LOW" : "HIGH" };
  return { ...usual, thinkingBudget: Math.min(budget, MAX_BUDGET[model.includes("pro") ? "pro" : "other"]) };
}

/** Adds the conversation's system prompt and effort to the main agent's model requests. */
export function shapeRequests(conversation: Conversation): void {
  wrap(
    conversation.config.getContentGenerator(),
    "generateContentStream",
    (generate) =>
      function (this: unknown, request, promptId, role) {
        if (role !== "main") return generate.call(this, request, promptId, role);
        const { systemPrompt, effort } = conversation;
        const config = { ...request.config };
        if (systemPrompt) config.systemInstruction = `${config.systemInstruction ?? ""}\n\n${systemPrompt}`;
        if (effort) config.thinkingConfig = thinkingConfig(request, effort);
        return generate.call(this, { ...request, config }, promptId, role);
      },
  );
}

/** Passes on what Gemini knows during a turn and does not tell an ACP client. */
export function watchTurns(gemini: Gemini, channel: Channel, conversations: Conversations, gate: Gate): void {
  const { prototype } = gemini.GeminiClient;
  wrap(
    prototype,
    "sendMessageStream",
    (send) =>
      async function* (this: Client, parts, ...rest) {
        const conversation = conversations.of(this.config.getPolicyEngine());
        if (!conversation) return yield* send.call(this, parts, ...rest);
        const events = send.call(this, unmarked(parts), ...rest);
        try {
          for (;;) {
            const next = await events.next();
            if (next.done) return next.value;
            const { type } = next.value;
            const value = next.value.value as Json;
            if (type === "tool_call_request") {
              const { callId: toolCallId, name, args: rawInput } = value;
              gate.callIds.set(rawInput as Json, toolCallId as string);
              channel.update(conversation.id, { sessionUpdate: "tool_call", toolCallId, name, rawInput });
            } else if (type === "chat_compressed") {
              conversations.report(conversation, { subtype: "compacted" });
            }
            yield type === "invalid_stream" && !EMPTY_ANSWERS.has(value.type) ? asFailure(value) : next.value;
          }
        } finally {
          await events.return(undefined);
        }
      },
  );

  wrap(
    prototype,
    "tryCompressChat",
    (compress) =>
      async function (this: Client, promptId, force, signal) {
        const { config } = this;
        const used = this.getChat().getLastPromptTokenCount();
        const threshold = (await config.getCompressionThreshold()) ?? DEFAULT_COMPRESSION_THRESHOLD;
        if (used >= threshold * gemini.tokenLimit(config.getActiveModel())) {
          const params = { sessionId: config.getSessionId() };
          const reply = await channel.request<{ allow: boolean }>(BEFORE_COMPACT, params, signal);
          if (!reply?.allow) return { compressionStatus: gemini.CompressionStatus.NOOP };
        }
        return compress.call(this, promptId, force, signal);
      },
  );

  // Gemini's retry notice has the provider's words, but not its status.
  gemini.coreEvents.prependListener(gemini.CoreEvent.RetryAttempt, (attempt) => {
    if (typeof attempt.status === "number") attempt.error = `HTTP ${attempt.status}: ${attempt.error}`;
  });
}
