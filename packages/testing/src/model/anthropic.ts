import { type Answer, type Dialect, namedEvent } from "./dialect.js";
import { type Json, object, objects, parseOrKeep, string, textOf } from "./json.js";
import { attachment, message, type RecordedAttachment, type RecordedMessage } from "./request.js";

const ERROR_TYPES: Record<number, string> = {
  401: "authentication_error",
  402: "billing_error",
  403: "permission_error",
  404: "not_found_error",
  413: "request_too_large",
  429: "rate_limit_error",
  529: "overloaded_error",
};
const SIGNATURE = "c2NyaXB0ZWQ=";

/** Anthropic Messages. */
export const anthropic: Dialect = {
  api: "anthropic",
  paths: /\/messages(\/count_tokens)?$/,
  read: (body) => ({
    model: string(body.model),
    stream: body.stream === true,
    system: [
      body.system,
      ...objects(body.messages)
        .filter(isSystem)
        .map((each) => each.content),
    ].map(textOf),
    messages: objects(body.messages)
      .filter((each) => !isSystem(each))
      .map(readMessage),
    tools: objects(body.tools).map((tool) => ({
      name: string(tool.name),
      description: string(tool.description),
      inputSchema: tool.input_schema,
    })),
  }),
  *stream(answer) {
    const start = { ...envelope(answer), content: [], stop_reason: null };
    yield namedEvent("message_start", {
      message: { ...start, usage: { ...usage(answer), output_tokens: 0 } },
    });
    const blocks = streamedBlocks(answer);
    for (const [index, block] of blocks.entries()) {
      yield namedEvent("content_block_start", { index, content_block: block.start });
      for (const delta of block.deltas) yield namedEvent("content_block_delta", { index, delta });
      if (answer.stall && index === blocks.length - 1) return;
      yield namedEvent("content_block_stop", { index });
    }
    const delta = { stop_reason: stopReason(answer), stop_sequence: null };
    yield namedEvent("message_delta", { delta, usage: usage(answer) });
    yield namedEvent("message_stop");
  },
  whole: (answer) => ({
    ...envelope(answer),
    content: [
      ...(answer.thinking.length
        ? [{ type: "thinking", thinking: answer.thinking.join(""), signature: SIGNATURE }]
        : []),
      ...(answer.text.length ? [{ type: "text", text: answer.text.join("") }] : []),
      ...answer.toolCalls.map(({ id, name, arguments: json }) => ({
        type: "tool_use",
        id,
        name,
        input: parseOrKeep(json),
      })),
    ],
    stop_reason: stopReason(answer),
    usage: usage(answer),
  }),
  errorBody: ({ status, type, message, fields }) => ({
    type: "error",
    error: {
      type: type ?? ERROR_TYPES[status] ?? (status >= 500 ? "api_error" : "invalid_request_error"),
      message,
      ...fields,
    },
    request_id: "req_scripted",
  }),
};

function isSystem(wire: Json): boolean {
  return wire.role === "system";
}

function readMessage(wire: Json): RecordedMessage {
  const blocks = objects(wire.content);
  return message(wire.role === "assistant" ? "assistant" : "user", {
    text: textOf(wire.content),
    toolCalls: blocks
      .filter((block) => block.type === "tool_use")
      .map((block) => ({ id: string(block.id), name: string(block.name), input: block.input })),
    toolResults: blocks
      .filter((block) => block.type === "tool_result")
      .map((block) => ({
        id: string(block.tool_use_id),
        name: "",
        content: textOf(block.content),
        isError: block.is_error === true,
      })),
    attachments: blocks.flatMap(readAttachments),
  });
}

function readAttachments(block: Json): RecordedAttachment[] {
  if (block.type === "tool_result") return objects(block.content).flatMap(readAttachments);
  if (block.type !== "image" && block.type !== "document") return [];
  const source = object(block.source);
  const data = string(source.data ?? source.url);
  const mediaType = string(source.media_type) || (block.type === "image" ? "image/*" : "application/pdf");
  return [attachment(mediaType, source.type === "text" ? Buffer.from(data).toString("base64") : data)];
}

function streamedBlocks({ thinking, text, toolCalls }: Answer): { start: Json; deltas: Json[] }[] {
  const thought = {
    start: { type: "thinking", thinking: "", signature: "" },
    deltas: [
      ...thinking.map((delta) => ({ type: "thinking_delta", thinking: delta })),
      { type: "signature_delta", signature: SIGNATURE },
    ],
  };
  const said = {
    start: { type: "text", text: "" },
    deltas: text.map((delta) => ({ type: "text_delta", text: delta })),
  };
  return [
    ...(thinking.length ? [thought] : []),
    ...(text.length ? [said] : []),
    ...toolCalls.map((call) => ({
      start: { type: "tool_use", id: call.id, name: call.name, input: {} },
      deltas: [{ type: "input_json_delta", partial_json: call.arguments }],
    })),
  ];
}

function envelope({ id, model }: Answer): Json {
  return { id: `msg_${id}`, type: "message", role: "assistant", model, stop_sequence: null };
}

function stopReason(answer: Answer): string {
  return answer.toolCalls.length ? "tool_use" : "end_turn";
}

function usage({ usage }: Answer): Json {
  return {
    input_tokens: usage.inputTokens,
    output_tokens: usage.outputTokens,
    cache_read_input_tokens: usage.cacheReadTokens,
    cache_creation_input_tokens: usage.cacheWriteTokens,
  };
}
