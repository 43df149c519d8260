import type { Node, Parser } from "web-tree-sitter";
import { type CommandCategory, categoryOf } from "./categories.js";
import { bashParser } from "./grammar.js";
import { type Word, wordsOf } from "./words.js";
import { unwrap } from "./wrappers.js";

export interface SimpleCommand {
  /** In lower case, without its folder or `.exe`. */
  program: string;
  /** Without quotes. An expansion stays as it was written. */
  args: string[];
  /** Some argument is known only when the command runs. */
  dynamic: boolean;
  /** It runs other commands, which follow it in the list. */
  wrapper: boolean;
  category: CommandCategory;
}

export interface ParsedCommand {
  /** Every program that the line may run, those in substitutions and behind wrappers included. */
  commands: SimpleCommand[];
  /** The targets of output redirections. */
  writes: string[];
  /** A function starts copies of itself. */
  forkBomb: boolean;
  /** Why some part could not be understood. */
  unclear?: string;
}

/** All the text that is parsed for one line, nested scripts included. */
const MAX_CHARACTERS = 1024 * 1024;
const MAX_DEPTH = 400;
const MAX_PARSE_MS = 5000;
const REDIRECTS = new Set(["file_redirect", "heredoc_redirect", "herestring_redirect"]);
const NEVER_EXPANDED = new Set(["raw_string", "ansi_c_string", "heredoc_start", "heredoc_end"]);
/** As a program's name, one of these shows that the grammar lost its way. */
const KEYWORDS = new Set("{ } ! if then elif else fi do done for while until case esac function".split(" "));

export function programName(path: string): string {
  return (path.split(/[\\/]/).at(-1) ?? "").toLowerCase().replace(/\.exe$/, "");
}

/** tree-sitter-bash 0.25 hangs a redirection on the whole pipeline or list before it. */
function redirectsOf(command: Node): Node[] {
  const found = command.namedChildren;
  for (let node = command, parent = node.parent; parent; node = parent, parent = node.parent) {
    if (parent.type === "redirected_statement") found.push(...parent.childrenForFieldName("redirect"));
    else if (!/^(pipeline|list|negated_command)$/.test(parent.type) || parent.endIndex !== node.endIndex)
      break;
  }
  const redirects = found.filter(({ type }) => REDIRECTS.has(type));
  return redirects.flatMap((redirect) => [redirect, ...redirect.childrenForFieldName("redirect")]);
}

/** The grammar runs on into a line that starts with a backslash, unless that line is indented. */
function withLinesApart(root: Node, source: string): string {
  if (!source.includes("\n\\")) return source;
  const cuts = root.descendantsOfType("word").flatMap(({ text, startIndex }) => {
    const lineEnds = /^\s*\n(?=\\)/.exec(text)?.[0];
    return lineEnds ? [startIndex + lineEnds.length] : [];
  });
  return [0, ...cuts].map((start, index) => source.slice(start, cuts[index])).join(" ");
}

