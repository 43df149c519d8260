import { resolve } from "node:path";
import {
  type AgentMessage,
  asArray,
  asRecord,
  asString,
  defined,
  isRecord,
  type Message,
  type Question,
  retryNotice,
  type ToolCall,
  type ToolKind,
} from "@agentyard/core/backend";
import { type StoredMessage, SYSTEM_UPDATE } from "./wire.js";

type Update = Record<string, unknown>;

const KINDS = new Map<string, ToolKind>([
  ["run_shell_command", "shell"],
  ["read_file", "read"],
  ["read_many_files", "read"],
  ["list_directory", "search"],
  ["glob", "search"],
  ["grep_search", "search"],
  ["write_file", "edit"],
  ["replace", "edit"],
  ["web_fetch", "fetch"],
  ["google_web_search", "fetch"],
  ["invoke_agent", "agent"],
]);
/** These touch nothing but the agent's own state. */
const READ_ONLY =
  /^(?:write_todos|update_topic|ask_user|get_internal_docs|enter_plan_mode|list_background_processes|read_background_output|tracker_\w+)$/;
const RETRY = /^\[Retry \d+\/\d+\] (.*)\. Retrying in (\d+)s\.\.\.$/s;
const MODE_UPDATE = /^\[MODE_UPDATE\] (?:default|autoEdit|yolo|plan)$/;

function thought(text: string, isRestart: boolean): AgentMessage[] {
  if (isRestart) {
    const content = "The model's stream broke off. Gemini starts this answer again.";
    return [{ type: "error", content, category: "server_error", willRetry: true }];
  }
  const [, reason, seconds] = RETRY.exec(text) ?? [];
  if (reason !== undefined) return [retryNotice(reason, { retryAfterMs: Number(seconds) * 1000 })];
  // A thought with no title still gets the title's marks.
  const content = text.replace(/^\*{4}\n/, "");
  return content ? [{ type: "thinking", content }] : [];
}

/** The updates that Gemini or the plugin use in a way of their own. `undefined` for all others. */
export function translate(update: Update): AgentMessage[] | undefined {
  const text = asString(asRecord(update.content).text);
  switch (update.sessionUpdate) {
    case "agent_thought_chunk":
      return text === undefined ? undefined : thought(text, asRecord(update._meta).retry === true);
    case "agent_message_chunk":
      return text !== undefined && MODE_UPDATE.test(text) ? [] : undefined;
    case SYSTEM_UPDATE: {
      const subtype = asString(update.subtype) ?? "warning";
      const data = isRecord(update.data) ? update.data : undefined;
      return [defined({ type: "system", subtype, content: asString(update.content), data })];
    }
    default:
      return undefined;
  }
}

function pathsOf(kind: ToolKind, input: Record<string, unknown>, locations: unknown): string[] {
  // Where Gemini says the call goes comes first: it corrects some paths that the model gives.
  const located = asArray(locations).flatMap((location) => asString(asRecord(location).path) ?? []);
  if (located.length > 0) return located;
  if (kind === "search") return [asString(input.dir_path) ?? "."];
  return [input.file_path, ...asArray(input.include)].filter((path) => typeof path === "string");
}

/** Goes by the tool's name, as Gemini's own kinds are coarse. */
export function describe(call: ToolCall, fields: Update, cwd: string): ToolCall {
  const { toolUseId, toolName, toolInput } = call;
  const kind = KINDS.get(toolName) ?? (asString(fields.name) ? "other" : call.kind);
  const hasPaths = kind === "read" || kind === "edit" || kind === "search";
  const paths = hasPaths ? pathsOf(kind, toolInput, fields.locations).map((path) => resolve(cwd, path)) : [];
  return defined({
    toolUseId,
    toolName,
    toolInput,
    kind,
    command: kind === "shell" ? (asString(toolInput.command) ?? call.command) : undefined,
    paths: paths.length > 0 ? [...new Set(paths)] : undefined,
    readOnly: READ_ONLY.test(toolName) || undefined,
    parentToolUseId: asString(asRecord(fields._meta).parentToolUseId),
  });
}

/** Without the plugin, a call's id starts with the tool's name, and only a part of its input shows. */
export function describePlain(call: ToolCall, fields: Update, cwd: string): ToolCall {
  const name = /^(.+?)__/s.exec(call.toolUseId)?.[1];
  if (name === undefined) return call;
  const toolInput = defined({
    command: call.command,
    file_path: call.paths?.[0],
    content: asString(asRecord(asArray(fields.content)[0]).newText),
  });
  const { paths, ...described } = describe({ ...call, toolName: name, toolInput }, { ...fields, name }, cwd);
  // Where a search goes is not told, and must not be guessed.
  return call.paths && paths ? { ...described, paths } : described;
}

export function questionsOf(questions: unknown): Question[] {
  return asArray(questions)
    .map(asRecord)
    .map(({ question, header, type, options, multiSelect }) =>
      defined({
        question: asString(question) ?? "",
        header: asString(header),
        options:
          type === "yesno"
            ? [{ label: "Yes" }, { label: "No" }]
            : asArray(options)
                .map(asRecord)
                .map(({ label, description }) =>
                  defined({ label: asString(label) ?? "", description: asString(description) }),
                ),
        multiSelect: multiSelect === true || undefined,
      }),
    );
}

export function transcriptOf(stored: StoredMessage[], cwd: string): Message[] {
  return stored.flatMap(({ role, text, calls }): Message[] => [
    ...(text ? [{ type: role, content: text }] : []),
    ...calls.flatMap(({ id: toolUseId, name: toolName, input, output, failed }): Message[] => [
      {
        type: "tool_use",
        ...describe({ toolUseId, toolName, toolInput: asRecord(input), kind: "other" }, {}, cwd),
      },
      { type: "tool_result", toolUseId, toolName, content: output, isError: failed },
    ]),
  ]);
}
