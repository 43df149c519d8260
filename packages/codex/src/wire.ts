import { asNumber, asRecord, asRecords, asString, type JsonRpcPeer } from "@agentyard/core/backend";

/** A JSON object from Codex. Any field may be absent or of another type, so read it tolerantly. */
export type Wire = Record<string, unknown>;

export interface TokenCounts {
  /** Holds both cache counts. */
  input: number;
  output: number;
  cacheRead: number;
  cacheWrite: number;
}

const MAX_PAGES = 1000;

export function text(value: unknown): string {
  return asString(value) ?? "";
}

export function turnIdOf(params: Wire): string | undefined {
  return asString(params.turnId) ?? asString(asRecord(params.turn).id);
}

/** The app-server's fields are in camel case, and those of `codex exec` in snake case. */
export function tokenCounts(value: unknown): TokenCounts {
  const counts = asRecord(value);
  return {
    input: asNumber(counts.inputTokens ?? counts.input_tokens) ?? 0,
    output: asNumber(counts.outputTokens ?? counts.output_tokens) ?? 0,
    cacheRead: asNumber(counts.cachedInputTokens ?? counts.cached_input_tokens) ?? 0,
    cacheWrite: asNumber(counts.cacheWriteInputTokens ?? counts.cache_write_input_tokens) ?? 0,
  };
}

export async function call(rpc: JsonRpcPeer, method: string, params: Wire = {}): Promise<Wire> {
  return asRecord(await rpc.request(method, params));
}

/** Every page of a list. */
export async function list(rpc: JsonRpcPeer, method: string, params: Wire = {}): Promise<Wire[]> {
  const pages: Wire[][] = [];
  let cursor: string | undefined;
  do {
    const page = await call(rpc, method, { ...params, cursor });
    pages.push(asRecords(page.data));
    cursor = asString(page.nextCursor);
  } while (cursor && pages.length < MAX_PAGES);
  return pages.flat();
}
