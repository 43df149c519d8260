import { AgentyardError, type ConfigKey, nestDotted, suggest } from "@agentyard/core/backend";
import type { Fields } from "./wire.js";

/** The options of `session.create` that an app may set. The others carry the gate, the tools and the stream. */
export const NATIVE_KEYS: readonly ConfigKey[] = [
  { key: "availableTools", type: "array", description: "The only tools that the model sees" },
  { key: "excludedTools", type: "array", description: "Tools that the model does not see" },
  { key: "excludedBuiltinAgents", type: "array", description: "Built-in subagents to hide" },
  { key: "reasoningSummary", type: "string", values: ["none", "concise", "detailed"] },
  { key: "contextTier", type: "string", values: ["default", "long_context"], default: "default" },
  {
    key: "enableConfigDiscovery",
    type: "boolean",
    default: true,
    description: "Load the user's skills, agents and MCP servers",
  },
  { key: "enableSkills", type: "boolean", default: true },
  { key: "skillDirectories", type: "array", description: "More folders with skills" },
  { key: "disabledSkills", type: "array" },
  { key: "disabledMcpServers", type: "array" },
  { key: "pluginDirectories", type: "array", description: "More folders with plugins" },
  { key: "instructionDirectories", type: "array", description: "More folders with instruction files" },
  {
    key: "skipCustomInstructions",
    type: "boolean",
    default: false,
    description: "Leave out AGENTS.md and its like",
  },
  { key: "additionalDirectories", type: "array", description: "More folders that the agent works in" },
  { key: "customAgents", type: "array", description: "Agents, each with a name, description and prompt" },
  {
    key: "infiniteSessions",
    type: "object",
    description: "Background compaction: enabled, backgroundCompactionThreshold",
  },
  {
    key: "largeOutput",
    type: "object",
    description: "When a tool's output goes to a file: enabled, maxSizeBytes",
  },
  {
    key: "modelCapabilities",
    type: "object",
    description: "Overrides of what the model supports, and of its limits",
  },
];

/** Keys of settings.json that this backend applies to a session itself. */
const APPLIED_SETTINGS = ["model", "effortLevel"];

function check({ key, type, values }: ConfigKey, value: unknown): void {
  const actual = Array.isArray(value) ? "array" : typeof value;
  if (actual === type && (!values || values.includes(value))) return;
  const expected = values ? `one of: ${values.join(", ")}` : `of type ${type}`;
  throw new AgentyardError("invalid_options", `native.${key} must be ${expected}.`);
}

/** Sorts a session's overrides. Copilot would accept any key in silence, so they are checked here. */
export function splitNative(
  native: Fields,
  settingKeys: readonly string[],
): { options: Fields; settings: Fields; inert: string[] } {
  const split = { options: {} as Fields, settings: {} as Fields, inert: [] as string[] };
  for (const [key, value] of Object.entries(nestDotted(native))) {
    const option = NATIVE_KEYS.find((known) => known.key === key);
    if (option) {
      check(option, value);
      split.options[key] = value;
    } else if (APPLIED_SETTINGS.includes(key)) split.settings[key] = value;
    else if (settingKeys.includes(key)) split.inert.push(key);
    else {
      const choices = NATIVE_KEYS.map((known) => known.key);
      throw new AgentyardError(
        "invalid_options",
        `Copilot has no setting "${key}". ${suggest(key, choices)}`,
      );
    }
  }
  return split;
}
