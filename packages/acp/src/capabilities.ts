import type { CapabilityClaims } from "@agentyard/core/backend";

function partial(notes: string): { support: "partial"; notes: string } {
  return { support: "partial", notes };
}

/** What the protocol allows. A call for something that the agent lacks rejects with `unsupported`. */
export const capabilities: CapabilityClaims = {
  streaming: true,
  thinking: true,
  interrupt: true,
  raw: true,
  usage: partial("As the agent reports it. Some count only a turn's last model call."),
  todos: partial("If the agent reports a plan."),
  permissions: partial("Only the calls that the agent asks about. Set it up to ask about all."),
  tools: partial("If the agent takes MCP servers over HTTP."),
  mcpServers: partial("A server with a `url` needs an agent that takes MCP servers over HTTP."),
  setModel: partial("If the agent offers a choice of models."),
  models: partial("If the agent offers a choice of models."),
  effort: { ...partial("If the agent offers thought levels."), fidelity: "equivalent" },
  images: partial("If the agent takes images."),
  resume: partial("If the agent can load or resume a session."),
  history: partial("If the agent can list and load sessions."),
  catalog: partial("Slash commands only, once the agent has announced them."),
  collaborationModes: partial("The agent's session modes. In some of them it may stop asking."),
};
