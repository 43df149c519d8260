import type { Node } from "web-tree-sitter";

export interface Word {
  /** With quotes and escapes removed. An expansion stays as it was written. */
  text: string;
  /** Part of it is known only when the command runs. */
  dynamic: boolean;
}

const MAX_ALTERNATIVES = 256;
const C_ESCAPES: Record<string, string> = {
  n: "\n",
  t: "\t",
  r: "\r",
  a: "\x07",
  b: "\b",
  e: "\x1b",
  f: "\f",
  v: "\v",
};
const LITERAL = new Set(["word", "number", "brace_expression", "variable_name"]);

function decodeAnsiC(body: string): string {
  return body.replace(
    /\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|.)/gs,
    (_, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8) & 0xff);
      if (code.length === 1) return C_ESCAPES[code] ?? code;
      return String.fromCodePoint(Math.min(Number.parseInt(code.slice(1), 16), 0x10ffff));
    },
  );
}

/** Escapes what brace expansion would otherwise act on. */
function quoted(text: string, dynamic = false): Word {
  return { text: text.replace(/[\\{},]/g, "\\$&"), dynamic };
}

/** The word as if it had been written with backslashes alone. */
function escapedForm(node: Node): Word {
  if (!node.isNamed || LITERAL.has(node.type)) return { text: node.text, dynamic: false };
  switch (node.type) {
    case "raw_string":
      return quoted(node.text.slice(1, -1));
    case "ansi_c_string":
      return quoted(decodeAnsiC(node.text.slice(2, -1)).split("\0")[0] ?? "");
    case "string":
    case "translated_string": {
      const inner = node.text.slice(node.text.indexOf('"') + 1, -1);
      const text = inner.replace(/\\([$`"\\\n])/g, (_, sign: string) => (sign === "\n" ? "" : sign));
      return quoted(text, /`|\$[\w{([@*#?!$-]/.test(inner.replace(/\\./gs, "")));
    }
    case "command_name":
    case "concatenation":
      return joined(node.children);
    default:
      return quoted(node.text, true);
  }
}

function joined(nodes: readonly Node[]): Word {
  // `$"text"` can arrive as a bare `$` and a string.
  const parts = nodes
    .filter((node, index) => node.type !== "$" || nodes[index + 1]?.type !== "string")
    .map(escapedForm);
  return { text: parts.map(({ text }) => text).join(""), dynamic: parts.some(({ dynamic }) => dynamic) };
}

function expandBraces(text: string): string[] | undefined {
  const done: string[] = [];
  const waiting = [text];
  for (let next = waiting.shift(); next !== undefined; next = waiting.shift()) {
    if (done.length + waiting.length > MAX_ALTERNATIVES) return undefined;
    const masked = next.replace(/\\./gs, "__");
    const group = [...masked.matchAll(/\{[^{}]*\}/g)].find(([match]) => match.includes(","));
    if (!group) {
      done.push(next);
      continue;
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)];
    const choices: string[] = [];
    let start = group.index + 1;
    for (const { length } of group[0].slice(1, -1).split(",")) {
      choices.push(before + next.slice(start, start + length) + after);
      start += length + 1;
    }
    waiting.unshift(...choices);
  }
  return done;
}

/** What the shell makes of `nodes`, which stand side by side as one word. */
export function wordsOf(nodes: readonly Node[]): Word[] {
  const { text, dynamic } = joined(nodes);
  const expanded = expandBraces(text);
  return (expanded ?? [text]).map((choice) => ({
    text: choice.replace(/\\(.)/gs, (_, sign: string) => (sign === "\n" ? "" : sign)),
    dynamic: dynamic || !expanded,
  }));
}

/** Writes an argument list as a command line that means the same. */
export function quoteCommand(argv: readonly string[]): string {
  const quote = (word: string): string =>
    /^[\w./:@%+,-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return argv.map(quote).join(" ");
}
