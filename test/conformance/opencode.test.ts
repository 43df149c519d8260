import { readFileSync } from "node:fs";
import { opencode } from "@agentyard/opencode";
import { conformsOn, place } from "../support/conformance.js";

conformsOn("opencode", opencode, ({ home, model }) => {
  const file = `${home.path}/.config/opencode/opencode.json`;
  const instructions = "Answer as a lighthouse keeper would.";
  const config = JSON.parse(readFileSync(file, "utf8"));
  const { scripted } = config.provider;
  config.provider.second = {
    ...scripted,
    options: { ...scripted.options, baseURL: `${model.url}/second/v1` },
  };
  config.enabled_providers.push("second");
  config.agent = { keeper: { mode: "primary", prompt: instructions } };
  place(file, JSON.stringify(config));
  return {
    agent: { name: "keeper", instructions },
    provider: { id: "second", model: "scripted-large", shows: ({ path }) => path.startsWith("/second/") },
    nativeConfig: { key: "agent.build.top_p", value: 0.25, shows: ({ body }) => body.top_p === 0.25 },
    persistConfig: { key: "username", value: "conformance", file },
    login: {
      options: { provider: "second", apiKey: "conformance-login" },
      file: `${home.path}/.local/share/opencode/auth.json`,
    },
    catalogToggle: { kind: "tool", name: "webfetch" },
    raw: (session) => ({ method: "GET /session", expect: String(session.info().nativeId) }),
  };
});
