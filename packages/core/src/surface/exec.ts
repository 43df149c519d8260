import { unsupported } from "../capabilities.js";
import type { BackendCommand } from "../contract/services.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { ToolCall } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { abortable, ignore, keepAlive, onAbort } from "../util/async.js";
import { asString } from "../util/json.js";
import { useService } from "./session-services.js";

export async function execCommand(session: SessionCore, command: string): Promise<BackendCommand> {
  session.assertOpen();
  const { slot, signal } = session;
  if (!slot.supports("exec")) throw unsupported(slot.id, "exec", slot.capabilities.exec.notes);
  if (typeof command !== "string" || command.trim() === "") {
    throw new AgentyardError("invalid_options", "exec() needs a command line, as a string.");
  }
  const call: ToolCall = {
    toolUseId: `exec_${crypto.randomUUID()}`,
    toolName: "exec",
    toolInput: { command },
    kind: "shell",
    command,
  };
  const ruling = await keepAlive(session.gate.decide(call, { signal }));
  if (ruling.decision === "result") {
    return { result: Promise.resolve({ exitCode: 0, output: ruling.content }), stop: async () => {} };
  }
  const allowed =
    ruling.decision === "allow" ? asString((ruling.toolInput ?? call.toolInput).command) : undefined;
  if (allowed === undefined) {
    const reason = ruling.decision === "deny" ? ruling.reason : "its edited input has no `command`.";
    throw new AgentyardError("denied", `The command was not run: ${reason}`);
  }
  const running = await useService(session, "exec", (exec) => exec(allowed));
  const stopListening = onAbort(signal, () => void running.stop().catch(ignore));
  const result = keepAlive(abortable(running.result, signal)).finally(stopListening);
  result.catch(ignore);
  return { result, write: running.write?.bind(running), stop: () => keepAlive(running.stop()) };
}
