import { API_KEY, type CliProfile, labelled } from "./profile.js";

const defaultModel = "gemini-2.5-pro";

export const geminiProfile: CliProfile = {
  defaultModel,
  // Gemini CLI 0.72 offers write_todos to the 2.5 models only.
  otherModel: "gemini-2.5-flash",
  env: ({ modelUrl }) => ({
    GOOGLE_GEMINI_BASE_URL: modelUrl,
    GEMINI_API_KEY: API_KEY,
    GEMINI_CLI_TRUST_WORKSPACE: "true",
  }),
  files: () => ({
    ".gemini/settings.json": JSON.stringify({
      security: { auth: { selectedType: "gemini-api-key" } },
      model: { name: defaultModel },
      privacy: { usageStatisticsEnabled: false },
      telemetry: { enabled: false },
      general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
    }),
  }),
  tools: (absolute) => ({
    shell: (command) => ({ name: "run_shell_command", input: { command } }),
    readFile: (path) => ({ name: "read_file", input: { file_path: absolute(path) } }),
    writeFile: (path, content) => ({ name: "write_file", input: { file_path: absolute(path), content } }),
    question: (question, choices) => ({
      name: "ask_user",
      input: { questions: [{ question, header: "Question", type: "choice", options: labelled(choices) }] },
    }),
    todos: (items) => ({
      name: "write_todos",
      input: { todos: items.map(({ content, status }) => ({ description: content, status })) },
    }),
    subagentAnswer: (response) => ({ name: "complete_task", input: { result: { response } } }),
    subagent: (prompt) => ({ name: "invoke_agent", input: { agent_name: "generalist", prompt } }),
  }),
};
