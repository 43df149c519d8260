import { gemini } from "@agentyard/gemini";
import { conformsOn } from "../support/conformance.js";

conformsOn("gemini", gemini, ({ home }) => ({
  persistConfig: { key: "ui.hideTips", value: true, file: `${home.path}/.gemini/settings.json` },
  raw: () => ({ method: "session/new", params: { cwd: home.cwd, mcpServers: [] }, expect: "sessionId" }),
}));
