import type { ClientStore, Session } from "@agentyard/core";
import { callback, duration, isRecord } from "@agentyard/core/backend";
import { z } from "zod";
import { COMMAND_CATEGORIES, type CommandCategory } from "../shell/categories.js";
import type { ParsedCommand, SimpleCommand } from "../shell/parse.js";

export type GuardDecision = "allow" | "ask" | "deny";

export interface GuardVerdict {
  decision: GuardDecision;
  reason?: string;
  /** Set when a limit is the reason, and waiting helps. */
  retryAfterMs?: number;
}

/** Applies to each program in a line for which all of its conditions hold. */
export interface GuardRule {
  program?: string;
  /** Each of these is among the arguments. */
  args?: string[];
  category?: CommandCategory;
  /** A throw denies. */
  match?(command: SimpleCommand): boolean;
  decision: GuardDecision;
  reason?: string;
}

/** A command that the guard let through. */
export interface CommandRecord {
  command: string;
  startedAt: number;
  sessionId?: string;
  /** The rest is absent until it ends. */
  failed?: boolean;
  durationMs?: number;
  /** Absent for an agent's own shell call, of which only `failed` is known. */
  exitCode?: number | null;
}

export interface GuardContext {
  raw: string;
  parsed: ParsedCommand;
  /** Absent outside a session. */
  backend?: string;
  session?: Pick<Session, "id" | "state">;
  cwd: string;
  /** For an agent's own shell call this is the app's: what its CLI adds cannot be seen. */
  env: Record<string, string | undefined>;
  /** The last 100 commands, oldest first. */
  history: CommandRecord[];
  /** What the rules said. */
  staticResult: GuardVerdict;
  metadata: Record<string, unknown>;
}

/** `alert` only reports. `throttle` denies until the window has passed, `lockdown` until `reset()`. */
export type GuardAction = "alert" | "throttle" | "lockdown";

export interface GuardWindow {
  withinMs: number;
  /** Default: `throttle` for a limit, `alert` for a pattern. */
  action?: GuardAction;
}

export interface GuardLimit extends GuardWindow {
  max: number;
}

export interface GuardAlert {
  /** `overall`, `program:git`, `category:network`, or a pattern's name. */
  name: string;
  action: GuardAction;
  reason: string;
  command: string;
}

export interface GuardOptions {
  /** Of the rules that match, built-in ones included, the strictest wins. */
  rules?: GuardRule[];
  /** `false` leaves only your own rules. */
  builtInRules?: boolean;
  /** For a program that no rule matches. Default `allow`. */
  default?: GuardDecision;
  /**
   * Runs after the rules, for `check` too. Nothing is no opinion. It lifts neither a denial nor what
   * was not understood. A throw, or a minute without an answer, denies.
   */
  validate?(
    command: string,
    context: GuardContext,
  ): GuardVerdict | undefined | Promise<GuardVerdict | undefined>;
  /** Approves, with `true`, a command for `run` or `start` that the guard would ask about. A throw denies. */
  onAsk?(command: string, context: GuardContext & { reason?: string }): boolean | Promise<boolean>;
  /** Sees each command that has ended. It is not waited for, and a throw is ignored. */
  onExecution?(record: CommandRecord): unknown;
  /** A limit or a pattern was hit. It is not waited for, and a throw is ignored. */
  onAlert?(alert: GuardAlert): unknown;
  limits?: {
    overall?: GuardLimit;
    programs?: Record<string, GuardLimit>;
    categories?: Partial<Record<CommandCategory, GuardLimit>>;
  };
  patterns?: {
    /** More than `max` deletions. */
    rapidDeletions?: GuardLimit;
    /** A deletion soon after a listing. */
    listThenDestroy?: GuardWindow;
    /** `max` failures in a row. */
    repeatedFailures?: GuardLimit;
  };
  /** Given to `validate`, under a call's own. */
  metadata?: Record<string, unknown>;
  /** Its audit log gets each decision about a command that was to run. */
  store?: ClientStore;
}

const decision = z.enum(["allow", "ask", "deny"]);
const category = z.enum(COMMAND_CATEGORIES);
const window = z.strictObject({
  withinMs: duration,
  action: z.enum(["alert", "throttle", "lockdown"]).optional(),
});
const limit = window.extend({ max: z.int().positive() });

export const verdictSchema = z.object({ decision, reason: z.string().optional() });
export const metadataSchema = z.record(z.string(), z.unknown());

export const guardSchema = z
  .strictObject({
    rules: z.array(
      z
        .strictObject({
          program: z.string(),
          args: z.array(z.string()),
          category,
          match: callback(),
          reason: z.string(),
        })
        .partial()
        .extend({ decision }),
    ),
    builtInRules: z.boolean(),
    default: decision,
    validate: callback(),
    onAsk: callback(),
    onExecution: callback(),
    onAlert: callback(),
    limits: z
      .strictObject({
        overall: limit,
        programs: z.record(z.string(), limit),
        categories: z.partialRecord(category, limit),
      })
      .partial(),
    patterns: z
      .strictObject({ rapidDeletions: limit, listThenDestroy: window, repeatedFailures: limit })
      .partial(),
    metadata: metadataSchema,
    store: z.custom((value) => isRecord(value) && isRecord(value.port), "expected a store"),
  })
  .partial();
