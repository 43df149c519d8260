const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const UNIT_MS: Record<string, number> = { ms: 1, s: SECOND, m: MINUTE, h: HOUR, d: DAY, w: 7 * DAY };
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
/** CST, IST and BST are left out: each names more than one zone. */
const ZONE_HOURS: Record<string, number> = {
  ...{ UTC: 0, GMT: 0, Z: 0, CET: 1, CEST: 2, JST: 9, KST: 9, AEST: 10, AEDT: 11 },
  ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
};
const ZONE_NAMES: Record<string, string> = { PT: "America/Los_Angeles", ET: "America/New_York" };

const UNIT = "milliseconds?|ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d|weeks?|w";
const AMOUNT = String.raw`(\d+(?:\.\d+)?|\ban?(?= )|\bone(?= )) ?(${UNIT})(?![a-z])`;
const CUE =
  "try(?:ing)? again|retry(?:ing)?|resets?|renews?|refresh(?:es)?|available(?: again)?|come back|resumes?|regain access|lifts?";
const DURATION = new RegExp(
  String.raw`(?:(?:${CUE})\W{1,3}(?:in|after)|\bresets(?=\W{1,3}\d)|\bwait(?: for)?|retry[_ -]?(?:delay|after)|\blimited for)` +
    String.raw`\W{1,6}(?:about |approximately |around |another )?((?:${AMOUNT}(?:,? and |,? )?)+)`,
  "i",
);
const RESET = new RegExp(String.raw`(?:${CUE}|until)\b(.{3,80})`, "gi");

function durationIn(text: string): number | undefined {
  const span = DURATION.exec(text)?.[1];
  if (span === undefined) {
    const field =
      /(?:retry[_ -]?after|resets?[_ -]?in)(?:[_ -]?(ms|seconds))?\\?["']?\s*[:=]\s*\\?["']?(\d+(?:\.\d+)?)/i.exec(
        text,
      );
    return field ? Number(field[2]) * (field[1]?.toLowerCase() === "ms" ? 1 : SECOND) : undefined;
  }
  let total = 0;
  for (const [, amount = "", unit = ""] of span.toLowerCase().matchAll(new RegExp(AMOUNT, "g"))) {
    const size = UNIT_MS[/^(?:ms|milli)/.test(unit) ? "ms" : unit.charAt(0)] ?? 0;
    total += (/\d/.test(amount) ? Number(amount) : 1) * size;
  }
  return total;
}

/** A zone's distance from UTC at a given time. */
type Zone = (time: number) => number;

function namedZone(timeZone: string): Zone | undefined {
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    return (time) => offsetIn(format.format(time)) ?? 0;
  } catch {
    return undefined;
  }
}

