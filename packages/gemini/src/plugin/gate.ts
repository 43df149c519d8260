import { randomUUID } from "node:crypto";
import { ASK } from "../wire.js";
import type { Channel } from "./channel.js";
import type { Conversation, Conversations } from "./conversations.js";
import {
  type Gemini,
  type Invocation,
  type Json,
  outputIn,
  type Tool,
  type ToolResult,
  wrap,
} from "./gemini.js";

interface Verdict {
  outcome: { optionId?: string };
  _meta?: { reason?: string; toolInput?: Json };
}

interface Call {
  id: string;
  tool: Tool;
  input: Json;
  invocation: Invocation;
  rebuild(input: Json): Invocation;
  conversation: Conversation;
  signal: AbortSignal;
  parentId: string | undefined;
}

const OPTIONS = [
  { optionId: "allow", name: "Allow", kind: "allow_once" },
  { optionId: "deny", name: "Deny", kind: "reject_once" },
];

/** An error that the model reads as the tool's result. */
class Denial extends Error {}

/** The name of a tool. Gemini shortens the long ones of MCP tools. */
function nameOf({ name, serverName, serverToolName }: Tool): string {
  return serverName && serverToolName ? `mcp_${serverName}_${serverToolName}` : name;
}

/**
 * Asks the app about each call at the moment it would run. Gemini's own approvals cannot do that: allow
 * rules skip them, they lack the input, and a subagent's never reach the client.
 */
export class Gate {
  /** The ids of the main agent's calls, by their input object. */
  readonly callIds = new WeakMap<object, string>();
  readonly #gemini: Gemini;
  readonly #channel: Channel;
  readonly #conversations: Conversations;

  constructor(gemini: Gemini, channel: Channel, conversations: Conversations) {
    this.#gemini = gemini;
    this.#channel = channel;
    this.#conversations = conversations;
    const guard = this.#guard.bind(this);
    wrap(
      gemini.ToolRegistry.prototype,
      "registerTool",
      (register) =>
        function (this: unknown, tool) {
          const { build } = Object.getPrototypeOf(tool) as Tool;
          // `complete_task` is how a subagent answers, not something that it does.
          if (tool.name !== "complete_task") {
            tool.build = function (input) {
              return guard(this, input, (given) => build.call(this, given));
            };
          }
          register.call(this, tool);
        },
    );
  }

