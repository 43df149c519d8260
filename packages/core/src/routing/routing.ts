import type { CapabilityName } from "../capabilities.js";
import type { MaybePromise } from "../gate/decisions.js";
import type { Failure } from "../messages.js";

export const ROUTING_POLICIES = [
  "explicit",
  "preferred_then_fallback",
  "failover",
  "round_robin",
  "sticky",
  "capability_first",
] as const;

export interface Fallback {
  from: string;
  to: string;
  model?: string;
  error: Failure;
}

export interface RoutingOptions {
  /**
   * - `preferred_then_fallback` (default): `preferred`, then `fallback`, then, if no `fallback` is given, the rest.
   * - `failover`: only `preferred` and `fallback`, in that order; with neither, all.
   * - `explicit`: only the first of `preferred`. It never fails over.
   * - `round_robin`: each new session takes the next of `preferred`, or of all.
   * - `sticky`: the backend that `affinityKey` last used.
   * - `capability_first`: the backend that does most of `require` natively, then most of everything.
   */
  policy?: (typeof ROUTING_POLICIES)[number];
  preferred?: string[];
  fallback?: string[];
  exclude?: string[];
  /** Beyond those that the session's options imply. */
  require?: CapabilityName[];
  affinityKey?: string;
  /** The model for each backend id. */
  models?: Record<string, string>;
  /** Models to try on a backend before leaving it. */
  fallbackModels?: Record<string, string[]>;
  /** How long to put up with a backend's retries when another could take over. Default 2000. */
  patienceMs?: number;
  /** The most that a handover tells the next agent, at four characters a token. Default 20,000. */
  handoverTokens?: number;
  /** Runs before each fallback. `false`, or a throw, refuses that one. */
  onFallback?(
    fallback: Fallback,
    // biome-ignore lint/suspicious/noConfusingVoidType: returning nothing accepts the fallback
  ): MaybePromise<boolean | { model?: string; systemPrompt?: string } | undefined | void>;
}

export interface PassedOver {
  backend: string;
  reason: string;
  /** When it will be tried again, if that is known. */
  until?: number;
}

export interface RoutingDecision {
  /** Absent when no backend can serve. */
  backend?: string;
  model?: string;
  policy: NonNullable<RoutingOptions["policy"]>;
  /** Every backend that the policy considered, in its order. */
  candidates: string[];
  fallbackChain: string[];
  passedOver: PassedOver[];
}
