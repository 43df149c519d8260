import { API_KEY, type CliProfile, labelled } from "./profile.js";

const defaultModel = "scripted/scripted-large";

const modelFeatures = {
  attachment: true,
  reasoning: true,
  tool_call: true,
  modalities: { input: ["text", "image", "pdf"], output: ["text"] },
  limit: { context: 1_000_000, output: 32_000 },
};

export const opencodeProfile: CliProfile = {
  defaultModel,
  otherModel: "scripted/scripted-small",
  env: () => ({
    OPENCODE_DISABLE_MODELS_FETCH: "1",
    OPENCODE_DISABLE_AUTOUPDATE: "1",
    OPENCODE_DISABLE_DEFAULT_PLUGINS: "1",
    OPENCODE_DISABLE_LSP_DOWNLOAD: "1",
    // OpenCode 1.19 otherwise waits over a minute on an install before it starts a plugin.
    npm_config_offline: "true",
  }),
  files: ({ modelUrl }) => ({
    ".config/opencode/opencode.json": JSON.stringify({
      $schema: "https://opencode.ai/config.json",
      model: defaultModel,
      autoupdate: false,
      share: "disabled",
      enabled_providers: ["scripted"],
      provider: {
        scripted: {
          npm: "@ai-sdk/openai-compatible",
          name: "Scripted model",
          options: { baseURL: `${modelUrl}/v1`, apiKey: API_KEY },
          models: { "scripted-large": modelFeatures, "scripted-small": modelFeatures },
        },
      },
    }),
  }),
  tools: (absolute) => ({
    shell: (command) => ({ name: "bash", input: { command, description: "Scripted command" } }),
    readFile: (path) => ({ name: "read", input: { filePath: absolute(path) } }),
    writeFile: (path, content) => ({ name: "write", input: { filePath: absolute(path), content } }),
    todos: (items) => ({
      name: "todowrite",
      input: { todos: items.map(({ content, status }) => ({ content, status, priority: "medium" })) },
    }),
    question: (question, choices) => ({
      name: "question",
      input: { questions: [{ question, header: "Question", options: labelled(choices) }] },
    }),
    subagent: (prompt) => ({
      name: "task",
      input: { description: "Scripted task", prompt, subagent_type: "general" },
    }),
  }),
};
