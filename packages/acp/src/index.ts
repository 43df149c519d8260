import { basename } from "node:path";
import { type Backend, Cli, parseOptions } from "@agentyard/core/backend";
import { capabilities } from "./capabilities.js";
import { startAcpHost } from "./host.js";
import { type AcpOptions, acpOptionsSchema } from "./options.js";

export type { AcpDialect, AcpExtension, AcpSession, AcpSessionExtras } from "./dialect.js";
export { startAcpHost } from "./host.js";
export type { AcpOptions } from "./options.js";

/** A backend for any agent that speaks the Agent Client Protocol on stdio. */
export function acp(options: AcpOptions): Backend {
  const parsed = parseOptions(acpOptionsSchema, options ?? {}, "acp()");
  const { id = "acp", cliPath, warm, sessionsPerHost = 64 } = parsed;
  const name = `The ACP agent "${basename(cliPath)}"`;
  const cli = new Cli({ name, command: cliPath, install: "see the agent's own instructions" }, parsed);
  return {
    id,
    capabilities,
    warm,
    sessionsPerHost,
    // OpenCode 1.19 shows one session's MCP servers to every session in the folder; other agents may too.
    exclusive: ({ tools, mcpServers }) => tools.length > 0 || Object.keys(mcpServers).length > 0,
    probe: () => cli.probe(),
    startHost: (context) => startAcpHost(cli, { args: [], cwd: context.config.cwd }, context),
  };
}
