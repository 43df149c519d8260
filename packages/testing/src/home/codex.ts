import { API_KEY, type CliProfile, labelled } from "./profile.js";

// Codex 0.177 gives later models one code-running tool in place of its ordinary ones.
const defaultModel = "gpt-5.5";

export const codexProfile: CliProfile = {
  defaultModel,
  // Codex looks models up by prefix, so this one has the same tools.
  otherModel: "gpt-5.5-mini",
  env: () => ({ SCRIPTED_MODEL_API_KEY: API_KEY }),
  files: ({ modelUrl }) => ({
    ".codex/config.toml": `model = "${defaultModel}"
model_provider = "scripted"
check_for_update_on_startup = false
suppress_unstable_features_warning = true

[model_providers.scripted]
name = "Scripted model"
base_url = "${modelUrl}/v1"
wire_api = "responses"
env_key = "SCRIPTED_MODEL_API_KEY"

[analytics]
enabled = false

[feedback]
enabled = false

[features]
plugins = false
default_mode_request_user_input = true

[tools.update_plan]
enabled = true
`,
  }),
  tools: (absolute) => ({
    shell: (cmd) => ({ name: "exec_command", input: { cmd } }),
    writeFile: (path, content) => ({ name: "apply_patch", input: addFilePatch(absolute(path), content) }),
    todos: (items) => ({
      name: "update_plan",
      input: { plan: items.map(({ content, status }) => ({ step: content, status })) },
    }),
    question: (question, choices) => ({
      name: "request_user_input",
      input: { questions: [{ id: "question", header: "Question", question, options: labelled(choices) }] },
    }),
    subagent: (message) => ({ name: "spawn_agent", input: { message } }),
  }),
};

/** A patch cannot express a missing final newline: the file always ends with one. */
function addFilePatch(path: string, content: string): string {
  const lines = content.replace(/\n$/, "").split("\n");
  return [
    "*** Begin Patch",
    `*** Add File: ${path}`,
    ...lines.map((line) => `+${line}`),
    "*** End Patch\n",
  ].join("\n");
}
