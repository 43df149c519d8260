import { API_KEY, type CliProfile, labelled } from "./profile.js";

const defaultModel = "claude-sonnet-4-5";

export const claudeProfile: CliProfile = {
  defaultModel,
  otherModel: "claude-haiku-4-5",
  env: ({ modelUrl }) => ({
    ANTHROPIC_BASE_URL: modelUrl,
    ANTHROPIC_API_KEY: API_KEY,
    ANTHROPIC_MODEL: defaultModel,
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
    // Claude Code 2.1 otherwise has TaskCreate and TaskUpdate, one item a call, in place of TodoWrite.
    CLAUDE_CODE_ENABLE_TASKS: "0",
    DISABLE_AUTOUPDATER: "1",
    DISABLE_TELEMETRY: "1",
    DISABLE_ERROR_REPORTING: "1",
  }),
  tools: (absolute) => ({
    shell: (command) => ({ name: "Bash", input: { command } }),
    readFile: (path) => ({ name: "Read", input: { file_path: absolute(path) } }),
    writeFile: (path, content) => ({ name: "Write", input: { file_path: absolute(path), content } }),
    todos: (items) => ({
      name: "TodoWrite",
      input: { todos: items.map(({ content, status }) => ({ content, status, activeForm: content })) },
    }),
    question: (question, choices) => ({
      name: "AskUserQuestion",
      input: {
        questions: [{ question, header: "Question", options: labelled(choices), multiSelect: false }],
      },
    }),
    subagent: (prompt) => ({
      name: "Agent",
      input: {
        description: "Scripted task",
        prompt,
        subagent_type: "general-purpose",
        run_in_background: false,
      },
    }),
  }),
};