function offsetIn(text: string): number | undefined {
  const match = /(?:UTC|GMT) ?([+-])(\d\d?)(?::?(\d\d))?|:\d\d(?:\.\d+)? ?([+-])(\d\d):?(\d\d)/.exec(text);
  if (!match) return undefined;
  const [sign, hours, minutes = "0"] = match[1] ? match.slice(1, 4) : match.slice(4);
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

/** With no zone named, the time is this machine's: that is where the CLI printed it. */
function zoneIn(text: string): Zone {
  const offset = offsetIn(text);
  if (offset !== undefined) return () => offset;
  const short = text.match(/(?<![A-Za-z])[A-Z]{1,4}\b/g) ?? [];
  const name =
    /\b[A-Z][A-Za-z]+(?:\/[\w+-]+)+/.exec(text)?.[0] ?? short.map((word) => ZONE_NAMES[word]).find(Boolean);
  const hours = short.map((word) => ZONE_HOURS[word]).find((value) => value !== undefined);
  const fallback: Zone = (time) =>
    hours === undefined ? -new Date(time).getTimezoneOffset() * MINUTE : hours * HOUR;
  return (name ? namedZone(name) : undefined) ?? fallback;
}

function timeOfDay(text: string): number | undefined {
  const twelve = /\b(\d\d?)(?::(\d\d))?(?::(\d\d))? ?([ap])\.?m\b/i.exec(text);
  const clock = twelve ?? /(?<![\d:+-])(\d\d?):(\d\d)(?::(\d\d))?/.exec(text);
  if (!clock) return /\bmidnight\b/i.test(text) ? 0 : /\bnoon\b/i.test(text) ? 12 * HOUR : undefined;
  const hour = twelve
    ? (Number(clock[1]) % 12) + (twelve[4]?.toLowerCase() === "p" ? 12 : 0)
    : Number(clock[1]);
  return hour * HOUR + Number(clock[2] ?? 0) * MINUTE + Number(clock[3] ?? 0) * SECOND;
}

/** The days that `text` may mean, earliest first, each as its midnight in UTC. */
function daysIn(text: string, today: number): number[] | undefined {
  const iso = /(\d{4})-(\d\d)-(\d\d)/.exec(text);
  if (iso) return [Date.UTC(Number(iso[1]), Number(iso[2]) - 1, Number(iso[3]))];
  const month = `(${MONTHS.join("|")})[a-z]*\\.?`;
  const day = String.raw`(\d\d?)(?:st|nd|rd|th)?(?![\d:]| ?[ap]m)`;
  const monthFirst = new RegExp(String.raw`\b${month} ${day}(?:,? (\d{4}))?`, "i").exec(text);
  const date = monthFirst ?? new RegExp(String.raw`\b${day} ${month}(?:,? (\d{4}))?`, "i").exec(text);
  if (date) {
    const [name = "", number] = monthFirst ? [date[1], date[2]] : [date[2], date[1]];
    const thisYear = new Date(today).getUTCFullYear();
    const days = (date[3] ? [Number(date[3])] : [thisYear, thisYear + 1]).map((year) =>
      Date.UTC(year, MONTHS.indexOf(name.toLowerCase()), Number(number)),
    );
    // A date that has only just passed is over, not a year away.
    return days.filter((time, index) => index === 0 || time - today < 335 * DAY);
  }
  if (/\btomorrow\b/i.test(text)) return [today + DAY];
  const weekday = /\b(sun|mon|tue|wed|thu|fri|sat)(?:day|sday|nesday|rsday|urday)?\b/i.exec(text)?.[1];
  if (!weekday) return undefined;
  const ahead = (WEEKDAYS.indexOf(weekday.toLowerCase()) - new Date(today).getUTCDay() + 7) % 7;
  return [today + ahead * DAY, today + (ahead + 7) * DAY];
}

function resetTimeIn(text: string, now: number): number | undefined {
  const zone = zoneIn(text);
  const today = Math.floor((now + zone(now)) / DAY) * DAY;
  const time = timeOfDay(text);
  const days = daysIn(text, today);
  if (time === undefined && !days) return undefined;
  const moments = (days ?? [today, today + DAY]).map((day) => {
    const wall = day + (time ?? 0);
    return wall - zone(wall - zone(wall));
  });
  return moments.find((moment) => moment >= now) ?? now;
}

/** Reads how long an error's text asks to wait: a delay, a Unix time or a date and time. */
export function retryDelayIn(text: string, now: number): number | undefined {
  const duration = durationIn(text);
  if (duration !== undefined) return Math.round(duration);
  const unix = /(?:\||resets?[_ ]?at\W{1,5})(\d{13}|\d{10})\b/i.exec(text)?.[1];
  if (unix) return Math.max(0, Number(unix) * (unix.length === 10 ? SECOND : 1) - now);
  for (const [, rest = ""] of text.replace(/_at\b|(?<=[a-z])At\b/g, " at").matchAll(RESET)) {
    const moment = /^\s*(?:every|each|wait time)/i.test(rest) ? undefined : resetTimeIn(rest, now);
    if (moment !== undefined) return moment - now;
  }
  return undefined;
}
