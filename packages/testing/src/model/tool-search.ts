import { randomUUID } from "node:crypto";
import { findTool } from "./answer.js";
import { type Json, objects, string } from "./json.js";
import type { ScriptedResponse } from "./reply.js";
import type { ModelRequest } from "./request.js";

const SEARCH = "tool_search";
const ID_PREFIX = "search_";

/**
 * Codex 0.177 lists MCP and subagent tools only after a search. As a real model would, search first and
 * give the scripted response afterwards. The extra round costs no tokens and takes nothing from the script.
 */
export class ToolSearches {
  readonly #waiting = new Map<string, ScriptedResponse>();

  /** The response itself, or the search that has to come before it. */
  before(response: ScriptedResponse, { tools }: ModelRequest): ScriptedResponse {
    if (response.error || !tools.some((tool) => tool.name === SEARCH)) return response;
    const hidden = (response.toolCalls ?? []).filter(
      (call) => !call.namespace && !findTool(tools, call.name),
    );
    if (hidden.length === 0) return response;
    const id = ID_PREFIX + randomUUID();
    this.#waiting.set(id, response);
    const input = { query: hidden.map((call) => call.name).join(" "), limit: 32 };
    return { toolCalls: [{ id, name: SEARCH, input }], usage: { inputTokens: 0, outputTokens: 0 } };
  }

  /** The response that was waiting for the search whose result this request carries. */
  after({ body }: ModelRequest): ScriptedResponse | undefined {
    const id =
      objects(body.input)
        .map((item) => string(item.call_id))
        .find((each) => this.#waiting.has(each)) ?? "";
    const response = this.#waiting.get(id);
    this.#waiting.delete(id);
    return response;
  }
}

/** Whether a Responses item belongs to a search that the script did not ask for. */
export function isImplicitSearch(item: Json): boolean {
  return string(item.call_id).startsWith(ID_PREFIX);
}
