import { z } from "zod";
import { asRecord } from "../util/json.js";
import { parseOptions } from "../util/parse-options.js";
import { isInside } from "../util/paths.js";

const ACTIONS = [
  "approval",
  "command",
  "backend",
  "routine",
  "memory_write",
  "compaction",
  "orchestration",
] as const;

/** `approval` is every tool call; `command` is a shell call, on top of that. */
export type PolicyAction = (typeof ACTIONS)[number];

type Scalar = string | number | boolean | null;

export type PolicyMatcher =
  | { exists: boolean }
  | { equals: Scalar }
  | { oneOf: Scalar[] }
  | { prefix: string }
  /** Whole path segments, after `..` and links are resolved against the `cwd` fact. */
  | { pathPrefix: string };

export interface PolicyRule {
  action: PolicyAction;
  effect: "allow" | "deny";
  /** By dotted path into the action's facts. All must match. */
  when?: Record<string, PolicyMatcher>;
  reason?: string;
}

/** A limit on what may happen. Its `allow` only lets a call go on to hooks, the mode and the person. */
export interface PolicyProfile {
  default: "allow" | "deny";
  rules?: PolicyRule[];
}

export type PolicyDecision = { decision: "allow" } | { decision: "deny"; reason: string };

const scalar = z.union([z.string(), z.number(), z.boolean(), z.null()]);
const effect = z.enum(["allow", "deny"]);
const matcherSchema = z
  .strictObject({
    exists: z.boolean(),
    equals: scalar,
    oneOf: z.array(scalar),
    prefix: z.string(),
    pathPrefix: z.string(),
  })
  .partial()
  .refine(
    (matcher) => Object.keys(matcher).length === 1,
    "give one of exists, equals, oneOf, prefix or pathPrefix",
  );

export const policyProfileSchema = z.strictObject({
  default: effect,
  rules: z
    .array(
      z.strictObject({
        action: z.enum(ACTIONS),
        effect,
        when: z.record(z.string(), matcherSchema).optional(),
        reason: z.string().optional(),
      }),
    )
    .optional(),
}) as z.ZodType<PolicyProfile>;

/** Throws `invalid_options` unless `value` is a profile. */
export function parsePolicyProfile(value: unknown): PolicyProfile {
  return parseOptions(policyProfileSchema, value, "a policy profile");
}

const SHELL_OPERATORS = /[;&|\n`()<>]+/;

function matchesValue(matcher: PolicyMatcher, value: unknown, cwd: string): boolean {
  if ("equals" in matcher) return value === matcher.equals;
  if ("oneOf" in matcher) return matcher.oneOf.includes(value as Scalar);
  if (typeof value !== "string") return false;
  if ("prefix" in matcher) return value.startsWith(matcher.prefix);
  return "pathPrefix" in matcher && isInside(matcher.pathPrefix, value, cwd);
}

/** Where a fact has several parts, a deny needs one to match and an allow needs all. */
function matches(rule: PolicyRule, facts: Record<string, unknown>): boolean {
  const cwd = typeof facts.cwd === "string" ? facts.cwd : process.cwd();
  return Object.entries(rule.when ?? {}).every(([field, matcher]) => {
    const value = field.split(".").reduce<unknown>((node, key) => asRecord(node)[key], facts);
    if ("exists" in matcher) return (value != null) === matcher.exists;
    const test = (part: unknown): boolean => matchesValue(matcher, part, cwd);
    let parts: unknown[] = Array.isArray(value) ? value : [value];
    if (field === "command" && typeof value === "string") {
      // `git status; curl …` must not pass for `git`.
      if (test(value) && (rule.effect === "deny" || !("prefix" in matcher))) return true;
      parts = value
        .split(SHELL_OPERATORS)
        .map((part) => part.trim())
        .filter(Boolean);
    }
    return rule.effect === "deny" ? parts.some(test) : parts.length > 0 && parts.every(test);
  });
}

/** Any matching deny wins; then any matching allow; then the default. Several actions are judged as one. */
export function evaluatePolicy(
  profile: PolicyProfile,
  action: PolicyAction | readonly PolicyAction[],
  facts: Record<string, unknown>,
): PolicyDecision {
  const actions: readonly PolicyAction[] = typeof action === "string" ? [action] : action;
  const matching = (profile.rules ?? []).filter(
    (rule) => actions.includes(rule.action) && matches(rule, facts),
  );
  const denial = matching.find((rule) => rule.effect === "deny");
  if (denial)
    return { decision: "deny", reason: denial.reason ?? `A policy rule on "${denial.action}" denies this.` };
  if (matching.length > 0 || profile.default === "allow") return { decision: "allow" };
  return { decision: "deny", reason: `No policy rule on "${actions.join('" or "')}" allows this.` };
}
