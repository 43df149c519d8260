import { readFileSync } from "node:fs";
import { opencode } from "@agentyard/opencode";
import { expect } from "vitest";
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
    collaborationModes: { mode: "keeper", shows: ({ system }) => system.includes(instructions) },
    async tui({ start }) {
      const session = await start();
      const events = session.raw.events<{ type: string; properties: unknown }>();
      await session.tui.appendPrompt("Light the lamp");
      await session.tui.openHelp();
      const broadcast = [];
      for await (const { type, properties } of events) {
        if (type.startsWith("tui.") && broadcast.push(properties) === 2) break;
      }
      expect(broadcast).toEqual([{ text: "Light the lamp" }, { command: "help.show" }]);
    },
    raw: (session) => ({ method: "GET /session", expect: String(session.info().nativeId) }),
  };
});
