import { randomUUID } from "node:crypto";
import { type AgentMessage, asString, isRecord, type ToolCall } from "@agentyard/core/backend";
import { toolCallOf, toolOutputOf } from "./translate.js";
import type { Update } from "./wire.js";

interface Entry {
  fields: Update;
  announced: boolean;
  ended: boolean;
}

/** Ended calls are remembered, so that a late or repeated update does not start one again. */
const MAX_REMEMBERED = 256;

/** Joins the partial updates of each tool call into one `tool_use` and one `tool_result`. */
export class ToolCalls {
  readonly #entries = new Map<string, Entry>();
  readonly #describe: (call: ToolCall, fields: Update) => ToolCall | undefined;

  /** `describe` gives `undefined` for a call that the engine reports itself. */
  constructor(describe: (call: ToolCall, fields: Update) => ToolCall | undefined) {
    this.#describe = describe;
  }

  update(update: Update): AgentMessage[] {
    const id = asString(update.toolCallId);
    if (id === undefined) return [{ type: "raw", event: update }];
    const entry = this.#merge(id, update);
    const { fields } = entry;
    const ended = fields.status === "completed" || fields.status === "failed";
    // While a call is pending, its input may still be coming in.
    if (entry.ended || !(ended || (fields.status === "in_progress" && !entry.announced))) return [];
    const call = this.#describe(toolCallOf(fields), fields);
    const messages: AgentMessage[] = call && !entry.announced ? [{ type: "tool_use", ...call }] : [];
    entry.announced = true;
    if (!ended) return messages;
    this.#end(entry);
    if (!call) return messages;
    const { toolUseId, toolName } = call;
    const isError = fields.status === "failed";
    return [
      ...messages,
      { type: "tool_result", toolUseId, toolName, content: toolOutputOf(fields), isError },
    ];
  }

  /** The call that a permission request is about. The gate announces it. */
  asked(toolCall: Update): ToolCall | undefined {
    const id = asString(toolCall.toolCallId) ?? randomUUID();
    if (this.#entries.get(id)?.ended) this.#entries.delete(id);
    const before = this.#entries.get(id)?.fields.rawInput;
    const { rawInput } = toolCall;
    // OpenCode 1.19 repeats only a part of the input when it asks.
    const joined = isRecord(before) && isRecord(rawInput) ? { ...before, ...rawInput } : rawInput;
    const entry = this.#merge(id, { ...toolCall, toolCallId: id, rawInput: joined });
    entry.announced = true;
    return this.#describe(toolCallOf(entry.fields), entry.fields);
  }

  /** Gives up on the calls that are still open when a turn ends: the engine reports them as unknown. */
  endTurn(): void {
    for (const [id, entry] of this.#entries) {
      if (this.#entries.size > MAX_REMEMBERED) this.#entries.delete(id);
      else if (!entry.ended) this.#end(entry);
    }
  }

  #end(entry: Entry): void {
    entry.ended = true;
    entry.fields = {};
  }

  #merge(id: string, update: Update): Entry {
    let entry = this.#entries.get(id);
    const starts = update.sessionUpdate === "tool_call";
    // Some agents number their calls anew in each turn.
    if (!entry || (entry.ended && starts)) {
      entry = { fields: {}, announced: false, ended: false };
      this.#entries.set(id, entry);
    }
    if (entry.ended) return entry;
    const given = Object.entries(update).filter(([, value]) => value != null);
    // A title changes as the call goes on; the first is the nearest thing to a name.
    const name = entry.fields.name ?? (starts ? update.title : undefined);
    entry.fields = { ...entry.fields, name, ...Object.fromEntries(given) };
    return entry;
  }
}