function isQuotedHeredoc(redirect: Node | null): boolean {
  return /['"\\]/.test(redirect?.children.find(({ type }) => type === "heredoc_start")?.text ?? "");
}

function inputOf(redirects: readonly Node[]): Word | undefined {
  const last = redirects.findLast(
    ({ type, children }) => type !== "file_redirect" || children.some(({ type }) => type === "<"),
  );
  if (last?.type === "herestring_redirect") return wordsOf(last.namedChildren.slice(-1))[0];
  const text = last?.children.find(({ type }) => type === "heredoc_body")?.text;
  return last && text !== undefined
    ? { text, dynamic: !isQuotedHeredoc(last) && /[$`\\]/.test(text) }
    : undefined;
}

function startsCopiesOfItself(definition: Node): boolean {
  const name = definition.childForFieldName("name")?.text;
  return definition.descendantsOfType("command_name").some((call) => {
    if (call.text !== name) return false;
    for (let node: Node | null = call; node && node.id !== definition.id; node = node.parent) {
      if (node.type === "pipeline" || node.nextSibling?.type === "&") return true;
    }
    return false;
  });
}

class Reader {
  readonly parsed: ParsedCommand = { commands: [], writes: [], forkBomb: false };
  readonly #parser: Parser;
  readonly #deadline = performance.now() + MAX_PARSE_MS;
  #budget = MAX_CHARACTERS;

  constructor(parser: Parser) {
    this.#parser = parser;
  }

  script(source: string, depth: number): void {
    this.#withTree(source, (root) => {
      const mended = withLinesApart(root, source);
      if (mended === source) this.#visit(root, source, depth + 1);
      else this.script(mended, depth + 1);
    });
  }

  #doubt(reason: string): void {
    this.parsed.unclear ??= reason.slice(0, 200);
  }

  #withTree(source: string, use: (root: Node) => void): void {
    this.#budget -= source.length;
    const progressCallback = (): boolean => performance.now() > this.#deadline;
    this.#parser.reset();
    const tree = this.#budget < 0 ? null : this.#parser.parse(source, null, { progressCallback });
    try {
      if (tree) use(tree.rootNode);
      else this.#doubt("it is too long");
    } finally {
      tree?.delete();
    }
  }

  #visit(node: Node, source: string, depth: number): void {
    const { type } = node;
    if (depth > MAX_DEPTH || performance.now() > this.#deadline) {
      this.#doubt("it is too long, or nested too deeply");
      return;
    }
    if (node.hasError) this.#doubt("it is not valid shell syntax");
    if (type === "command") this.#command(node, source, depth);
    else if (type === "file_redirect") this.#redirect(node);
    else if (type === "function_definition") this.parsed.forkBomb ||= startsCopiesOfItself(node);
    else if (type === "variable_assignment" && /^[^=]*=\\\s/.test(node.text)) {
      // The grammar skips the escape, and takes the program for the value.
      this.#doubt("a value starts with an escaped space");
    } else if (type === "heredoc_redirect" && !/^\d*<</.test(node.text)) {
      // It loses the `-f` of `-f<<END`.
      this.#doubt("an option touches a here-document");
    }

    if (type === "comment") {
      // The grammar takes the `#` of `\ #` or `]#` for a comment, and so hides the rest of the line.
      if (/(\\.|[^ \t\n;&|()])$/s.test(source.slice(Math.max(0, node.startIndex - 2), node.startIndex))) {
        this.#doubt("a # may or may not start a comment");
        this.script(`: x${node.text}`, depth);
      }
    } else if (type === "heredoc_body") {
      if (!isQuotedHeredoc(node.parent)) this.#substitutions(node.text, depth);
    } else if (type === "command_substitution" && /^\s*\$?`/.test(node.text)) {
      this.#substitutions(node.text, depth);
    } else if (node.childCount > 0) {
      for (const child of node.namedChildren) this.#visit(child, source, depth + 1);
    } else if (!NEVER_EXPANDED.has(type)) {
      this.#substitutions(node.text, depth);
    }
  }

  /** The grammar misses substitutions in here-documents, in `${…}` and in backquotes, so find them anew. */
  #substitutions(text: string, depth: number): void {
    const opening = /\\.|`((?:\\.|[^`\\])*)`|`|\$\(/gs;
    for (let match = opening.exec(text); match; match = opening.exec(text)) {
      if (match[1] !== undefined) this.script(match[1].replace(/\\([`$\\])/g, "$1"), depth);
      else if (match[0] === "`") this.#doubt("a backquote is not closed");
      else if (match[0] === "$(") {
        const source = `: ${text.slice(match.index)}`;
        this.#withTree(source, (root) => {
          const found = root.descendantForIndex(2, 3)?.parent;
          if (found?.type !== "command_substitution" && found?.type !== "arithmetic_expansion") {
            return this.#doubt("a substitution cannot be read");
          }
          this.#visit(found, source, depth + 1);
          opening.lastIndex += found.text.length - 2;
        });
      }
    }
  }

  #redirect(node: Node): void {
    const operator = node.children.find(({ isNamed }) => !isNamed)?.type ?? "";
    const [target] = wordsOf(node.childrenForFieldName("destination").slice(0, 1));
    const duplicates = operator.includes(">&") && /^(\d*|-)$/.test(target?.text ?? "");
    if (target && operator.includes(">") && !duplicates) this.parsed.writes.push(target.text);
  }

  #command(node: Node, source: string, depth: number): void {
    // To the grammar these are spaces, and to the shell they are letters.
    if (
      node.children.some(
        ({ endIndex }) => endIndex < node.endIndex && /[\r\v\f]/.test(source.charAt(endIndex)),
      )
    ) {
      this.#doubt("a control character stands between words");
    }
    const redirects = redirectsOf(node);
    // The grammar takes the arguments after a redirection for more of its targets.
    const strays = redirects.flatMap((redirect) => [
      ...redirect.childrenForFieldName("destination").slice(/&-/.test(redirect.text.slice(0, 5)) ? 0 : 1),
      ...redirect.childrenForFieldName("argument"),
    ]);
    const nodes = [...node.childrenForFieldName("name"), ...node.childrenForFieldName("argument"), ...strays];
    nodes.sort((a, b) => a.startIndex - b.startIndex);
    const lines: Node[][][] = [[]];
    for (const [index, part] of nodes.entries()) {
      const gap = source
        .slice(nodes[index - 1]?.endIndex ?? part.startIndex, part.startIndex)
        .replaceAll("\\\n", "");
      // At a continuation, it splits a word or joins two lines.
      if (index > 0 && gap.includes("\n") && gap.trim() === "") lines.push([[part]]);
      else if (index > 0 && gap === "") lines.at(-1)?.at(-1)?.push(part);
      else lines.at(-1)?.push([part]);
    }
    for (const line of lines) this.#argv(line.flatMap(wordsOf), inputOf(redirects), depth);
  }

  #argv([name, ...args]: readonly Word[], input: Word | undefined, depth: number): void {
    if (!name) return;
    if (name.dynamic || /[*?]|\[.*\]|\{.*\}/.test(name.text.slice(0, 4096))) {
      this.#doubt(`the program ${name.text} is known only when it runs`);
    }
    const program = programName(name.text);
    const misread = KEYWORDS.has(name.text) || /^\w+=/.test(name.text);
    if (misread || depth > MAX_DEPTH) this.#doubt(`${name.text} stands where a program should`);
    const wrapped = depth > MAX_DEPTH ? [] : misread ? [{ argv: args }] : unwrap(program, args);
    const texts = args.map(({ text }) => text);
    this.parsed.commands.push({
      program,
      args: texts,
      dynamic: args.some(({ dynamic }) => dynamic),
      wrapper: wrapped.length > 0,
      category: categoryOf(program, texts),
    });
    for (const inner of wrapped) {
      if ("argv" in inner) this.#argv(inner.argv, input, depth + 1);
      else if ("unclear" in inner) this.#doubt(inner.unclear);
      else {
        const script = "script" in inner ? inner.script : input;
        if (!script || script.dynamic) this.#doubt(`what ${program} runs is known only when it runs`);
        if (script) this.script(script.text, depth);
      }
    }
  }
}

export async function parseCommand(line: string): Promise<ParsedCommand> {
  const reader = new Reader(await bashParser());
  reader.script(line, 0);
  return reader.parsed;
}
