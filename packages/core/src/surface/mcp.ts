import { unsupported } from "../capabilities.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { Session } from "../session/session.js";
import type { SessionCore } from "../session/session-core.js";
import { suggest } from "../util/parse-options.js";
import { useService } from "./session-services.js";

/** Toggling and reconnecting reopen the conversation, which connects its servers anew on every backend. */
export function createMcpControls(session: SessionCore): Session["mcp"] {
  const { disabledServers } = session.settings;
  const reopen = (name: string, change: () => void): Promise<void> =>
    session.enqueue(async () => {
      if (!session.slot.supports("mcpServers")) throw unsupported(session.slot.id, "mcpServers");
      const names = Object.keys(session.options.mcpServers ?? {});
      if (!names.includes(name)) {
        throw new AgentyardError(
          "invalid_options",
          `"${name}" is not in this session's mcpServers. ${suggest(String(name), names)}`,
        );
      }
      change();
      await session.connection.close();
      await session.connection.ensure(session.signal);
    });
  return {
    async status() {
      const reported = await useService(session, "mcpStatus", (status) => status());
      return [
        ...session.redact(reported.filter(({ name }) => !disabledServers.has(name))),
        ...[...disabledServers].map((name) => ({ name, status: "disabled" as const })),
      ];
    },
    reconnect: (name) => reopen(name, () => disabledServers.delete(name)),
    toggle: (name, enabled) =>
      reopen(name, () => (enabled ? disabledServers.delete(name) : disabledServers.add(name))),
  };
}
