import type { CapabilityClaims } from "@agentyard/core/backend";

const NO_ACCOUNT = "Needs a ChatGPT account, so it is tested only against a stand-in for OpenAI's service.";
const EFFORT = {
  fidelity: "equivalent",
  notes: "A budget becomes the nearest level; `max` is `xhigh`.",
} as const;

export const APP_SERVER_CAPABILITIES: CapabilityClaims = {
  streaming: true,
  thinking: true,
  usage: true,
  todos: true,
  interrupt: true,
  systemPrompt: {
    notes: "A changed prompt supersedes the old one, which stays in the history until compaction.",
  },
  permissions: {
    notes:
      "The gate does not see a command's `workdir`. OpenAI's hosted web search cannot be gated, so it is off " +
      "in a session with tool hooks or a policy.",
  },
  editToolInput: true,
  denyReason: true,
  questions: { notes: "A model that asks without waiting for the answer does so in its text." },
  subagents: true,
  tools: true,
  mcpServers: true,
  mcpStatus: true,
  steer: true,
  setModel: true,
  effort: EFFORT,
  provider: true,
  stopTask: { notes: "Tasks are subagents, and commands that outlast their turn." },
  images: true,
  resume: true,
  fork: true,
  rewind: true,
  compact: true,
  nativeConfig: { notes: "The keys that the gate rests on are refused." },
  persistConfig: true,
  models: true,
  providers: true,
  account: true,
  login: {
    notes:
      "The browser login is tested up to where a person authorizes; the device code, against Codex's schema.",
  },
  quota: { notes: NO_ACCOUNT },
  catalog: { support: "partial", notes: "Codex does not list its built-in tools or slash commands." },
  catalogToggle: { support: "partial", notes: "Skills and MCP servers." },
  history: true,
  review: true,
  collaborationModes: true,
  feedback: { notes: "Tested against Codex's published schema only. Logs are never attached." },
  exec: true,
  realtime: {
    support: "partial",
    notes:
      "`commit` sends the silence that ends speech; `interrupt` and a choice of voice are refused. Tested " +
      "against a server on loopback only.",
  },
  raw: true,
};

export const EXEC_CAPABILITIES: CapabilityClaims = {
  streaming: { support: "missing", notes: "Each message arrives whole." },
  review: { support: "missing", notes: "Nothing could keep the reviewer from changing files." },
  thinking: true,
  usage: { notes: "Absent for a turn that follows a resume, or one that did not complete." },
  todos: { support: "partial", fidelity: "approximate", notes: "An item in progress shows as pending." },
  interrupt: true,
  setModel: true,
  effort: EFFORT,
  provider: true,
  images: true,
  resume: true,
};

const NOT_LIVE =
  "Tested against a server on loopback and the `openai` package's types, not the live service.";

export const REALTIME_CAPABILITIES: CapabilityClaims = {
  streaming: true,
  usage: true,
  interrupt: true,
  systemPrompt: true,
  permissions: { notes: "In-process tools are the only tools." },
  editToolInput: true,
  denyReason: true,
  tools: true,
  realtime: { notes: NOT_LIVE },
  raw: { notes: "`request` sends a client event, and resolves once it is sent." },
};
