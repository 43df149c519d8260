import {
  type AgentMessage,
  asRecord,
  type ConversationConfig,
  defined,
  type EngineLink,
  type ToolCall,
  type ToolOutput,
  type ToolSpec,
  type Verdict,
} from "@agentyard/core/backend";
import { text, type Wire } from "../wire.js";
import { BRIDGE_NAME, type BridgeClient } from "./bridge.js";
import { COMPACT_HOOK, hookOutput, TOOL_HOOK } from "./hooks.js";
import { hookedCall, shellCall } from "./tool-call.js";

export interface GateLink {
  emit(message: AgentMessage): void;
  /** The call that started a subagent's thread; nothing for the conversation's own. */
  parentOf(threadId: string): string | undefined;
  /** Codex ends the turn when it may not compact, and calls that an interrupt. */
  refusedCompaction(reason: string | undefined): void;
}

interface OpenCall {
  call: ToolCall;
  threadId: string;
  /** Codex has reported it as an item, and so will report its end. */
  reported: boolean;
}

const ALLOW: Verdict = { decision: "allow" };
const REVIEW_ONLY: Verdict = {
  decision: "deny",
  reason: "A review only reads. Use git, cat, rg or sed -n, with no redirect, glob or substitution.",
};
const NOT_RUN = "Codex refused this call or could not run it, and told the model why.";

/** Puts every tool call of one conversation, and of its subagents, to the engine. */
export class Gate implements BridgeClient {
  readonly tools: ToolSpec[];
  /** Codex's reviewer has the agent's own tools and sandbox, so only this keeps it from changing files. */
  reviewing = false;
  readonly #cwd: string;
  readonly #engine: EngineLink;
  readonly #link: GateLink;
  readonly #ownTools: Set<string>;
  readonly #open = new Map<string, OpenCall>();

  constructor(config: ConversationConfig, engine: EngineLink, link: GateLink) {
    this.tools = config.tools;
    this.#cwd = config.cwd;
    this.#engine = engine;
    this.#link = link;
    const names = config.tools.flatMap(({ name }) => [name, name.replace(/\W/g, "_")]);
    this.#ownTools = new Set(names.map((name) => `mcp__${BRIDGE_NAME}__${name}`));
  }

  async call(name: string, input: unknown, threadId: string): Promise<ToolOutput> {
    if (name !== TOOL_HOOK && name !== COMPACT_HOOK) return this.#engine.callTool(name, input);
    const output =
      name === TOOL_HOOK
        ? hookOutput(await this.#decide(asRecord(input), threadId))
        : await this.#compact(threadId);
    return { content: JSON.stringify(output), isError: false };
  }

  /** Notes that Codex reports on a call. Gives whether the gate has already announced it. */
  track(id: string, ended: boolean): boolean {
    const open = this.#open.get(id);
    if (open && ended) this.#open.delete(id);
    else if (open) open.reported = true;
    return open !== undefined;
  }

  /**
   * Ends the calls that Codex never reported on: bookkeeping, and those that failed before they began.
   * A script's calls can outlast a step of the model, so they wait for the turn's end.
   */
  settle(threadId: string, after: "step" | "turn" | "interrupt"): void {
    for (const [toolUseId, open] of this.#open) {
      if (open.threadId !== threadId) continue;
      if (after === "step" && (open.reported || toolUseId.startsWith("exec-"))) continue;
      this.#open.delete(toolUseId);
      if (open.reported || after === "interrupt") continue;
      const isError = open.call.kind !== "other" || open.call.toolName.startsWith("mcp__");
      this.#link.emit({ type: "tool_result", toolUseId, content: isError ? NOT_RUN : "", isError });
    }
  }

  /** Codex asks by itself about a command that it finds dangerous, or that a rule of the user's names. */
  async approveCommand(params: Wire): Promise<boolean> {
    const hooked = this.#open.get(text(params.itemId))?.call;
    const plain = (params.kind ?? "command") === "command" && params.networkApprovalContext == null;
    if (hooked && !hooked.readOnly && plain) return true;
    // The user's rule wants a person, though the gate may have let it pass as a read.
    const call = shellCall(text(params.approvalId ?? params.itemId), hooked?.command ?? text(params.command));
    const { reason, networkApprovalContext: network } = params;
    const toolInput = defined({
      ...call.toolInput,
      reason: reason ?? "Codex asks",
      network: network ?? undefined,
    });
    return this.approve({ ...call, toolInput, readOnly: false }, text(params.threadId));
  }

  async approvePatch(params: Wire): Promise<boolean> {
    const toolUseId = text(params.itemId);
    if (this.#open.has(toolUseId)) return true;
    return this.approve(
      { toolUseId, toolName: "apply_patch", toolInput: {}, kind: "other" },
      text(params.threadId),
    );
  }

  /** Whether a call of one of the server's tools has passed the gate and is under way. */
  awaitsMcp(threadId: string): boolean {
    const pending = (open: OpenCall): boolean =>
      open.threadId === threadId && open.call.toolName.startsWith("mcp__");
    return [...this.#open.values()].some(pending);
  }

  /** An approval cannot carry an edit, so an edited call is declined. */
  async approve(call: ToolCall, threadId: string): Promise<boolean> {
    const verdict = await this.#ask(call, threadId);
    return verdict.decision === "allow" && !verdict.toolInput;
  }

  #ask(call: ToolCall, threadId: string): Promise<Verdict> {
    return this.#engine.gate(defined({ ...call, parentToolUseId: this.#link.parentOf(threadId) }));
  }

  async #decide(input: Wire, threadId: string): Promise<Verdict> {
    const name = text(input.tool_name);
    const toolUseId = text(input.tool_use_id);
    const call = hookedCall(toolUseId, name, asRecord(input.tool_input), this.#cwd);
    if (this.reviewing && !call.readOnly && call.kind !== "read") return REVIEW_ONLY;
    if (this.#ownTools.has(name)) return ALLOW;
    let verdict = await this.#ask(call, threadId);
    const edit = verdict.decision === "allow" ? verdict.toolInput : undefined;
    if (edit && (call.kind === "shell" || call.kind === "edit")) {
      // Codex would drop any other field, and run the call as it was.
      if (typeof edit.command !== "string" || Object.keys(edit).length > 1) {
        verdict = { decision: "deny", reason: `An edit of ${name} must be { command } and nothing else.` };
        this.#link.emit({ type: "tool_result", toolUseId, content: verdict.reason, isError: true });
      }
    }
    if (verdict.decision === "allow") this.#open.set(toolUseId, { call, threadId, reported: false });
    return verdict;
  }

  async #compact(threadId: string): Promise<Wire> {
    if (this.#link.parentOf(threadId) !== undefined) return {};
    const { allow, reason } = await this.#engine.beforeCompact();
    if (allow) return {};
    this.#link.refusedCompaction(reason);
    return { continue: false, stopReason: reason };
  }
}
