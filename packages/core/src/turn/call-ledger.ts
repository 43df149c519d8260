import { isDeepStrictEqual } from "node:util";
import type { AgentMessage } from "../contract/handler.js";
import { unknownOutcome } from "../conversation/history.js";
import type { Ruling } from "../gate/decisions.js";
import type { Message, ToolCall } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { type Span, startSpan } from "../telemetry.js";

type ReportedResult = Extract<AgentMessage, { type: "tool_result" }>;

/** How many ended calls are remembered, to recognise a backend's repeats. */
const REMEMBERED = 256;

interface Entry {
  call: ToolCall;
  span: Span;
  /** `refused`: the engine has given the result, and the backend's own is still to come. */
  state: "open" | "deciding" | "refused" | "finished";
  ruled?: { input: unknown; ruling: Promise<Ruling> };
}

/** Gives each tool call exactly one `tool_use`, one ruling and one `tool_result`, in whatever order they come. */
export class CallLedger {
  readonly #session: SessionCore;
  readonly #emit: (message: Message) => void;
  readonly #open = new Map<string, Entry>();
  readonly #ended = new Map<string, Entry>();
  #closed = false;

  constructor(session: SessionCore, emit: (message: Message) => void) {
    this.#session = session;
    this.#emit = emit;
  }

  get busy(): boolean {
    return this.#open.size > 0;
  }

  begin(call: ToolCall): void {
    const ended = this.#ended.get(call.toolUseId);
    const repeat =
      ended && (ended.state === "refused" || isDeepStrictEqual(ended.call.toolInput, call.toolInput));
    if (!repeat && !this.#open.has(call.toolUseId)) this.#add(call);
  }

  rule(call: ToolCall, decide: () => Promise<Ruling>): Promise<Ruling> {
    const ended = this.#ended.get(call.toolUseId);
    const known = this.#open.get(call.toolUseId) ?? (ended?.state === "refused" ? ended : undefined);
    if (known?.ruled && isDeepStrictEqual(known.ruled.input, call.toolInput)) return known.ruled.ruling;
    const entry = this.#open.get(call.toolUseId) ?? this.#add(call);
    entry.state = "deciding";
    const ruling = decide().then((decided) => {
      if (entry.state !== "deciding") return decided;
      entry.state = "open";
      if (decided.decision === "allow") {
        if (decided.toolInput) entry.call = { ...entry.call, toolInput: decided.toolInput };
      } else {
        const isError = decided.decision === "deny";
        this.#end(entry, "refused", { content: isError ? decided.reason : decided.content, isError });
      }
      return decided;
    });
    entry.ruled = { input: structuredClone(call.toolInput), ruling };
    return ruling;
  }

  finish(result: ReportedResult): void {
    const { toolUseId, toolName = "unknown", content, isError } = result;
    const ended = this.#ended.get(toolUseId);
    if (ended) {
      ended.state = "finished";
      return;
    }
    const entry =
      this.#open.get(toolUseId) ?? this.#add({ toolUseId, toolName, toolInput: {}, kind: "other" });
    this.#end(entry, "finished", entry.state === "deciding" ? { content, isError } : result);
    const event = { ...entry.call, content, isError };
    const { hooks } = this.#session;
    hooks.observe(isError ? "postToolUseFailure" : "postToolUse", event, entry.call);
    if (entry.call.kind === "agent") hooks.observe("subagentStop", event, entry.call);
  }

  /** Ends every call that is still open. */
  close(): void {
    for (const entry of this.#open.values()) {
      const notRun = {
        content: "The turn ended before this call was approved, so it did not run.",
        isError: true,
      };
      this.#end(entry, "finished", entry.state === "deciding" ? notRun : unknownOutcome(entry.call));
    }
    this.#closed = true;
  }

  #add(given: ToolCall): Entry {
    const { type: _type, ...call } = given as ToolCall & { type?: string };
    const { toolUseId, toolName, kind } = call;
    const { id: sessionId, slot, turn } = this.#session;
    const span = startSpan("tool", {
      sessionId,
      turnId: turn?.id,
      backend: slot.id,
      toolUseId,
      toolName,
      kind,
    });
    const entry: Entry = { call, span, state: "open" };
    this.#ended.delete(toolUseId);
    this.#open.set(toolUseId, entry);
    if (!this.#closed) this.#emit({ type: "tool_use", ...call });
    return entry;
  }

  #end(
    entry: Entry,
    state: Entry["state"],
    result: Pick<ReportedResult, "content" | "isError" | "outcomeUnknown">,
  ): void {
    const { toolUseId, toolName } = entry.call;
    entry.state = state;
    this.#open.delete(toolUseId);
    this.#ended.set(toolUseId, entry);
    if (this.#ended.size > REMEMBERED) this.#ended.delete(this.#ended.keys().next().value ?? "");
    entry.span.stop({ isError: result.isError });
    if (!this.#closed) this.#emit({ ...result, type: "tool_result", toolUseId, toolName });
  }
}
