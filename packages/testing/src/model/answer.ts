import { randomUUID } from "node:crypto";
import type { Answer, AnswerCall } from "./dialect.js";
import type { ScriptedResponse, ScriptedToolCall } from "./reply.js";
import type { ModelRequest, OfferedTool } from "./request.js";

export function toAnswer(response: ScriptedResponse, request: ModelRequest): Answer {
  const thinking = deltas(response.thinking);
  const toolCalls = (response.toolCalls ?? []).map((call) => resolveCall(call, request));
  // CLIs retry an answer with nothing in it, which a reply of only usage or a delay does not mean.
  const isBare = response.text === undefined && !thinking.length && !toolCalls.length && !response.stall;
  const {
    inputTokens = 10,
    outputTokens = 5,
    cacheReadTokens = 0,
    cacheWriteTokens = 0,
  } = response.usage ?? {};
  return {
    id: newId(),
    model: request.model,
    thinking,
    text: isBare ? ["ok"] : deltas(response.text),
    toolCalls,
    usage: { inputTokens, outputTokens, cacheReadTokens, cacheWriteTokens },
    stall: response.stall === true,
  };
}

/** Finds a tool by its whole name, else by the end of it: each CLI prefixes MCP tools in its own way. */
export function findTool(tools: readonly OfferedTool[], name: string): OfferedTool | undefined {
  const exact = tools.find((tool) => tool.name === name || `${tool.namespace}__${tool.name}` === name);
  if (exact) return exact;
  for (const separator of ["__", "-", ".", "/", "_"]) {
    const matches = tools.filter((tool) => tool.name.endsWith(separator + name));
    // The shortest is `x_add` rather than `x_bulk_add`.
    if (matches.length)
      return matches.reduce((best, tool) => (tool.name.length < best.name.length ? tool : best));
  }
  return undefined;
}

function resolveCall(
  { id, name, input = {}, namespace }: ScriptedToolCall,
  request: ModelRequest,
): AnswerCall {
  const tool = findTool(request.tools, name) ?? findTool(announcedTools(request), name);
  return {
    id: id ?? `${request.api === "anthropic" ? "toolu" : "call"}_${newId()}`,
    name: tool?.name ?? name,
    arguments: typeof input === "string" ? input : JSON.stringify(input),
    namespace: namespace ?? tool?.namespace,
    freeform: tool?.freeform,
  };
}

/** Claude Code 2.1 keeps MCP tools out of the tool list, and names them in the prompt, one a line. */
function announcedTools({ allText }: ModelRequest): OfferedTool[] {
  return (allText.match(/^mcp__[\w-]+$/gm) ?? []).map((name) => ({ name, description: "" }));
}

function deltas(content: string | readonly string[] | undefined): readonly string[] {
  return typeof content === "string" ? [content] : (content ?? []);
}

function newId(): string {
  return randomUUID().replaceAll("-", "").slice(0, 24);
}
