import { type Answer, type Dialect, dataEvent, totalInput } from "./dialect.js";
import { type Json, object, objects, parseOrKeep, string, textOf } from "./json.js";
import {
  attachment,
  message,
  type RecordedAttachment,
  type RecordedMessage,
  type RecordedToolResult,
} from "./request.js";

const STATUSES: Record<number, string> = {
  401: "UNAUTHENTICATED",
  403: "PERMISSION_DENIED",
  404: "NOT_FOUND",
  429: "RESOURCE_EXHAUSTED",
  503: "UNAVAILABLE",
  504: "DEADLINE_EXCEEDED",
};
const RPC = "type.googleapis.com/google.rpc";

/** Gemini's generateContent and streamGenerateContent. */
export const gemini: Dialect = {
  api: "gemini",
  paths: /:(generateContent|streamGenerateContent|countTokens)$/,
  read: (body, path) => ({
    model: /([^/]+):\w+$/.exec(path)?.[1] ?? "",
    stream: path.endsWith(":streamGenerateContent"),
    system: [textOf(object(body.systemInstruction).parts)],
    messages: objects(body.contents).map(readMessage),
    tools: objects(body.tools)
      .flatMap((group) => objects(group.functionDeclarations))
      .map((tool) => ({
        name: string(tool.name),
        description: string(tool.description),
        inputSchema: tool.parametersJsonSchema ?? tool.parameters,
      })),
  }),
  *stream(answer) {
    const all = parts(answer);
    const last = answer.stall ? [] : all.splice(-1);
    for (const part of all) yield dataEvent(chunk(answer, [part], false));
    if (!answer.stall) yield dataEvent(chunk(answer, last, true));
  },
  whole: (answer) => chunk(answer, parts(answer), true),
  errorBody: ({ status, message, type, code, retryAfterMs, fields }) => {
    const details = [
      ...(code ? [{ "@type": `${RPC}.ErrorInfo`, reason: code, domain: "googleapis.com" }] : []),
      ...(retryAfterMs === undefined
        ? []
        : [{ "@type": `${RPC}.RetryInfo`, retryDelay: `${retryAfterMs / 1000}s` }]),
    ];
    return {
      error: {
        code: status,
        message,
        status: type ?? STATUSES[status] ?? (status >= 500 ? "INTERNAL" : "INVALID_ARGUMENT"),
        ...(details.length > 0 && { details }),
        ...fields,
      },
    };
  },
};

function readMessage(content: Json): RecordedMessage {
  const all = objects(content.parts);
  const having = (key: string): Json[] => all.filter((part) => part[key]).map((part) => object(part[key]));
  return message(content.role === "model" ? "assistant" : "user", {
    text: textOf(all.filter((part) => !part.thought)),
    toolCalls: having("functionCall").map((call) => ({
      id: string(call.id),
      name: string(call.name),
      input: call.args,
    })),
    toolResults: having("functionResponse").map(readResult),
    attachments: all.flatMap(readAttachments),
  });
}

function readResult(result: Json): RecordedToolResult {
  const response = object(result.response);
  const content = response.error ?? response.output ?? response;
  return {
    id: string(result.id),
    name: string(result.name),
    content: typeof content === "string" ? content : JSON.stringify(content),
    isError: response.error !== undefined,
  };
}

function readAttachments(part: Json): RecordedAttachment[] {
  if (part.functionResponse) return objects(object(part.functionResponse).parts).flatMap(readAttachments);
  const { mimeType, data, fileUri } = object(part.inlineData ?? part.fileData);
  return mimeType ? [attachment(string(mimeType), string(data ?? fileUri))] : [];
}

function parts({ thinking, text, toolCalls }: Answer): Json[] {
  return [
    ...thinking.map((delta) => ({ text: delta, thought: true })),
    ...text.map((delta) => ({ text: delta })),
    ...toolCalls.map(({ id, name, arguments: json }) => ({
      functionCall: { id, name, args: parseOrKeep(json) },
    })),
  ];
}

function chunk({ id, model, usage }: Answer, content: Json[], isLast: boolean): Json {
  const usageMetadata = {
    promptTokenCount: totalInput(usage),
    cachedContentTokenCount: usage.cacheReadTokens,
    candidatesTokenCount: usage.outputTokens,
    totalTokenCount: totalInput(usage) + usage.outputTokens,
  };
  return {
    candidates: [
      { index: 0, content: { role: "model", parts: content }, ...(isLast && { finishReason: "STOP" }) },
    ],
    ...(isLast && { usageMetadata }),
    modelVersion: model,
    responseId: id,
  };
}
