import type { CapabilityClaims } from "@agentyard/core/backend";

const NEEDS_GITHUB =
  "Needs a GitHub login. Tested against a stand-in for GitHub's API, not the live service.";

export const capabilities: CapabilityClaims = {
  streaming: true,
  thinking: true,
  usage: { notes: "Includes subagents. No cost: Copilot bills in requests and credits." },
  todos: {
    fidelity: "equivalent",
    notes: "Read from the session's `todos` table. `blocked` shows as `pending`.",
  },
  interrupt: true,
  systemPrompt: true,
  permissions: {
    notes:
      "A request to leave the sandbox, or from a hook of the user's, is a call named `permission_<kind>`.",
  },
  editToolInput: true,
  denyReason: true,
  questions: { notes: "One question at a time, with one answer." },
  subagents: true,
  tools: { notes: "The model sees a tool that is named like a built-in one as `app_<name>`." },
  mcpServers: true,
  mcpStatus: true,
  steer: true,
  setModel: true,
  effort: { notes: "A budget in tokens becomes a level. A model may refuse a level that it lacks." },
  agent: true,
  stopTask: true,
  images: true,
  resume: true,
  fork: true,
  rewind: true,
  compact: { notes: "`preCompact` can cancel Copilot's own background compaction only while it still runs." },
  nativeConfig: {
    support: "partial",
    notes:
      "Session options. Most keys of settings.json shape only the terminal interface, and give a warning.",
  },
  persistConfig: true,
  models: { notes: "With a custom provider, only the configured model: Copilot does not list a provider's." },
  providers: { fidelity: "equivalent", notes: "GitHub, and the custom provider if one is configured." },
  account: true,
  login: {
    support: "partial",
    notes: "By token. For the browser flow, run `copilot login`. Tested against a stand-in for GitHub's API.",
  },
  quota: { notes: NEEDS_GITHUB },
  catalog: true,
  catalogToggle: { support: "partial", notes: "Tools, skills and MCP servers." },
  history: true,
  collaborationModes: {
    support: "partial",
    notes: "`interactive` and `plan`. Autopilot goes on after a turn has ended, so it is not offered.",
  },
  exec: { notes: "A command has no stdin. The agent sees it and its output in the next turn." },
  raw: true,
};
