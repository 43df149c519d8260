import {
  type AgentMessage,
  AgentyardError,
  asArray,
  asRecord,
  asString,
  ignore,
  type JsonRpcPeer,
} from "@agentyard/core/backend";
import { itemCall } from "./translate-item.js";
import { call, list, text, turnIdOf, type Wire } from "./wire.js";

interface Command {
  threadId: string;
  command: string | undefined;
  /** It has outlasted its turn, and been announced as a task. */
  background: boolean;
}

interface Subagent {
  parentToolUseId: string;
  turnId?: string;
}

/** The commands and subagents that run for a conversation. Codex leaves both running when a turn ends. */
export class Tasks {
  readonly #rpc: JsonRpcPeer;
  readonly #emit: (message: AgentMessage) => void;
  readonly #adopt: (threadId: string) => void;
  readonly #commands = new Map<string, Command>();
  readonly #subagents = new Map<string, Subagent>();

  constructor(rpc: JsonRpcPeer, emit: (message: AgentMessage) => void, adopt: (threadId: string) => void) {
    this.#rpc = rpc;
    this.#emit = emit;
    this.#adopt = adopt;
  }

  /** The call that started a subagent or, until that is known, the subagent's own id. */
  parentOf(threadId: string): string {
    return this.#subagent(threadId).parentToolUseId;
  }

  /** Reads an item of any thread. Gives false when it was the end of a task, which is then dealt with. */
  noteItem(threadId: string, item: Wire, ended: boolean): boolean {
    const id = text(item.id);
    if (item.tool === "spawnAgent" || (item.type === "subAgentActivity" && item.kind === "started")) {
      for (const child of [...asArray(item.receiverThreadIds), item.agentThreadId]
        .map(text)
        .filter(Boolean)) {
        this.#subagent(child).parentToolUseId = id;
      }
    }
    if (item.type !== "commandExecution") return true;
    if (!ended) {
      const command = itemCall(item)?.command;
      this.#commands.set(id, { threadId, command, background: false });
      return true;
    }
    const background = this.#commands.get(id)?.background;
    this.#commands.delete(id);
    if (background) this.#announce("task_ended", id, asString(item.aggregatedOutput), text(item.status));
    return !background;
  }

  noteSubagent(threadId: string, method: string, params: Wire): void {
    const subagent = this.#subagent(threadId);
    if (method === "turn/started") {
      subagent.turnId = turnIdOf(params);
      this.#announce("task_started", threadId, "Subagent");
    } else if (method === "turn/completed") {
      subagent.turnId = undefined;
      const { items, status } = asRecord(params.turn);
      this.#announce("task_ended", threadId, asString(asRecord(asArray(items).at(-1)).text), text(status));
    } else if (method === "thread/closed") {
      this.#subagents.delete(threadId);
    }
  }

  /** Turns the commands that a finished turn left running into tasks. */
  detach(threadId: string): void {
    for (const [toolUseId, command] of this.#commands) {
      if (command.background || command.threadId !== threadId) continue;
      command.background = true;
      this.#emit({
        type: "tool_result",
        toolUseId,
        content: "Still running in the background.",
        isError: false,
      });
      this.#announce("task_started", toolUseId, command.command);
    }
  }

  async stop(taskId: string): Promise<void> {
    const command = this.#commands.get(taskId);
    if (command) return this.#terminate(command.threadId, (itemId) => itemId === taskId);
    if (this.#subagents.get(taskId)?.turnId) return this.#stopSubagent(taskId);
    throw new AgentyardError(
      "task_not_found",
      `No task "${taskId}" is running. Use the taskId of a "task_started" message that has no "task_ended" yet.`,
    );
  }

  /** Stops all but the commands that earlier turns left in the background. */
  async stopForeground(threadId: string): Promise<void> {
    const working = [...this.#subagents].filter(([, { turnId }]) => turnId);
    await Promise.allSettled([
      this.#terminate(threadId, (itemId) => !this.#commands.get(itemId)?.background),
      ...working.map(([id]) => this.#stopSubagent(id)),
    ]);
  }

  /** Codex keeps a subagent's thread loaded after its parent has gone. */
  async close(): Promise<void> {
    await Promise.allSettled(
      [...this.#subagents].map(async ([threadId, { turnId }]) => {
        if (turnId) await this.#stopSubagent(threadId).catch(ignore);
        await call(this.#rpc, "thread/unsubscribe", { threadId });
      }),
    );
    this.#subagents.clear();
  }

  async #stopSubagent(threadId: string): Promise<void> {
    await call(this.#rpc, "turn/interrupt", { threadId, turnId: this.#subagents.get(threadId)?.turnId });
    await this.#terminate(threadId, () => true);
  }

  /** Asks Codex what runs, since an approved command's item has no process id. */
  async #terminate(threadId: string, chosen: (itemId: string) => boolean): Promise<void> {
    const running = await list(this.#rpc, "thread/backgroundTerminals/list", { threadId });
    await Promise.all(
      running
        .filter(({ itemId }) => chosen(text(itemId)))
        .map(({ processId }) =>
          call(this.#rpc, "thread/backgroundTerminals/terminate", { threadId, processId }),
        ),
    );
  }

  #subagent(threadId: string): Subagent {
    const known = this.#subagents.get(threadId);
    if (known) return known;
    const subagent = { parentToolUseId: threadId };
    this.#subagents.set(threadId, subagent);
    this.#adopt(threadId);
    return subagent;
  }

  #announce(subtype: string, taskId: string, content = "", status?: string): void {
    this.#emit({ type: "system", subtype, content, data: { taskId, ...(status && { status }) } });
  }
}
