import { type Json, object } from "./json.js";
import type { ModelRequest } from "./request.js";

type Unclassified = Omit<ModelRequest, "purpose">;

const SUMMARY = "Summary of the conversation so far.";

// No API says what a call is for, and some CLIs offer their tools with a call for a summary.
const COMPACTION_PROMPTS = [
  /Your task is to create a detailed summary of (the|this)/, // Claude Code 2.1
  /You are performing a CONTEXT CHECKPOINT COMPACTION/, // Codex 0.177
  /Please create a detailed summary of the conversation so far|create a comprehensive, detailed summary of the entire/, // Copilot 1.0
];
const COMPACTION_SYSTEM_PROMPTS = [
  /distilling chat history into a structured XML/, // Gemini CLI 0.72
  /You are a context summarization agent/, // OpenCode 1.19
];
const SIDE_SYSTEM_PROMPTS = [
  /You are a title generator|Summarize what was done in this conversation/, // OpenCode 1.19
  /Generate a short (title|git branch name)/, // Copilot 1.0
];

export function purposeOf(request: Unclassified, stream: boolean): ModelRequest["purpose"] {
  const { lastUserText, system, tools } = request;
  if (countsTokens(request)) return "side";
  if (matches(COMPACTION_PROMPTS, lastUserText)) return "compaction";
  if (tools.length > 0) return "turn";
  if (matches(COMPACTION_SYSTEM_PROMPTS, system)) return "compaction";
  // Having no tools is not enough to make a side call: an app may turn every tool off.
  return !stream || matches(SIDE_SYSTEM_PROMPTS, system) ? "side" : "turn";
}

function matches(prompts: RegExp[], text: string): boolean {
  return prompts.some((prompt) => prompt.test(text));
}

export function countsTokens({ path }: Pick<ModelRequest, "path">): boolean {
  return path.endsWith("/count_tokens") || path.endsWith(":countTokens");
}

export function tokenCount(request: ModelRequest): Json {
  const tokens = Math.ceil(request.allText.length / 4);
  return request.api === "gemini" ? { totalTokens: tokens } : { input_tokens: tokens };
}

/** What the model says when the script has nothing for a request. */
export function defaultText(request: ModelRequest): string {
  if (request.purpose === "turn") return "ok";
  if (request.purpose === "compaction") {
    // Claude Code 2.1 asks again when the tags it asked for are missing.
    return request.lastUserText.includes("<summary>") ? `<summary>${SUMMARY}</summary>` : SUMMARY;
  }
  const config = object(request.body.generationConfig);
  const schema =
    config.responseJsonSchema ??
    config.responseSchema ??
    object(object(request.body.output_config).format).schema;
  return schema ? JSON.stringify(plainestValue(object(schema))) : "ok";
}

/** Zero, false and "user" are the answers with which Gemini CLI's routers and checks change nothing. */
function plainestValue(schema: Json): unknown {
  if (Array.isArray(schema.enum)) return schema.enum.includes("user") ? "user" : schema.enum[0];
  switch (String(schema.type).toLowerCase()) {
    case "object":
      return Object.fromEntries(
        Object.entries(object(schema.properties)).map(([key, value]) => [key, plainestValue(object(value))]),
      );
    case "array":
      return [];
    case "boolean":
      return false;
    case "number":
    case "integer":
      return schema.minimum ?? 0;
    default:
      return "ok";
  }
}
