import type { ScriptedToolCall } from "../model/reply.js";

export type CliName = "claude" | "codex" | "gemini" | "opencode" | "copilot";

export interface ScriptedTodo {
  content: string;
  status: "pending" | "in_progress" | "completed";
}

/** Builds calls to a CLI's own tools. A relative path starts at the home's `cwd`. An absent builder is a tool that the CLI lacks. */
export interface CliTools {
  shell(command: string): ScriptedToolCall;
  writeFile(path: string, content: string): ScriptedToolCall;
  readFile?(path: string): ScriptedToolCall;
  todos?(items: readonly ScriptedTodo[]): ScriptedToolCall;
  /** Give two to four choices: most CLIs refuse any other number. A CLI offers this tool only to a client that can answer. */
  question?(question: string, choices: readonly string[]): ScriptedToolCall;
  /** Codex does not wait for its subagent; the others do. */
  subagent?(prompt: string): ScriptedToolCall;
  /** The call that a subagent must end with. Where this is absent, it ends with plain text. */
  subagentAnswer?(text: string): ScriptedToolCall;
}

interface HomeContext {
  home: string;
  cwd: string;
  modelUrl: string;
}

/** What one CLI needs in order to talk to a scripted model and to nothing else. */
export interface CliProfile {
  defaultModel: string;
  otherModel: string;
  env(context: HomeContext): Record<string, string>;
  /** File contents by path inside the home. */
  files?(context: HomeContext): Record<string, string>;
  tools(absolute: (path: string) => string): CliTools;
}

export const API_KEY = "scripted-model-key";

export function labelled(choices: readonly string[]): { label: string; description: string }[] {
  return choices.map((label) => ({ label, description: label }));
}
