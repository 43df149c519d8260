import { appendFileSync } from "node:fs";
import { codex } from "@agentyard/codex";
import { conformsOn, place } from "../support/conformance.js";

conformsOn("codex", codex, ({ home, model }) => {
  const config = `${home.path}/.codex/config.toml`;
  appendFileSync(
    config,
    `
[model_providers.second]
name = "Second provider"
base_url = "${model.url}/second/v1"
wire_api = "responses"
env_key = "SCRIPTED_MODEL_API_KEY"
`,
  );
  place(
    `${home.path}/.codex/skills/lighthouse/SKILL.md`,
    "---\nname: lighthouse\ndescription: Trims the lamp.\n---\nTrim it.\n",
  );
  return {
    provider: { id: "second", shows: ({ path }) => path.startsWith("/second/") },
    nativeConfig: {
      key: "model_verbosity",
      value: "high",
      shows: ({ body }) => JSON.stringify(body.text ?? {}).includes("high"),
    },
    persistConfig: { key: "project_doc_max_bytes", value: 12_345, file: config },
    login: { options: { apiKey: "sk-conformance-login" }, file: `${home.path}/.codex/auth.json` },
    stopTask: (cmd) => ({ name: "exec_command", input: { cmd, yield_time_ms: 250 } }),
    catalogToggle: { kind: "skill", name: "lighthouse" },
    review: ({ title, body, path, line }) =>
      JSON.stringify({
        findings: [
          {
            title,
            body,
            confidence_score: 0.9,
            priority: 1,
            code_location: { absolute_file_path: path, line_range: { start: line, end: line } },
          },
        ],
        overall_correctness: "patch is incorrect",
        overall_explanation: "One fault.",
        overall_confidence_score: 0.9,
      }),
    raw: (session) => ({ method: "thread/loaded/list", params: {}, expect: String(session.info().nativeId) }),
  };
});
