import type { CommandCategory } from "../shell/categories.js";
import { programName, type SimpleCommand } from "../shell/parse.js";
import type { GuardAction, GuardAlert, GuardLimit, GuardOptions, GuardVerdict } from "./options.js";

interface Counter extends Required<GuardLimit> {
  name: string;
  /** How many times a line counts. */
  weigh(commands: readonly SimpleCommand[]): number;
  /** The last `max` times that it counted. */
  times: number[];
}

export interface Breach extends Omit<GuardAlert, "command"> {
  retryAfterMs?: number;
}

function countersOf({ limits = {}, patterns = {} }: GuardOptions): Counter[] {
  const counter = (
    name: string,
    limit: GuardLimit | undefined,
    weigh: Counter["weigh"],
    action: GuardAction = "throttle",
  ): Counter[] => (limit ? [{ ...limit, action: limit.action ?? action, name, weigh, times: [] }] : []);
  const count =
    (field: "program" | "category", value: string): Counter["weigh"] =>
    (commands) =>
      commands.filter((command) => command[field] === value).length;
  return [
    ...counter("overall", limits.overall, () => 1),
    ...Object.entries(limits.programs ?? {}).flatMap(([name, limit]) =>
      counter(`program:${name}`, limit, count("program", programName(name))),
    ),
    ...Object.entries(limits.categories ?? {}).flatMap(([name, limit]) =>
      counter(`category:${name}`, limit, count("category", name)),
    ),
    ...counter("rapidDeletions", patterns.rapidDeletions, count("category", "delete"), "alert"),
  ];
}

function position(commands: readonly SimpleCommand[], category: CommandCategory): number {
  return commands.findLastIndex((command) => command.category === category);
}

/** Rate limits and patterns over time. */
export class Monitor {
  /** Why everything is denied, while it is. */
  lockdown: string | undefined;
  readonly #patterns: NonNullable<GuardOptions["patterns"]>;
  readonly #counters: Counter[];
  #listedAt: number | undefined;
  #failures: number[] = [];

  constructor(options: GuardOptions) {
    this.#patterns = options.patterns ?? {};
    this.#counters = countersOf(options);
  }

  /** What running these now would breach. It changes nothing. */
  breaches(commands: readonly SimpleCommand[], now: number): Breach[] {
    const found: Breach[] = [];
    for (const { name, action, max, withinMs, weigh, times } of this.#counters) {
      const recent = times.filter((time) => now - time < withinMs);
      const excess = recent.length + weigh(commands) - max;
      if (excess <= 0) continue;
      const oldest = recent[excess - 1];
      const reason = `The limit "${name}" allows ${max} in ${withinMs} ms.`;
      found.push({
        name,
        action,
        reason,
        retryAfterMs: oldest === undefined ? undefined : oldest + withinMs - now,
      });
    }
    const { listThenDestroy } = this.#patterns;
    const deletion = position(commands, "delete");
    if (listThenDestroy && deletion >= 0) {
      const { withinMs, action = "alert" } = listThenDestroy;
      const breach = { name: "listThenDestroy", action, reason: "A deletion closely follows a listing." };
      const retryAfterMs = this.#listedAt === undefined ? 0 : this.#listedAt + withinMs - now;
      if (position(commands.slice(0, deletion), "list") >= 0) found.push(breach);
      else if (retryAfterMs > 0) found.push({ ...breach, retryAfterMs });
    }
    const failing = this.#failing(now);
    return failing?.action === "throttle" ? [...found, failing] : found;
  }

  verdict(breaches: readonly Breach[]): GuardVerdict {
    const lockdown = this.lockdown ?? breaches.find(({ action }) => action === "lockdown")?.reason;
    if (lockdown)
      return { decision: "deny", reason: `Commands are locked down until the guard is reset. ${lockdown}` };
    const [longest] = breaches
      .filter(({ action }) => action === "throttle")
      .sort((a, b) => (b.retryAfterMs ?? Infinity) - (a.retryAfterMs ?? Infinity));
    if (!longest) return { decision: "allow" };
    const { reason, retryAfterMs = Infinity } = longest;
    if (retryAfterMs === Infinity) return { decision: "deny", reason };
    return {
      decision: "deny",
      reason: `${reason} Try again in ${Math.ceil(retryAfterMs / 1000)} s.`,
      retryAfterMs,
    };
  }

  started(commands: readonly SimpleCommand[], now: number): void {
    for (const counter of this.#counters) {
      counter.times = [...counter.times, ...Array<number>(counter.weigh(commands)).fill(now)].slice(
        -counter.max,
      );
    }
    if (position(commands, "list") >= 0) this.#listedAt = now;
  }

  ended(failed: boolean, now: number): Breach | undefined {
    this.#failures = failed
      ? [...this.#failures, now].slice(-(this.#patterns.repeatedFailures?.max ?? 1))
      : [];
    return this.#failing(now);
  }

  reset(): void {
    this.lockdown = undefined;
    this.#listedAt = undefined;
    this.#failures = [];
    for (const counter of this.#counters) counter.times = [];
  }

  #failing(now: number): Breach | undefined {
    if (!this.#patterns.repeatedFailures) return undefined;
    const { max, withinMs, action = "alert" } = this.#patterns.repeatedFailures;
    const retryAfterMs = (this.#failures.at(-max) ?? Number.NaN) + withinMs - now;
    const reason = `${max} commands in a row have failed.`;
    return retryAfterMs > 0 ? { name: "repeatedFailures", action, reason, retryAfterMs } : undefined;
  }
}