  #guard(tool: Tool, input: Json, rebuild: Call["rebuild"]): Invocation {
    const standIn = rebuild(input);
    standIn.shouldConfirmExecute = async () => false;
    standIn.execute = async (options) => {
      const conversation = this.#conversations.of(tool.messageBus.policyEngine);
      if (!conversation)
        throw new Error(`Tool "${tool.name}" belongs to no session, so nobody can approve it.`);
      const mainId = this.callIds.get(input);
      const id = mainId ?? `${tool.name}__${randomUUID()}`;
      const parentId = mainId ? undefined : (conversation.runningCall ?? id);
      const signal = options.abortSignal;
      const call = { id, tool, input, invocation: rebuild(input), rebuild, conversation, signal, parentId };
      if (mainId) conversation.runningCall = mainId;
      try {
        return this.#finish(call, await (await this.#approve(call)).execute(options));
      } catch (error) {
        const message = error instanceof Error ? error.message : String(error);
        const type = error instanceof Denial ? "policy_violation" : "execution_failed";
        return this.#finish(call, { llmContent: message, returnDisplay: message, error: { message, type } });
      } finally {
        if (mainId) conversation.runningCall = undefined;
      }
    };
    return standIn;
  }

  /** Gives the invocation to run, or throws. */
  async #approve(call: Call): Promise<Invocation> {
    const { tool, conversation, signal } = call;
    const toolCall = {
      toolCallId: call.id,
      name: nameOf(tool),
      rawInput: call.input,
      locations: call.invocation.toolLocations(),
      _meta: { parentToolUseId: call.parentId },
    };
    this.#channel.update(conversation.id, { sessionUpdate: "tool_call_update", ...toolCall });
    // A subagent's scheduler has already applied the user's rules, with the subagent's name.
    if (!call.parentId) await this.#checkUsersRules(tool, call.input);
    if (tool.name === "ask_user") return this.#ask(call);
    const params = { sessionId: conversation.id, toolCall, options: OPTIONS };
    const verdict = await this.#channel.request<Verdict>("session/request_permission", params, signal);
    if (verdict?.outcome.optionId !== "allow" || signal.aborted) {
      throw new Denial(verdict?._meta?.reason ?? "The call was cancelled before it ran.");
    }
    const edited = verdict._meta?.toolInput;
    if (edited) await this.#checkUsersRules(tool, edited);
    call.input = edited ?? call.input;
    return this.#confirm(edited ? call.rebuild(edited) : call.invocation, signal);
  }

  async #checkUsersRules(tool: Tool, args: Json): Promise<void> {
    const { policyEngine } = tool.messageBus;
    const { decision, rule } = await policyEngine.check(
      { name: tool.name, args },
      tool.serverName,
      tool.toolAnnotations,
    );
    if (decision !== "deny") return;
    throw new Denial(
      `Tool "${tool.name}" is denied by Gemini CLI's policy. ${rule?.denyMessage ?? ""}`.trim(),
    );
  }

  /** Some tools act on their own confirmation, such as a command with a substitution in it. */
  async #confirm(invocation: Invocation, signal: AbortSignal, payload?: Json): Promise<Invocation> {
    const confirmation = await invocation.shouldConfirmExecute(signal);
    if (confirmation) await confirmation.onConfirm("proceed_once", payload);
    return invocation;
  }

  async #ask({ conversation, input, invocation, signal }: Call): Promise<Invocation> {
    const params = { sessionId: conversation.id, questions: input.questions };
    const reply = await this.#channel.request<{ answers?: string[][]; declined?: string }>(
      ASK,
      params,
      signal,
    );
    if (!reply?.answers) throw new Denial(reply?.declined ?? "The question was cancelled.");
    return this.#confirm(invocation, signal, {
      answers: { ...reply.answers.map((labels) => labels.join(", ")) },
    });
  }

  /** Reports what Gemini's own update leaves out: the output, the todo list, a background command. */
  #finish({ id, tool, input, conversation, parentId, signal }: Call, result: ToolResult): ToolResult {
    const { error, data, returnDisplay, llmContent } = result;
    const isShell = tool.name === "run_shell_command";
    const text =
      error?.message ?? outputIn(isShell && typeof returnDisplay === "string" ? returnDisplay : llmContent);
    const failed = error !== undefined || data?.isError === true || signal.aborted;
    this.#channel.update(conversation.id, {
      sessionUpdate: "tool_call_update",
      toolCallId: id,
      status: failed ? "failed" : "completed",
      content: [{ type: "content", content: { type: "text", text } }],
    });
    if (tool.name === "write_todos" && !failed && !parentId) {
      const entries = (input.todos as Json[]).map(({ description, status }) => ({
        content: description,
        status,
      }));
      this.#channel.update(conversation.id, { sessionUpdate: "plan", entries });
    }
    if (isShell && data?.pid !== undefined) this.#follow(conversation, data.pid, String(input.command), id);
    return result;
  }

  #follow(conversation: Conversation, pid: number, command: string, toolUseId: string): void {
    const task = { content: command, data: { taskId: String(pid), toolUseId } };
    conversation.tasks.add(pid);
    this.#conversations.report(conversation, { subtype: "task_started", ...task });
    this.#gemini.ShellExecutionService.onExit(pid, () => {
      conversation.tasks.delete(pid);
      this.#conversations.report(conversation, { subtype: "task_ended", ...task });
    });
  }
}
