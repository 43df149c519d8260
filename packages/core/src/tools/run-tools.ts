import type { ToolOutput } from "../contract/handler.js";
import { messageOf } from "../errors/agentyard-error.js";
import type { ToolCall, ToolResultMessage } from "../messages.js";
import { abortable, onAbort, startTimer } from "../util/async.js";
import { isRecord } from "../util/json.js";
import { suggest } from "../util/parse-options.js";
import type { Tool, ToolContext } from "./tool.js";

export interface RunToolsOptions {
  /** For each call whose tool has no timeout of its own. Default 5000. */
  timeoutMs?: number;
  signal?: AbortSignal;
  context?: unknown;
}

function toOutput(value: unknown): ToolOutput {
  if (typeof value === "string") return { content: value, isError: false };
  if (isRecord(value) && typeof value.content === "string") {
    const onlyOutputFields = Object.keys(value).every((key) => key === "content" || key === "isError");
    if (onlyOutputFields) return { content: value.content, isError: value.isError === true };
  }
  return { content: JSON.stringify(value) ?? "Done.", isError: false };
}

/** Runs one call. Never rejects: bad input, a throw, a timeout or an abort is an error result. */
export async function runTool(
  tool: Tool,
  input: unknown,
  { timeoutMs = 5000, signal, ...context }: RunToolsOptions & Pick<ToolContext, "toolUseId" | "session">,
): Promise<ToolOutput> {
  const limit = tool.timeoutMs ?? timeoutMs;
  const abort = new AbortController();
  const timer = startTimer(
    () => abort.abort(new Error(`Tool ${tool.name} timed out after ${limit} ms.`)),
    limit,
  );
  const stopListening = onAbort(signal, () => abort.abort(new Error(`Tool ${tool.name} was cancelled.`)));
  try {
    abort.signal.throwIfAborted();
    const work = tool.execute(input, { context: undefined, ...context, signal: abort.signal });
    return toOutput(await abortable(work, abort.signal));
  } catch (error) {
    return { content: messageOf(error), isError: true };
  } finally {
    clearTimeout(timer);
    stopListening();
  }
}

export function unknownTool(name: string, tools: readonly Tool[]): ToolOutput {
  const names = tools.map((tool) => tool.name);
  return { content: `Unknown tool "${name}". ${suggest(String(name), names)}`, isError: true };
}

/** Runs calls in parallel, and gives exactly one result for each, in their order. */
export function runTools(
  calls: readonly Pick<ToolCall, "toolUseId" | "toolName" | "toolInput">[],
  tools: readonly Tool[],
  options: RunToolsOptions = {},
): Promise<ToolResultMessage[]> {
  return Promise.all(
    calls.map(async ({ toolUseId, toolName, toolInput }): Promise<ToolResultMessage> => {
      const tool = tools.find(({ name }) => name === toolName);
      const output = tool
        ? await runTool(tool, toolInput, { ...options, toolUseId })
        : unknownTool(toolName, tools);
      return { type: "tool_result", toolUseId, toolName, ...output };
    }),
  );
}
