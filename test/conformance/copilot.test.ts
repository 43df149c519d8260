import { copilot } from "@agentyard/copilot";
import { conformsOn, place } from "../support/conformance.js";

conformsOn("copilot", copilot, ({ home }) => {
  const instructions = "Answer as a lighthouse keeper would.";
  place(
    `${home.path}/.copilot/agents/keeper.agent.md`,
    `---\nname: keeper\ndescription: Keeps watch.\n---\n${instructions}\n`,
  );
  return {
    agent: { name: "keeper", instructions },
    stopTask: (command) => ({
      name: "bash",
      input: { command, description: "Scripted command", mode: "async" },
    }),
    nativeConfig: {
      key: "excludedTools",
      value: ["glob"],
      shows: (request) => !request.tools.some((tool) => tool.name === "glob"),
    },
    persistConfig: { key: "ide.autoConnect", value: false, file: `${home.path}/.copilot/settings.json` },
    catalogToggle: { kind: "tool", name: "view" },
    raw: () => ({ method: "ping", params: { message: "lighthouse" }, expect: "lighthouse" }),
  };
});
