import { API_KEY, type CliProfile, type ScriptedTodo } from "./profile.js";

const defaultModel = "claude-sonnet-4.5";

export const copilotProfile: CliProfile = {
  defaultModel,
  otherModel: "claude-haiku-4.5",
  env: ({ modelUrl }) => ({
    COPILOT_PROVIDER_BASE_URL: `${modelUrl}/v1`,
    COPILOT_PROVIDER_API_KEY: API_KEY,
    // Copilot itself refuses a prompt over this limit, which is 128,000 by default.
    COPILOT_PROVIDER_MAX_PROMPT_TOKENS: "1000000",
    COPILOT_MODEL: defaultModel,
    COPILOT_OFFLINE: "true",
    COPILOT_AUTO_UPDATE: "false",
    // The system's keychain lies outside the home.
    COPILOT_DISABLE_KEYTAR: "1",
  }),
  tools: (absolute) => ({
    shell: (command) => ({ name: "bash", input: { command, description: "Scripted command" } }),
    readFile: (path) => ({ name: "view", input: { path: absolute(path) } }),
    writeFile: (path, content) => ({ name: "create", input: { path: absolute(path), file_text: content } }),
    todos: (items) => ({ name: "sql", input: { description: "Update todos", query: replaceTodos(items) } }),
    question: (question, choices) => ({ name: "ask_user", input: { question, choices } }),
    subagent: (prompt) => ({
      name: "task",
      input: { name: "scripted", description: "Scripted task", prompt, agent_type: "general-purpose" },
    }),
  }),
};

/** Copilot 1.0 keeps its todo list in a table of the session's database. */
function replaceTodos(items: readonly ScriptedTodo[]): string {
  const inserts = items.map(({ content, status }, index) => {
    const values = [`todo-${index + 1}`, content, status === "completed" ? "done" : status];
    const quoted = values.map((value) => `'${value.replaceAll("'", "''")}'`);
    return `INSERT INTO todos (id, title, status) VALUES (${quoted.join(", ")});`;
  });
  return ["DELETE FROM todos;", ...inserts].join("\n");
}
