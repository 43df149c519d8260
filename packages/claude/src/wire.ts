import {
  asNumber,
  asRecord,
  asRecords,
  asString,
  type TurnRequest,
  type Usage,
} from "@agentyard/core/backend";

/** One line of the CLI's stream. Any field may be absent or of another type. */
export type WireEvent = Record<string, unknown>;

/** The blocks of a `user` or `assistant` event. */
export function blocksOf(event: WireEvent): WireEvent[] {
  const { content } = asRecord(event.message);
  return typeof content === "string" ? [{ type: "text", text: content }] : asRecords(content);
}

/** The text of a tool result, which is a string or a list of blocks. */
export function textOf(content: unknown): string {
  if (typeof content === "string") return content;
  return asRecords(content)
    .map(
      (block) => asString(block.text) ?? `[${asString(block.tool_name) ?? asString(block.type) ?? "data"}]`,
    )
    .join("\n");
}

/** The token counts of the Messages API. */
export function apiUsage(value: unknown): Usage | undefined {
  const usage = asRecord(value);
  const inputTokens = asNumber(usage.input_tokens);
  if (inputTokens === undefined) return undefined;
  return {
    inputTokens,
    outputTokens: asNumber(usage.output_tokens) ?? 0,
    cacheReadTokens: asNumber(usage.cache_read_input_tokens) ?? 0,
    cacheWriteTokens: asNumber(usage.cache_creation_input_tokens) ?? 0,
  };
}

/** The CLI runs a leading `/name` as a command, and reads the file of an `@path` with no tool call to gate. */
const EXPANDED_BY_CLI = /^\s*\/|(?:^|[^\w])@\S/;

export function userMessage(uuid: string, content: string | WireEvent[], extra?: WireEvent): WireEvent {
  return { type: "user", uuid, message: { role: "user", content }, parent_tool_use_id: null, ...extra };
}

/** A prompt that reaches the model as it is. */
export function promptMessage(
  uuid: string,
  { prompt, attachments }: Pick<TurnRequest, "prompt" | "attachments">,
): WireEvent {
  const media = attachments.map(({ type, mediaType, data }) => ({
    type: type === "pdf" ? "document" : "image",
    source: { type: "base64", media_type: mediaType, data },
  }));
  const content = media.length > 0 ? [...media, { type: "text", text: prompt }] : prompt;
  // `client_composed` also drops the CLI's reminders for the turn, so it is set only when needed.
  return userMessage(uuid, content, EXPANDED_BY_CLI.test(prompt) ? { client_composed: true } : undefined);
}
