import {
  type AgentMessage,
  asArray,
  asNumber,
  asRecord,
  asString,
  defined,
  isRecord,
  type ToolCall,
  type ToolKind,
  todoOf,
  type Usage,
} from "@agentyard/core/backend";
import { textOf, type Update } from "./wire.js";

const KINDS = new Map<unknown, ToolKind>([
  ["execute", "shell"],
  ["read", "read"],
  ["edit", "edit"],
  ["delete", "edit"],
  ["move", "edit"],
  ["search", "search"],
  ["fetch", "fetch"],
]);
const PATH_KEYS = ["path", "file_path", "filePath", "filepath"];

/** The messages of an update that needs no memory of earlier ones. Tool calls need it: see `ToolCalls`. */
export function translate(update: Update): AgentMessage[] {
  switch (update.sessionUpdate) {
    case "agent_message_chunk":
    case "agent_thought_chunk": {
      const content = textOf(update.content);
      if (content === undefined) break;
      const type = update.sessionUpdate === "agent_message_chunk" ? "text" : "thinking";
      return content ? [{ type, content }] : [];
    }
    case "plan":
      return [{ type: "todo", items: asArray(update.entries).map(todoOf) }];
    case "user_message_chunk":
      return [];
  }
  return [{ type: "raw", event: update }];
}

function quote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function commandOf(input: Record<string, unknown>): string | undefined {
  const command = input.command ?? input.cmd;
  if (!Array.isArray(command)) return asString(command);
  return command.map((word) => quote(asString(word) ?? JSON.stringify(word))).join(" ");
}

function pathsOf(fields: Update, input: Record<string, unknown>): string[] | undefined {
  const reported = [...asArray(fields.locations), ...asArray(fields.content)].flatMap(
    (item) => asString(asRecord(item).path) ?? [],
  );
  const paths = reported.length > 0 ? reported : PATH_KEYS.flatMap((key) => asString(input[key]) ?? []);
  return paths.length > 0 ? [...new Set(paths)] : undefined;
}

/** A call, from all that the agent has said of it. */
export function toolCallOf(fields: Update): ToolCall {
  const kind = KINDS.get(fields.kind) ?? "other";
  const { rawInput } = fields;
  const toolInput = isRecord(rawInput) ? rawInput : rawInput == null ? {} : { input: rawInput };
  return defined({
    toolUseId: asString(fields.toolCallId) ?? "",
    toolName: asString(fields.name) ?? asString(fields.title) ?? asString(fields.kind) ?? "tool",
    toolInput,
    kind,
    // An agent that keeps the input to itself shows the command as the title.
    command: kind === "shell" ? (commandOf(toolInput) ?? asString(fields.title)) : undefined,
    // A command's location is only where it starts, not what it touches.
    paths: kind === "shell" ? undefined : pathsOf(fields, toolInput),
  });
}

export function toolOutputOf({ content, rawOutput }: Update): string {
  const parts = asArray(content).flatMap((item) => {
    const { type, path, content: block } = asRecord(item);
    return type === "diff" ? `Changed ${asString(path) ?? "a file"}` : (textOf(block) ?? []);
  });
  if (parts.length > 0 || rawOutput == null) return parts.join("\n");
  return asString(rawOutput) ?? JSON.stringify(rawOutput);
}

export function usageOf(reported: unknown): Usage | undefined {
  const usage = asRecord(reported);
  const [input, output] = [asNumber(usage.inputTokens), asNumber(usage.outputTokens)];
  if (input === undefined || output === undefined) return undefined;
  const cacheReadTokens = asNumber(usage.cachedReadTokens);
  const cacheWriteTokens = asNumber(usage.cachedWriteTokens);
  // Agents differ on whether the input holds the cached tokens; the total tells.
  const cached = usage.totalTokens === input + output ? (cacheReadTokens ?? 0) + (cacheWriteTokens ?? 0) : 0;
  return defined({
    inputTokens: cached <= input ? input - cached : input,
    outputTokens: output + (asNumber(usage.thoughtTokens) ?? 0),
    cacheReadTokens,
    cacheWriteTokens,
  });
}
