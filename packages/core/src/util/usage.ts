import type { Usage } from "../messages.js";

/** Sums two usages. A count that neither has stays absent. */
export function addUsage(a: Usage | undefined, b: Usage | undefined): Usage | undefined {
  if (!a || !b) return a ?? b;
  const sum: Usage = { ...a };
  for (const [key, count] of Object.entries(b) as [keyof Usage, number | undefined][]) {
    if (count !== undefined) sum[key] = (a[key] ?? 0) + count;
  }
  return sum;
}
