import type { IncomingHttpHeaders } from "node:http";

export type ModelApi = "anthropic" | "responses" | "chat" | "gemini";

export interface OfferedTool {
  name: string;
  description: string;
  inputSchema?: unknown;
  /** The Responses namespace that holds the tool. */
  namespace?: string;
  /** It takes text instead of JSON. */
  freeform?: boolean;
}

export interface RecordedToolCall {
  id: string;
  name: string;
  input: unknown;
}

export interface RecordedToolResult {
  id: string;
  /** The name in the matching call. */
  name: string;
  content: string;
  /** Only Anthropic and Gemini mark failures. */
  isError: boolean;
}

export interface RecordedAttachment {
  kind: "image" | "file";
  mediaType: string;
  /** Base64, or the URL when the request gave only that. */
  data: string;
}

export interface RecordedMessage {
  role: "user" | "assistant" | "tool";
  text: string;
  toolCalls: RecordedToolCall[];
  toolResults: RecordedToolResult[];
  attachments: RecordedAttachment[];
}

/** What a CLI sent, in the same form for every API. */
export interface ModelRequest {
  api: ModelApi;
  /** A `side` call is the CLI's own housekeeping, such as a title, or any call with neither streaming nor tools. Only a `turn` takes a queued reply. */
  purpose: "turn" | "compaction" | "side";
  model: string;
  /** All system and developer text. */
  system: string;
  messages: RecordedMessage[];
  tools: OfferedTool[];
  /** Every tool result in the conversation, oldest first. */
  toolResults: RecordedToolResult[];
  /** The results that came after the model last spoke. Empty when this request opens a turn. */
  newToolResults: RecordedToolResult[];
  /** The last user message that has text, with whatever the CLI added to it. */
  lastUserText: string;
  /** System text, messages, tool inputs and tool results, joined. */
  allText: string;
  attachments: RecordedAttachment[];
  path: string;
  headers: IncomingHttpHeaders;
  /** The parsed JSON body. */
  body: Record<string, unknown>;
  /** Resolves when the response is over: finished, or cut off by either side. */
  closed: Promise<void>;
}

export interface Conversation {
  model: string;
  stream: boolean;
  system: string[];
  messages: RecordedMessage[];
  tools: OfferedTool[];
}

export function message(role: RecordedMessage["role"], parts: Partial<RecordedMessage>): RecordedMessage {
  const whole = { role, text: "", toolCalls: [], toolResults: [], attachments: [], ...parts };
  return whole.toolResults.length > 0 && !whole.text ? { ...whole, role: "tool" } : whole;
}

export function attachment(mediaType: string, data: string): RecordedAttachment {
  return { kind: mediaType.startsWith("image/") ? "image" : "file", mediaType, data };
}

export function attachmentFromUrl(url: string, fallbackType: string): RecordedAttachment {
  const header = /^data:([^;,]+)[^,]*,/.exec(url);
  return header?.[1] ? attachment(header[1], url.slice(header[0].length)) : attachment(fallbackType, url);
}

type Digest = Pick<
  ModelRequest,
  "toolResults" | "newToolResults" | "lastUserText" | "allText" | "attachments"
>;

/** Names each tool result after its call, and works out the views that tests ask about. */
export function digest({ system, messages }: Conversation): Digest {
  const names = new Map(messages.flatMap((each) => each.toolCalls).map((call) => [call.id, call.name]));
  const toolResults = messages.flatMap((each) => each.toolResults);
  for (const result of toolResults) result.name ||= names.get(result.id) ?? "";
  const lastAnswer = messages.findLastIndex((each) => each.role === "assistant");
  const texts = messages.flatMap((each) => [
    ...each.toolResults.map((result) => result.content),
    each.text,
    ...each.toolCalls.map(({ input }) => (typeof input === "string" ? input : JSON.stringify(input))),
  ]);
  return {
    toolResults,
    newToolResults: messages.slice(lastAnswer + 1).flatMap((each) => each.toolResults),
    lastUserText: messages.findLast((each) => each.role === "user" && each.text)?.text ?? "",
    allText: [...system, ...texts].filter(Boolean).join("\n"),
    attachments: messages.flatMap((each) => each.attachments),
  };
}
