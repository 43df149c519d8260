import { type Answer, type AnswerCall, type Dialect, dataEvent, totalInput } from "./dialect.js";
import { type Json, object, objects, parseOrKeep, string, textOf } from "./json.js";
import { openAiErrorBody } from "./openai-error.js";
import { attachmentFromUrl, message, type RecordedAttachment, type RecordedMessage } from "./request.js";

/** OpenAI Chat Completions, with the `reasoning_content` that compatible servers add. */
export const chat: Dialect = {
  api: "chat",
  paths: /\/chat\/completions$/,
  read: (body) => ({
    model: string(body.model),
    stream: body.stream === true,
    system: objects(body.messages)
      .filter(isSystem)
      .map((each) => textOf(each.content)),
    messages: objects(body.messages)
      .filter((each) => !isSystem(each))
      .map(readMessage),
    tools: objects(body.tools).map((tool) => {
      const { name, description, parameters } = object(tool.function ?? tool.custom);
      const offered = { name: string(name), description: string(description), inputSchema: parameters };
      return tool.type === "custom" ? { ...offered, freeform: true } : offered;
    }),
  }),
  *stream(answer) {
    const head = envelope(answer, "chat.completion.chunk");
    const chunk = (delta: Json, reason: string | null = null): string =>
      dataEvent({ ...head, choices: [{ index: 0, delta, finish_reason: reason }] });
    yield chunk({ role: "assistant" });
    for (const delta of answer.thinking) yield chunk({ reasoning_content: delta });
    for (const delta of answer.text) yield chunk({ content: delta });
    for (const [index, call] of answer.toolCalls.entries())
      yield chunk({ tool_calls: [{ index, ...wireCall(call) }] });
    if (answer.stall) return;
    yield chunk({}, finishReason(answer));
    yield dataEvent({ ...head, choices: [], usage: usage(answer) });
    yield "data: [DONE]\n\n";
  },
  whole: (answer) => ({
    ...envelope(answer, "chat.completion"),
    choices: [
      {
        index: 0,
        message: {
          role: "assistant",
          content: answer.text.join(""),
          ...(answer.thinking.length > 0 && { reasoning_content: answer.thinking.join("") }),
          ...(answer.toolCalls.length > 0 && { tool_calls: answer.toolCalls.map(wireCall) }),
        },
        finish_reason: finishReason(answer),
      },
    ],
    usage: usage(answer),
  }),
  errorBody: openAiErrorBody,
};

function isSystem(wire: Json): boolean {
  return wire.role === "system" || wire.role === "developer";
}

function readMessage(wire: Json): RecordedMessage {
  const text = textOf(wire.content);
  const attachments = objects(wire.content).flatMap(readAttachments);
  if (wire.role === "tool") {
    const result = { id: string(wire.tool_call_id), name: "", content: text, isError: false };
    return message("tool", { toolResults: [result], attachments });
  }
  const toolCalls = objects(wire.tool_calls).map((call) => {
    const { name, arguments: json, input } = object(call.function ?? call.custom);
    return { id: string(call.id), name: string(name), input: input ?? parseOrKeep(json) };
  });
  return message(wire.role === "assistant" ? "assistant" : "user", { text, toolCalls, attachments });
}

function readAttachments(part: Json): RecordedAttachment[] {
  if (part.type === "image_url") return [attachmentFromUrl(string(object(part.image_url).url), "image/*")];
  if (part.type === "file")
    return [attachmentFromUrl(string(object(part.file).file_data), "application/pdf")];
  return [];
}

function wireCall({ id, name, arguments: input, freeform }: AnswerCall): Json {
  return freeform
    ? { id, type: "custom", custom: { name, input } }
    : { id, type: "function", function: { name, arguments: input } };
}

function envelope({ id, model }: Answer, kind: string): Json {
  return { id: `chatcmpl-${id}`, object: kind, created: Math.floor(Date.now() / 1000), model };
}

function finishReason(answer: Answer): string {
  return answer.toolCalls.length ? "tool_calls" : "stop";
}

function usage({ usage }: Answer): Json {
  return {
    prompt_tokens: totalInput(usage),
    completion_tokens: usage.outputTokens,
    total_tokens: totalInput(usage) + usage.outputTokens,
    prompt_tokens_details: {
      cached_tokens: usage.cacheReadTokens,
      cache_write_tokens: usage.cacheWriteTokens,
    },
  };
}
