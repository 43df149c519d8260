import type { CapabilityName } from "@agentyard/core";
import type { CapabilityClaims } from "@agentyard/core/backend";

export const capabilities: CapabilityClaims = {
  streaming: {
    notes: "If the model's stream breaks, Gemini starts the answer again after an `error` message.",
  },
  thinking: { fidelity: "equivalent", notes: "Gemini trims each thought, and moves its title to the front." },
  usage: { notes: "Leaves out subagents, and is absent for a turn that failed or was interrupted." },
  todos: { support: "partial", notes: "Gemini CLI gives its todo tool to the 2.5 models only." },
  interrupt: true,
  systemPrompt: true,
  permissions: true,
  editToolInput: true,
  denyReason: true,
  questions: true,
  subagents: { notes: "A subagent's time limit keeps running while a person decides." },
  tools: true,
  mcpServers: true,
  mcpStatus: true,
  setModel: true,
  effort: { fidelity: "equivalent", notes: "A token budget for the 2.5 models; low or high for later ones." },
  stopTask: true,
  images: true,
  pdfs: true,
  resume: true,
  nativeConfig: { notes: "Sessions share a process only when their overrides are equal." },
  persistConfig: true,
  models: true,
  providers: { fidelity: "equivalent", notes: "Google is the only one." },
  account: { notes: "A Google login is read from Gemini's files, and has not met a real account." },
  login: { support: "partial", notes: "With an API key only. For a Google account, run `gemini` itself." },
  catalog: { notes: "Lists no slash commands: a prompt is always sent as text." },
  catalogToggle: { support: "partial", notes: "Tools only." },
  history: true,
  collaborationModes: { notes: "Gemini's approval modes. Every call passes the gate in all of them." },
  raw: true,
};

const PLAIN = new Set([
  "streaming",
  "thinking",
  "usage",
  "interrupt",
  "setModel",
  "images",
  "pdfs",
  "resume",
  "models",
  "raw",
]);
const TRUSTED_ONLY = { support: "partial", notes: "Only in a folder that Gemini trusts." } as const;

/** What Gemini offers without the plugin. */
export const plainCapabilities: CapabilityClaims = {
  ...Object.fromEntries(Object.entries(capabilities).filter(([name]) => PLAIN.has(name))),
  permissions: { fidelity: "equivalent", notes: "A call shows its command or paths, not its whole input." },
  tools: TRUSTED_ONLY,
  mcpServers: TRUSTED_ONLY,
};

export const PLUGIN_ONLY = Object.keys(capabilities).filter(
  (name) => !(name in plainCapabilities),
) as CapabilityName[];
