// A whole backend, for the toy CLI in tiny-agent.mjs.
import { fileURLToPath } from "node:url";
import {
  type Backend,
  Cli,
  type CliOptions,
  type CliProcess,
  type EngineLink,
  failureOf,
  type Host,
  JsonRpcPeer,
  jsonLines,
  RpcError,
  retryNotice,
  type ToolCall,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { z } from "zod";

// Only the fields that are read, so that a later CLI may add others.
const Text = z.object({ text: z.string() });
const Retry = z.object({ message: z.string(), status: z.number(), waitMs: z.number() });
const Ran = z.object({ id: z.string(), output: z.string(), failed: z.boolean() });
const Approve = z.object({ id: z.string(), name: z.string(), input: z.record(z.string(), z.unknown()) });
const End = z
  .object({ stop: z.string(), message: z.string(), status: z.number(), code: z.string() })
  .partial();

/** Hooks and policies read `kind`, `command` and `paths`, so these must be right. */
function toolCall({ id, name, input }: z.infer<typeof Approve>): ToolCall {
  const call = { toolUseId: id, toolName: name, toolInput: input };
  if (name === "run") return { ...call, kind: "shell", command: String(input.command) };
  return name === "write"
    ? { ...call, kind: "edit", paths: [String(input.path)] }
    : { ...call, kind: "other" };
}

function outcome({ stop, message = "The agent failed.", status, code }: z.infer<typeof End>): TurnOutcome {
  if (stop === "done") return { status: "completed" };
  if (stop === "cancelled") return { status: "interrupted" };
  return { status: "failed", error: failureOf(message, { status, code }) };
}

function report(turn: TurnRequest, method: string, params: unknown): void {
  if (method === "text") turn.emit({ type: "text", content: Text.parse(params).text });
  else if (method === "ran") {
    const { id, output, failed } = Ran.parse(params);
    turn.emit({ type: "tool_result", toolUseId: id, content: output, isError: failed });
  } else if (method === "retry") {
    const { message, status, waitMs } = Retry.parse(params);
    turn.emit(retryNotice(message, { status, retryAfterMs: waitMs }));
  } else turn.emit({ type: "raw", event: { method, params } });
}

async function connect(agent: CliProcess, cwd: string): Promise<Host> {
  let engine: EngineLink | undefined;
  let turn: TurnRequest | undefined;
  const peer = new JsonRpcPeer(agent, jsonLines, {
    onNotification: (method, params) => turn && report(turn, method, params),
    async onRequest(method, params) {
      if (method !== "approve" || !engine) throw RpcError.methodNotFound(method);
      const verdict = await engine.gate(toolCall(Approve.parse(params)));
      return verdict.decision === "allow" ? { allow: true } : { allow: false, reason: verdict.reason };
    },
  });
  await peer.request("start", { cwd });
  return {
    pid: agent.pid,
    exited: agent.exited,
    close: () => agent.stop(),
    async open(_config, link) {
      engine = link;
      return {
        nativeId: undefined,
        async send(request) {
          turn = request;
          const params = { text: request.prompt, model: request.model };
          return outcome(End.parse(await peer.request("prompt", params, { timeoutMs: Infinity })));
        },
        interrupt: async () => peer.notify("cancel"),
        close: () => agent.stop(),
      };
    },
  };
}

export function tiny(options: CliOptions = {}): Backend {
  const cliPath = fileURLToPath(new URL("tiny-agent.mjs", import.meta.url));
  const spec = { name: "Tiny Agent", command: "tiny-agent", install: "git restore tiny-agent.mjs" };
  const cli = new Cli(spec, { cliPath, ...options });
  return {
    id: options.id ?? "tiny",
    warm: options.warm,
    // Core adds resume, fork, rewind, compaction, the system prompt, structured output and more.
    capabilities: { interrupt: true, permissions: true, denyReason: true, setModel: true },
    sessionsPerHost: 1,
    hostKey: ({ cwd }) => cwd,
    probe: () => cli.probe(),
    startHost: (context) => cli.start({ args: [] }, context, (agent) => connect(agent, context.config.cwd)),
  };
}
