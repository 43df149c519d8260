import type { Effort } from "../contract/handler.js";

type EffortLevel = Exclude<Effort, number>;

const BUDGETS: Record<EffortLevel, number> = { low: 2048, medium: 8192, high: 16_384, max: 31_999 };

/** The lowest level that covers a budget. */
export function effortLevel(effort: Effort): EffortLevel {
  if (typeof effort === "string") return effort;
  return (Object.keys(BUDGETS) as EffortLevel[]).find((level) => effort <= BUDGETS[level]) ?? "max";
}

export function effortBudget(effort: Effort): number {
  return typeof effort === "number" ? effort : BUDGETS[effort];
}
