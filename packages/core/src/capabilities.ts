import { AgentyardError } from "./errors/agentyard-error.js";

export interface Capability {
  support: "full" | "partial" | "missing";
  /** `universal`: the engine supplies it, not the CLI. */
  implementation: "native" | "universal";
  fidelity: "exact" | "equivalent" | "approximate";
  notes?: string;
}

/** Every capability, with what it promises. */
export const CAPABILITY_DESCRIPTIONS = {
  streaming: "Text arrives as deltas",
  thinking: "Reasoning arrives as `thinking` deltas",
  usage: "A result carries the turn's token counts",
  todos: "The agent's todo list arrives as `todo` messages",
  interrupt: "A running turn can be stopped",
  systemPrompt: "`systemPrompt` is added to the agent's instructions",
  permissions: "Every tool call passes policy, hooks, mode and `onPermission`",
  editToolInput: "A hook or `onPermission` can change a call's input",
  denyReason: "The model reads why a call was denied",
  questions: "The agent's questions reach `onQuestion`",
  subagents: "A subagent's tool calls pass the parent's gate",
  tools: "In-process tools are callable",
  mcpServers: "Outside MCP servers attach to a session, and can be toggled and reconnected",
  mcpStatus: "Each MCP server's state can be read",
  steer: "Text can be added to a running turn",
  setModel: "The model can change between turns",
  effort: "Thinking effort or budget can be set",
  agent: "One of the CLI's named agents can be chosen",
  provider: "One of the CLI's model providers can be chosen",
  stopTask: "A background task can be stopped",
  textAttachments: "Text files and file mentions can be attached",
  images: "Images can be attached",
  pdfs: "PDFs can be attached",
  outputSchema: "A turn can give a validated `output`",
  resume: "A conversation continues after its CLI has stopped",
  fork: "A conversation can branch",
  rewind: "The last turns can be taken back",
  compact: "The context can be shortened",
  threads: "A session can hold several named conversations",
  config: "A session's settings can be read and changed",
  nativeConfig: "The CLI's own settings can be overridden for one session",
  persistConfig: "The CLI's own settings can be read, and written on request",
  extensions: "Skills, agents, slash commands and instructions from the app reach the agent",
  models: "Models can be listed",
  providers: "Providers and their ways to sign in can be listed",
  account: "The account and the source of its credentials can be read",
  login: "Login, OAuth and logout can be driven",
  quota: "Remaining quota can be read",
  catalog: "The CLI's tools, skills, agents and commands can be listed",
  catalogToggle: "Catalog entries can be enabled and disabled",
  history: "Conversations started in the CLI can be listed, read and continued",
  review: "Changes can be reviewed, with structured findings",
  collaborationModes: "The CLI's collaboration modes can be listed and set",
  feedback: "Feedback can be sent to the vendor",
  exec: "The app can run a command through the backend",
  tui: "The CLI's terminal interface can be driven",
  realtime: "Speech goes in and comes out",
  raw: "Native methods and events are reachable",
} as const;

export type CapabilityName = keyof typeof CAPABILITY_DESCRIPTIONS;
export type Capabilities = Record<CapabilityName, Capability>;

/**
 * What a backend does itself. `true` is full, native and exact; an object changes parts of that.
 * What is left out falls to the engine's universal version, or is missing.
 */
export type CapabilityClaims = Partial<Record<CapabilityName, true | Partial<Capability>>>;

const NATIVE: Capability = { support: "full", implementation: "native", fidelity: "exact" };
const MISSING: Capability = { ...NATIVE, support: "missing" };
const HANDOVER = "A new native conversation is told the transcript.";

function universal(fidelity: Capability["fidelity"], notes?: string): Capability {
  return { support: "full", implementation: "universal", fidelity, ...(notes && { notes }) };
}

const UNIVERSAL: Partial<Capabilities> = {
  systemPrompt: universal("approximate", "Sent ahead of the first prompt, and again after a change."),
  steer: { ...universal("approximate", "Delivered when the agent next stops."), support: "partial" },
  textAttachments: universal("equivalent"),
  outputSchema: universal("equivalent"),
  resume: universal("approximate", HANDOVER),
  fork: universal("approximate", HANDOVER),
  rewind: universal("approximate", HANDOVER),
  compact: universal("equivalent", "The agent writes a summary, which starts a new native conversation."),
  threads: universal("exact"),
  config: universal("exact"),
  extensions: universal("equivalent"),
  review: universal("equivalent", "A read-only turn with an output schema."),
};

export function resolveCapabilities(claims: CapabilityClaims): Capabilities {
  const entries = (Object.keys(CAPABILITY_DESCRIPTIONS) as CapabilityName[]).map((name) => {
    const claim = claims[name];
    if (claim === undefined) return [name, unclaimed(name)];
    return [name, claim === true ? { ...NATIVE } : { ...NATIVE, ...claim }];
  });
  return Object.fromEntries(entries) as Capabilities;
}

/** What is left of a capability whose claim does not hold. */
export function unclaimed(name: CapabilityName): Capability {
  return { ...(UNIVERSAL[name] ?? MISSING) };
}

export function isNative(capability: Capability): boolean {
  return capability.support !== "missing" && capability.implementation === "native";
}

export function unsupported(backendId: string, name: CapabilityName, notes?: string): AgentyardError {
  return new AgentyardError(
    "unsupported",
    `Backend "${backendId}" does not support "${name}".${notes ? ` ${notes}` : ""} ` +
      `Check client.capabilities("${backendId}") first, or choose another backend.`,
  );
}
