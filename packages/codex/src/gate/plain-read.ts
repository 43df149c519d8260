/** One word with nothing for a shell to expand, or an operator that only joins commands. */
const TOKEN = /[ \t]*(?:(&&|\|\||[|;])|((?:[\p{L}\p{N}_./:,=+-]|(?<=\w)~|'[^']*'|"[^"$`\\!]*")+))/uy;
const MAX_LENGTH = 8192;

const anyArguments = (): boolean => true;

function without(dangerous: RegExp): (args: string[]) => boolean {
  return (args) => !args.some((arg) => dangerous.test(arg));
}

const GIT_READS = new Set(["status", "diff", "log", "show", "blame", "ls-files", "rev-parse", "merge-base"]);

/** Programs that only read, each with the test that its arguments must pass. */
const READERS = new Map<string, (args: string[]) => boolean>([
  ...["cat", "head", "tail", "wc", "nl", "cut", "ls", "pwd", "stat", "grep"].map(
    (name) => [name, anyArguments] as const,
  ),
  ["rg", without(/^--(?:pre|hostname-bin|search-zip)|^-[^-]*z/)],
  ["find", without(/^-(?:exec|ok|delete|fls|fprint)/)],
  [
    "sed",
    ([flag, script = "", ...files]) =>
      flag === "-n" && /^\d+(?:,(?:\d+|\$))?p$/.test(script) && without(/^-/)(files),
  ],
  // Git takes any unambiguous start of a long option.
  ["git", ([verb = "", ...args]) => GIT_READS.has(verb) && without(/^--(?:ou|ext|textc|show-s|he)|%G/)(args)],
]);

function simpleCommands(line: string): string[][] | undefined {
  let words: string[] = [];
  const commands = [words];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < line.length; ) {
    const token = TOKEN.exec(line);
    if (!token) return undefined;
    if (token[2] === undefined) {
      words = [];
      commands.push(words);
    } else {
      words.push(token[2].replace(/'([^']*)'|"([^"]*)"/g, "$1$2"));
    }
  }
  return commands;
}

/**
 * Whether a command line certainly only reads. Codex has no tool for reading files, so without this
 * `plan` mode would be blind. Redirects, substitutions, globs and unknown programs all count as doubt,
 * and so does PowerShell, whose quoting differs.
 */
export function isPlainRead(command: string, platform = process.platform): boolean {
  if (command.length > MAX_LENGTH || (platform === "win32" && /[^\w ./:=-]/.test(command))) return false;
  const commands = simpleCommands(command.trim());
  return commands?.every(([program = "", ...args]) => READERS.get(program)?.(args) === true) ?? false;
}
