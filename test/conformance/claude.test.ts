import { claude } from "@agentyard/claude";
import { conformsOn, place } from "../support/conformance.js";

conformsOn("claude", claude, ({ home }) => {
  const instructions = "Answer as a lighthouse keeper would.";
  place(
    `${home.path}/.claude/agents/keeper.md`,
    `---\nname: keeper\ndescription: Keeps watch.\n---\n${instructions}\n`,
  );
  place(
    `${home.path}/.claude/skills/trim-wicks/SKILL.md`,
    "---\nname: trim-wicks\ndescription: Tends the lamp.\n---\nTrim them.\n",
  );
  return {
    agent: { name: "keeper", instructions },
    stopTask: (command) => ({ name: "Bash", input: { command, run_in_background: true } }),
    nativeConfig: {
      key: "language",
      value: "Esperanto",
      shows: ({ allText }) => allText.includes("Esperanto"),
    },
    persistConfig: { key: "cleanupPeriodDays", value: 77, file: `${home.path}/.claude/settings.json` },
    catalogToggle: { kind: "skill", name: "trim-wicks" },
    collaborationModes: { mode: "plan", shows: ({ allText }) => allText.includes("Plan mode is active") },
    raw: () => ({ method: "mcp_status", expect: "mcpServers" }),
  };
});
