import { type Answer, type AnswerCall, type Dialect, namedEvent, totalInput } from "./dialect.js";
import { type Json, objects, parseOrKeep, string, textOf } from "./json.js";
import { openAiErrorBody } from "./openai-error.js";
import {
  attachmentFromUrl,
  message,
  type OfferedTool,
  type RecordedAttachment,
  type RecordedMessage,
} from "./request.js";
import { isImplicitSearch } from "./tool-search.js";

/** OpenAI Responses. */
export const responses: Dialect = {
  api: "responses",
  paths: /\/responses$/,
  read(body) {
    const items =
      typeof body.input === "string" ? [{ role: "user", content: body.input }] : objects(body.input);
    return {
      model: string(body.model),
      stream: body.stream === true,
      system: [string(body.instructions), ...items.filter(isSystem).map((item) => textOf(item.content))],
      messages: items.filter((item) => !isSystem(item) && !isImplicitSearch(item)).flatMap(readItem),
      // Tools also arrive inside input items: those that a search found, and all of them for newer models.
      tools: [body, ...items].flatMap((holder: Json) => objects(holder.tools)).flatMap(readTools),
    };
  },
  *stream(answer) {
    yield namedEvent("response.created", {
      response: { ...envelope(answer), status: "in_progress", output: [] },
    });
    const items = outputItems(answer);
    for (const [index, { item, empty, events }] of items.entries()) {
      const place = { item_id: item.id, output_index: index };
      yield namedEvent("response.output_item.added", { output_index: index, item: { ...item, ...empty } });
      for (const [type, fields] of events) yield namedEvent(type, { ...place, ...fields });
      if (answer.stall && index === items.length - 1) return;
      yield namedEvent("response.output_item.done", { output_index: index, item });
    }
    yield namedEvent("response.completed", { response: completed(answer, items) });
  },
  whole: (answer) => completed(answer, outputItems(answer)),
  errorBody: openAiErrorBody,
};

function isSystem(item: Json): boolean {
  return item.role === "system" || item.role === "developer";
}

function readItem(item: Json): RecordedMessage[] {
  const type = string(item.type);
  const id = string(item.call_id);
  if (type.endsWith("_call")) {
    const call = {
      id,
      name: string(item.name) || type.slice(0, -"_call".length),
      input: item.input ?? parseOrKeep(item.arguments),
    };
    return [message("assistant", { toolCalls: [call] })];
  }
  if (type.endsWith("_output")) {
    const result = { id, name: "", content: textOf(item.output), isError: false };
    return [
      message("tool", { toolResults: [result], attachments: objects(item.output).flatMap(readAttachments) }),
    ];
  }
  if (item.role === undefined) return [];
  const attachments = objects(item.content).flatMap(readAttachments);
  return [
    message(item.role === "assistant" ? "assistant" : "user", { text: textOf(item.content), attachments }),
  ];
}

function readAttachments(part: Json): RecordedAttachment[] {
  if (part.type === "input_image") return [attachmentFromUrl(string(part.image_url), "image/*")];
  if (part.type === "input_file")
    return [attachmentFromUrl(string(part.file_data ?? part.file_url), "application/pdf")];
  return [];
}

function readTools(tool: Json): OfferedTool[] {
  const name = string(tool.name ?? tool.type);
  if (tool.type === "namespace") {
    return objects(tool.tools)
      .flatMap(readTools)
      .map((inner) => ({ ...inner, namespace: name }));
  }
  const offered = { name, description: string(tool.description), inputSchema: tool.parameters };
  return [tool.type === "custom" ? { ...offered, freeform: true } : offered];
}

interface OutputItem {
  item: Json;
  /** What differs while the item is still being streamed. */
  empty: Json;
  events: [type: string, fields: Json][];
}

function outputItems({ id, thinking, text, toolCalls }: Answer): OutputItem[] {
  const items: OutputItem[] = [];
  if (thinking.length) {
    items.push({
      item: {
        type: "reasoning",
        id: `rs_${id}`,
        summary: [{ type: "summary_text", text: thinking.join("") }],
      },
      empty: { summary: [] },
      events: [
        [
          "response.reasoning_summary_part.added",
          { summary_index: 0, part: { type: "summary_text", text: "" } },
        ],
        ...thinking.map((delta): [string, Json] => [
          "response.reasoning_summary_text.delta",
          { summary_index: 0, delta },
        ]),
      ],
    });
  }
  if (text.length) {
    const part = { type: "output_text", text: text.join(""), annotations: [] };
    items.push({
      item: { type: "message", id: `msg_${id}`, role: "assistant", status: "completed", content: [part] },
      empty: { status: "in_progress", content: [] },
      events: [
        ["response.content_part.added", { content_index: 0, part: { ...part, text: "" } }],
        ...text.map((delta): [string, Json] => ["response.output_text.delta", { content_index: 0, delta }]),
      ],
    });
  }
  return [...items, ...toolCalls.map(callItem)];
}

function callItem({ id, name, namespace, freeform, arguments: input }: AnswerCall): OutputItem {
  const shared = { id: `fc_${id}`, call_id: id, status: "completed" };
  if (name === "tool_search") {
    const item = { ...shared, type: "tool_search_call", execution: "client", arguments: parseOrKeep(input) };
    return { item, empty: { status: "in_progress" }, events: [] };
  }
  const [type, field] = freeform ? ["custom_tool_call", "input"] : ["function_call", "arguments"];
  return {
    item: { ...shared, type, name, namespace, [field]: input },
    empty: { status: "in_progress", [field]: "" },
    events: [[`response.${type}_${field}.delta`, { delta: input }]],
  };
}

function envelope({ id, model }: Answer): Json {
  return { id: `resp_${id}`, object: "response", created_at: Math.floor(Date.now() / 1000), model };
}

function completed(answer: Answer, items: OutputItem[]): Json {
  const { usage } = answer;
  return {
    ...envelope(answer),
    status: "completed",
    output: items.map(({ item }) => item),
    usage: {
      input_tokens: totalInput(usage),
      input_tokens_details: {
        cached_tokens: usage.cacheReadTokens,
        cache_write_tokens: usage.cacheWriteTokens,
      },
      output_tokens: usage.outputTokens,
      output_tokens_details: { reasoning_tokens: 0 },
      total_tokens: totalInput(usage) + usage.outputTokens,
    },
  };
}
