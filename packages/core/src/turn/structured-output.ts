import type { CompiledSchema } from "../tools/schema.js";
import { tryParseJson } from "../util/json.js";

export function outputInstruction(schema: CompiledSchema<unknown>): string {
  return `\n\nGive your final answer as JSON alone, with no other text. It must fit this JSON Schema:\n${JSON.stringify(schema.json)}`;
}

export function repairPrompt(schema: CompiledSchema<unknown>, fault: string): string {
  return `Your answer could not be used: ${fault}.${outputInstruction(schema)}`;
}

/** Models wrap JSON in a code fence or a sentence, even when told not to. */
function candidates(answer: string): string[] {
  const fenced = [...answer.matchAll(/```[a-z]*\r?\n([\s\S]*?)```/gi)]
    .map((match) => match[1] ?? "")
    .reverse();
  const between = (open: string, close: string): string =>
    answer.slice(answer.indexOf(open), answer.lastIndexOf(close) + 1);
  return [answer, ...fenced, between("{", "}"), between("[", "]")];
}

export async function readOutput<T>(
  schema: CompiledSchema<T>,
  answer: string,
): Promise<{ value: T } | { fault: string }> {
  let firstFault: { fault: string } | undefined;
  for (const text of candidates(answer)) {
    const value = tryParseJson(text);
    if (value === undefined) continue;
    const checked = await schema.check(value);
    if ("value" in checked) return checked;
    firstFault ??= checked;
  }
  return firstFault ?? { fault: "it is not JSON" };
}
