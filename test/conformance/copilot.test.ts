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
    catalogToggle: { kind: "tool", name: "view" },
    raw: () => ({ method: "ping", params: { message: "lighthouse" }, expect: "lighthouse" }),
  };
});
