import { randomUUID } from "node:crypto";
import {
  asArray,
  asNumber,
  asRecord,
  type BackendCommand,
  ignore,
  type JsonRpcPeer,
} from "@agentyard/core/backend";
import type { Thread } from "../thread.js";
import { call, text } from "../wire.js";

/** For each of stdout and stderr. */
const MAX_OUTPUT_BYTES = 4 * 1024 * 1024;

/** The app's own commands, which Codex runs in the conversation's sandbox. */
export class Commands {
  readonly #rpc: JsonRpcPeer;
  readonly #thread: Thread;
  readonly #cwd: string;
  readonly #running = new Set<BackendCommand>();

  constructor(rpc: JsonRpcPeer, thread: Thread, cwd: string) {
    this.#rpc = rpc;
    this.#thread = thread;
    this.#cwd = cwd;
  }

  async start(line: string): Promise<BackendCommand> {
    const processId = randomUUID();
    const { sandboxPolicy, permissions: permissionProfile } = this.#thread.confinement;
    const params = {
      processId,
      command: process.platform === "win32" ? ["powershell.exe", "-Command", line] : ["/bin/sh", "-c", line],
      cwd: this.#cwd,
      streamStdin: true,
      disableTimeout: true,
      outputBytesCap: MAX_OUTPUT_BYTES,
      sandboxPolicy: this.#withFolder(sandboxPolicy),
      permissionProfile,
    };
    const reply = this.#rpc.request("command/exec", params, { timeoutMs: Number.POSITIVE_INFINITY });
    const result = reply.then(asRecord).then(({ exitCode, stdout, stderr }) => ({
      exitCode: asNumber(exitCode),
      output: text(stdout) + text(stderr),
    }));
    const command: BackendCommand = {
      result,
      write: async (data, options) => {
        const deltaBase64 = Buffer.from(data).toString("base64");
        await call(this.#rpc, "command/exec/write", {
          processId,
          deltaBase64,
          closeStdin: options?.close === true,
        });
      },
      stop: async () => {
        // It fails only when the command has already ended.
        await call(this.#rpc, "command/exec/terminate", { processId }).catch(ignore);
        await ended;
      },
    };
    this.#running.add(command);
    const ended: Promise<unknown> = result.catch(ignore).then(() => this.#running.delete(command));
    return command;
  }

  /** Here the workspace is the server's folder, not the command's. */
  #withFolder(policy: unknown): unknown {
    const { type, writableRoots } = asRecord(policy);
    if (type !== "workspaceWrite") return policy;
    return { ...asRecord(policy), writableRoots: [this.#cwd, ...asArray(writableRoots)] };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#running].map((command) => command.stop()));
  }
}
