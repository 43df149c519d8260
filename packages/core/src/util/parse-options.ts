import type { z } from "zod";
import { AgentyardError } from "../errors/agentyard-error.js";

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const [i, letter] of [...a].entries()) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(
        Math.min((next[j] ?? 0) + 1, (row[j + 1] ?? 0) + 1, (row[j] ?? 0) + (letter === b[j] ? 0 : 1)),
      );
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** Names the likely meaning of a mistyped `name`, or else every choice. */
export function suggest(name: string, choices: readonly string[]): string {
  const typed = name.slice(0, 64).toLowerCase();
  const [best] = choices
    .map((choice) => ({ choice, distance: editDistance(typed, choice.toLowerCase()) }))
    .filter(({ distance }) => distance <= Math.max(2, typed.length / 4) && distance < typed.length)
    .sort((a, b) => a.distance - b.distance);
  const all = choices.length > 0 ? `Choose from: ${choices.join(", ")}.` : "There are none to choose from.";
  return best ? `Did you mean "${best.choice}"? ${all}` : all;
}

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys") return undefined;
  const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
  return issue.keys.map((key) => `unknown option "${key}". ${suggest(key, known)}`).join(" ");
}

function describe(issue: z.core.$ZodIssue, parent: PropertyKey[]): string[] {
  const path = [...parent, ...issue.path];
  if (issue.code === "invalid_union") {
    // The branch that got past its type check is the one that the caller meant.
    const meant = issue.errors
      .filter((branch) => branch.some((inner) => inner.path.length > 0 || inner.code === "unrecognized_keys"))
      .sort((a, b) => a.length - b.length)[0];
    if (meant) return meant.flatMap((inner) => describe(inner, path));
  }
  return [path.length > 0 ? `${path.map(String).join(".")}: ${issue.message}` : issue.message];
}

/** Checks a user's options, and throws `invalid_options` with each fault. `what` names the call. */
export function parseOptions<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  what: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value, { error: explain, jitless: true });
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.flatMap((issue) => describe(issue, []));
  throw new AgentyardError("invalid_options", `Invalid options for ${what}: ${faults.join("; ")}`);
}
