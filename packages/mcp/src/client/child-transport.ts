import { finished } from "node:stream/promises";
import {
  ignore,
  jsonLines,
  messageOf,
  type ProcessTree,
  settlesWithin,
  spawnTree,
} from "@agentyard/core/backend";
import type { JSONRPCMessage, Transport } from "@modelcontextprotocol/client";
import { MAX_MESSAGE_BYTES } from "../http/listen.js";
import type { StdioTarget } from "./options.js";

const STDERR_TAIL = 2000;
const GRACE_MS = 1000;

/** MCP over a child's stdio. The SDK's own transport leaves the child running when the app is killed. */
export class ChildTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Why the server is gone, once it is. */
  ending: string | undefined;
  readonly #target: StdioTarget;
  #tree: ProcessTree | undefined;
  #gone: Promise<void> | undefined;

  constructor(target: StdioTarget) {
    this.#target = target;
  }

  async start(): Promise<void> {
    const { command, args = [], env, cwd } = this.#target;
    const { getDefaultEnvironment } = await import("@modelcontextprotocol/client/stdio");
    const tree = await spawnTree(command, args, { cwd, env: { ...getDefaultEnvironment(), ...env } });
    this.#tree = tree;
    let stderr = "";
    tree.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(-STDERR_TAIL);
    });
    const decoder = jsonLines.decoder(
      (frame) => this.onmessage?.(frame as JSONRPCMessage),
      MAX_MESSAGE_BYTES,
    );
    tree.stdout.on("data", (chunk: Buffer) => {
      try {
        if (!this.ending) decoder.push(chunk);
      } catch {
        this.ending = `It sent a message of more than ${MAX_MESSAGE_BYTES} bytes.`;
        void tree.kill();
      }
    });
    const drained = Promise.allSettled([finished(tree.stdout), finished(tree.stderr)]);
    this.#gone = tree.exited
      .then(async ({ code, signal, error }) => {
        await tree.kill();
        await settlesWithin(drained, GRACE_MS);
        this.ending ??= error
          ? `It could not be started (${messageOf(error)}). Check command and cwd.`
          : `It exited with ${signal ?? `code ${code}`}. ${stderr}`.trim();
        this.onclose?.();
      })
      .catch(ignore);
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.#tree?.stdin.write(jsonLines.encode(message));
  }

  async close(): Promise<void> {
    if (!this.#tree) return;
    this.#tree.stdin.end();
    await settlesWithin(this.#tree.exited, GRACE_MS);
    await this.#tree.kill();
    await this.#gone;
  }
}
