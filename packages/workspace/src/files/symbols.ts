import { extname } from "node:path";

export type SymbolKind = "function" | "class" | "type" | "module" | "variable";

export interface SymbolMatch {
  path: string;
  line: number;
  name: string;
  kind: SymbolKind;
}

const SOURCE_ENDINGS = new Set(
  "ts tsx mts cts js jsx mjs cjs vue svelte py go rs rb ex exs java kt scala swift cs php c h cc cpp hpp lua zig dart sh"
    .split(" ")
    .map((ending) => `.${ending}`),
);
const MAX_LINE_LENGTH = 400;
const NAME = String.raw`([\p{L}_$][\p{L}\p{N}_$]*)`;
const MODIFIERS = String.raw`(?:(?:export|default|declare|pub(?:\(\w+\))?|public|private|protected|internal|static|final|abstract|async|unsafe|sealed|data|open|override|local|typedef)\s+)*`;
const NOT_A_DEFINITION = String.raw`(?!(?:if|else|for|while|switch|catch|return|await|new|throw|yield|function|with|match|using)\b)`;

const FORMS = (
  [
    [
      "function",
      String.raw`\s*${MODIFIERS}(?:function\b\s*\*?|(?:def|defp|defmacro|fn|fun)\s|func\b\s*(?:\([^)]*\))?)\s*(?:self\.)?${NAME}`,
    ],
    ["class", String.raw`\s*${MODIFIERS}(?:class|struct|record|object)\s+${NAME}`],
    [
      "type",
      String.raw`\s*${MODIFIERS}(?:interface|type|(?:const\s+)?enum|trait|protocol)\s+${NAME}(?!.*,$)`,
    ],
    ["module", String.raw`\s*${MODIFIERS}(?:namespace|module|defmodule|mod)\s+(?:\w+\.)*${NAME}`],
    [
      "function",
      String.raw`${MODIFIERS}(?:const|let|var)\s+${NAME}\s*=\s*(?:async\s*)?(?:function\b|(?:\(.*\).*|\w+\s*)=>)`,
    ],
    ["variable", String.raw`${MODIFIERS}(?:const|let|var|val)\s+${NAME}`],
    // A method, or a function of the C family: a signature that opens a body.
    [
      "function",
      String.raw`\s*${NOT_A_DEFINITION}(?:[\w<>[\],.?]+[\s*&]+){0,6}#?${NAME}(?:<[^(]*>)?\([^"'${"`"};]*\)[^;=()]*\{\s*$`,
    ],
  ] as const
).map(([kind, source]) => ({ kind, pattern: new RegExp(`^${source}`, "u") }));

export function isSource(id: string): boolean {
  return SOURCE_ENDINGS.has(extname(id).toLowerCase());
}

/** Reads a definition from the look of one line. It knows no grammar, so it can miss one or be fooled. */
export function symbolIn(line: string): Pick<SymbolMatch, "name" | "kind"> | undefined {
  const start = line.slice(0, MAX_LINE_LENGTH);
  for (const { kind, pattern } of FORMS) {
    const name = pattern.exec(start)?.[1];
    if (name) return { name, kind };
  }
  return undefined;
}
