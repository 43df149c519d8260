import { AgentyardError, messageOf } from "@agentyard/core/backend";
import { Cron } from "croner";
import { z } from "zod";
import { time } from "../util/schemas.js";
import type { Schedule } from "./types.js";

type CronSchedule = Extract<Schedule, { type: "cron" }>;

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const scheduleSchema: z.ZodType<Schedule> = z.discriminatedUnion("type", [
  z.strictObject({ type: z.literal("once"), at: time }),
  z.strictObject({
    type: z.literal("interval"),
    everyMs: z.int().min(1).max(1e13),
    startAt: time.optional(),
    catchUp: z.boolean().optional(),
  }),
  z.strictObject({
    type: z.literal("cron"),
    // croner would take text with a colon for a date.
    expression: z.string().regex(/^[^:]{1,1000}$/, 'expected a cron expression such as "0 9 * * 1-5"'),
    timeZone: z.string().refine(isTimeZone, 'expected a time zone such as "Europe/Paris"').optional(),
    catchUp: z.boolean().optional(),
  }),
]);

/** Without a function to call, croner sets no timer. */
function nextMatch({ expression, timeZone = "UTC" }: CronSchedule, after: number): number | undefined {
  return new Cron(expression, { timezone: timeZone }).nextRun(new Date(after))?.getTime();
}

/** Throws `invalid_options` for a cron expression that is malformed or never matches. */
export function firstSlot(schedule: Schedule, now: number): number {
  if (schedule.type === "once") return schedule.at;
  if (schedule.type === "interval") return schedule.startAt ?? now + schedule.everyMs;
  let fault = "It matches no time to come.";
  try {
    const slot = nextMatch(schedule, now);
    if (slot !== undefined) return slot;
  } catch (error) {
    fault = messageOf(error);
  }
  throw new AgentyardError(
    "invalid_options",
    `Cannot schedule "${schedule.expression}". ${fault} Write it like "0 9 * * 1-5".`,
  );
}

/** The slot that follows `slot`, if there is one. Without `catchUp`, those up to `now` are skipped. */
export function slotAfter(schedule: Schedule, slot: number, now: number): number | undefined {
  if (schedule.type === "once") return undefined;
  const after = schedule.catchUp ? slot : Math.max(slot, now);
  if (schedule.type === "cron") return nextMatch(schedule, after);
  return slot + (Math.floor((after - slot) / schedule.everyMs) + 1) * schedule.everyMs;
}
