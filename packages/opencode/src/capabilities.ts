import type { CapabilityClaims } from "@agentyard/core/backend";

const ON_ANY_SERVER: CapabilityClaims = {
  streaming: true,
  thinking: true,
  usage: true,
  todos: true,
  interrupt: true,
  systemPrompt: true,
  questions: true,
  steer: true,
  setModel: true,
  effort: {
    fidelity: "equivalent",
    notes: "The nearest of the model's variants. A model with none is refused.",
  },
  agent: true,
  provider: true,
  images: true,
  pdfs: true,
  resume: { notes: "Only in the folder where the conversation began." },
  fork: true,
  rewind: true,
  compact: true,
  mcpStatus: true,
  models: true,
  providers: true,
  account: { notes: "Describes the provider of the default model." },
  login: { notes: "OAuth is tested with a plugin's provider, not with a real account." },
  catalog: true,
  catalogToggle: {
    support: "partial",
    notes: "Tools (the editing ones together), skills and subagents. The last two are refused, not hidden.",
  },
  history: true,
  persistConfig: {
    notes: "Writes the global file. OpenCode then reloads, so a write waits for running turns.",
  },
  collaborationModes: { fidelity: "equivalent", notes: "The modes are the primary agents, such as `plan`." },
  exec: { support: "partial", notes: "No stdin and no exit code." },
  tui: { notes: "The server broadcasts the call. Only a terminal attached to that server shows it." },
  raw: true,
};

export const CAPABILITIES: CapabilityClaims = {
  ...ON_ANY_SERVER,
  permissions: {
    notes: "The gate answers in place of OpenCode's `ask` rules. Its `deny` rules still apply afterwards.",
  },
  editToolInput: true,
  denyReason: true,
  subagents: true,
  tools: { notes: "The model sees a prefix on each name. Subagents are not offered them." },
  mcpServers: { notes: "Their tools only, not their resources. Subagents are not offered them." },
  nativeConfig: { notes: "Each distinct set of overrides has a process of its own." },
};

const NO_PLUGIN = "A running server lacks the plugin that shows every tool call.";
const SHARED = "A running server would offer them to its other clients too.";

export const ATTACHED_CAPABILITIES: CapabilityClaims = {
  ...ON_ANY_SERVER,
  systemPrompt: { notes: "Lapses for the rest of a turn in which OpenCode compacts by itself." },
  permissions: { support: "missing", notes: `${NO_PLUGIN} Use bypassPermissions, with no hooks or policy.` },
  editToolInput: { support: "missing", notes: NO_PLUGIN },
  subagents: { support: "missing", notes: NO_PLUGIN },
  tools: { support: "missing", notes: SHARED },
  mcpServers: { support: "missing", notes: SHARED },
};
