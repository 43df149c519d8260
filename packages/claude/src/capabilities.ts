import type { CapabilityClaims } from "@agentyard/core/backend";

export const capabilities: CapabilityClaims = {
  streaming: true,
  thinking: true,
  usage: true,
  todos: true,
  interrupt: true,
  systemPrompt: true,
  permissions: {
    notes:
      "The user's deny rules hold as well; their allow rules, ask rules and defaultMode give way to the gate. " +
      "Hooks in the CLI's own settings run outside it.",
  },
  editToolInput: true,
  denyReason: true,
  questions: true,
  subagents: true,
  tools: true,
  mcpServers: true,
  mcpStatus: true,
  steer: true,
  setModel: true,
  effort: {
    fidelity: "equivalent",
    notes: "Older models get a thinking budget, newer ones an effort level.",
  },
  agent: true,
  stopTask: true,
  images: true,
  pdfs: true,
  resume: true,
  fork: true,
  rewind: true,
  compact: true,
  nativeConfig: true,
  persistConfig: { fidelity: "equivalent", notes: "Reads and writes the user's settings.json." },
  models: true,
  account: true,
  login: {
    support: "partial",
    notes:
      "OAuth only; give an API key through env. Tested up to the authorization URL, not with an account.",
  },
  quota: {
    support: "partial",
    notes:
      "Subscriptions only: empty with an API key. Tested against the published schema, not with an account.",
  },
  catalog: true,
  catalogToggle: {
    support: "partial",
    notes:
      "Tools, skills, agents and MCP servers. The model may still see a disabled one, but cannot use it.",
  },
  history: { fidelity: "equivalent", notes: "Read from the CLI's transcript files." },
  collaborationModes: { notes: "`default` and `plan`. They instruct the agent; `permissionMode` enforces." },
  raw: true,
};
