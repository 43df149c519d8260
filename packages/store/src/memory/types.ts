import type { Middleware, Session } from "@agentyard/core";
import type { SourceReference } from "../artifacts.js";
import type { Page } from "../input.js";
import type { Scope } from "../scope.js";
import type { Ranked } from "../search/text-index.js";

/** A string is a `namespace`: a user, a project, or whatever else outlives a session. */
export type MemoryScope = string | (Scope & { namespace?: string });

export interface MemoryRecord {
  id: string;
  cursor: number;
  scope: Exclude<MemoryScope, string>;
  content: string;
  /** Default `"fact"`. */
  kind: string;
  tags: string[];
  /** From 0 to 1. Default 0.5. */
  salience: number;
  /** It ranks higher, is always in the middleware's prompt, and does not expire. */
  pinned: boolean;
  sources: SourceReference[];
  metadata: Record<string, unknown>;
  createdAt: number;
  updatedAt: number;
  expiresAt?: number;
}

export interface MemoryInput
  extends Partial<
    Pick<MemoryRecord, "id" | "kind" | "tags" | "salience" | "pinned" | "sources" | "metadata">
  > {
  /** At most 100,000 characters. */
  content: string;
  ttlMs?: number;
}

export interface MemoryFilter {
  kind?: string | string[];
  tags?: string[];
  pinned?: boolean;
}

export interface MemoryMiddlewareOptions {
  /** What the agent remembers into and recalls from. Default: the session's `cwd` as the namespace. */
  scope?: MemoryScope | ((session: Session) => MemoryScope);
  /** Memories that match the prompt, beside the pinned ones. Default 5. */
  limit?: number;
  /** For all memories in one prompt. Default 8000. */
  maxCharacters?: number;
  /** Leaves out the `remember` tool. */
  readOnly?: boolean;
}

export interface Memory {
  /** With a known `id`, replaces that memory. */
  remember(scope: MemoryScope, memory: MemoryInput): Promise<MemoryRecord>;
  /**
   * Best first, among the memories of this scope and of those that hold it: a thread's, its session's, and
   * those of `{}`. With no query, the pinned and most salient. Default limit 10, at most 1000.
   */
  recall(
    scope: MemoryScope,
    query?: string,
    filter?: MemoryFilter & { limit?: number },
  ): Promise<Ranked<MemoryRecord>[]>;
  /** Like `recall`, but across all scopes, or all within `filter.scope`. */
  search(
    query: string,
    filter?: MemoryFilter & { scope?: MemoryScope; limit?: number },
  ): Promise<Ranked<MemoryRecord>[]>;
  get(id: string): Promise<MemoryRecord | undefined>;
  list(filter?: MemoryFilter & Page & { scope?: MemoryScope }): Promise<MemoryRecord[]>;
  forget(id: string): Promise<boolean>;
  pin(id: string): Promise<MemoryRecord>;
  unpin(id: string): Promise<MemoryRecord>;
  /** Deletes what has outlived its `ttlMs` by `at`, and gives how many. Reads hide those already. */
  expire(options?: { at?: number }): Promise<number>;
  /** Puts relevant memories before each prompt, and gives the agent `remember` and `recall` tools. */
  middleware(options?: MemoryMiddlewareOptions): Middleware;
}
