import { gemini } from "@agentyard/gemini";
import { conformsOn } from "../support/conformance.js";

conformsOn("gemini", gemini, ({ home }) => ({
  stopTask: (command) => ({ name: "run_shell_command", input: { command, is_background: true } }),
  nativeConfig: {
    key: "model.name",
    value: home.otherModel,
    shows: (request) => request.model === home.otherModel,
  },
  persistConfig: { key: "ui.hideTips", value: true, file: `${home.path}/.gemini/settings.json` },
  catalogToggle: { kind: "tool", name: "google_web_search" },
  collaborationModes: {
    mode: "plan",
    shows: (request) => request.system.includes("Active Approval Mode: Plan"),
  },
  raw: () => ({ method: "session/list", params: { cwd: home.cwd }, expect: "sessions" }),
}));
