import { type Json, object } from "./json.js";
import type { ModelRequest } from "./request.js";

type Unclassified = Omit<ModelRequest, "purpose">;

const SUMMARY = "Summary of the conversation so far.";

/** How each CLI asks for a summary. No API marks such a call, and some offer their tools with it. */
const COMPACTION_PROMPTS = [
  /Your task is to create a detailed summary of (the|this)/, // Claude Code 2.1
  /You are performing a CONTEXT CHECKPOINT COMPACTION/, // Codex 0.177
  /<state_snapshot>[^<]*$/, // Gemini CLI 0.72
];

/** A call with no tools is a side call only when something else says so: an app may turn every tool off. */
const SIDE_SYSTEM_PROMPTS = [
  /You are a title generator/, // OpenCode 1.19
];

export function purposeOf(request: Unclassified, stream: boolean): ModelRequest["purpose"] {
  if (countsTokens(request)) return "side";
  if (COMPACTION_PROMPTS.some((prompt) => prompt.test(request.lastUserText))) return "compaction";
  if (request.tools.length > 0) return "turn";
  if (SIDE_SYSTEM_PROMPTS.some((prompt) => prompt.test(request.system))) return "side";
  return stream ? "turn" : "side";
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
  if (request.purpose === "compaction") return SUMMARY;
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
