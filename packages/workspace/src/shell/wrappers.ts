import type { Word } from "./words.js";

/** What a program runs on another's behalf. */
export type Wrapped =
  | { argv: Word[] }
  | { script: Word }
  /** A shell that takes its script from standard input. */
  | { stdin: true }
  | { unclear: string };

interface Syntax {
  /** Options that take a value, separated by spaces. */
  valued?: string;
  /** Operands that come before the command. */
  skip?: number;
  /** Options whose value is a script. */
  script?: string;
  /** The rest is joined and given to a shell. */
  joins?: boolean;
  /** With no command, it may start a shell. */
  opensShell?: boolean;
}

const SU: Syntax = {
  valued: "-s -g -G -u --shell --group --user",
  script: "-c --command",
  skip: 1,
  opensShell: true,
};
const WRAPPERS = new Map<string, Syntax>(
  Object.entries({
    sudo: {
      valued: "-u -g -h -p -C -D -R -T -U -r -t --user --group --host --prompt --chdir --chroot",
      opensShell: true,
    },
    doas: { valued: "-u -C", opensShell: true },
    pkexec: { valued: "--user", opensShell: true },
    su: SU,
    runuser: { ...SU, skip: 0 },
    env: { valued: "-u -C -P -a --unset --chdir --argv0", script: "-S --split-string" },
    xargs: {
      valued: "-a -d -E -I -J -L -n -P -R -S -s --arg-file --delimiter --max-args --max-procs --max-chars",
    },
    parallel: { valued: "-j -n -N -I -a --jobs", joins: true, opensShell: true },
    timeout: { valued: "-k -s --kill-after --signal", skip: 1 },
    time: { valued: "-f -o --format --output" },
    nice: { valued: "-n --adjustment" },
    ionice: { valued: "-c -n --class --classdata" },
    stdbuf: { valued: "-i -o -e --input --output --error" },
    strace: { valued: "-e -o -p -s -u -E -P" },
    exec: { valued: "-a" },
    flock: { valued: "-w -E --timeout", script: "-c --command", skip: 1 },
    chroot: { skip: 1, opensShell: true },
    taskset: { skip: 1 },
    chrt: { skip: 1 },
    watch: { valued: "-n --interval", joins: true },
    ssh: {
      valued: "-B -b -c -D -E -e -F -I -i -J -L -l -m -O -o -p -Q -R -S -W -w",
      skip: 1,
      joins: true,
      opensShell: true,
    },
    npx: { valued: "-p --package", script: "-c --call" },
    eval: { joins: true },
    ...Object.fromEntries(
      "command builtin coproc nohup setsid busybox toybox caffeinate unbuffer fakeroot bunx"
        .split(" ")
        .map((name) => [name, {}]),
    ),
  }),
);

/** Long options of those programs that take no value. After any other, the command cannot be found for sure. */
const LONG_FLAGS = new Set(
  `null no-run-if-empty verbose replace ignore-environment preserve-env login shell non-interactive set-home
  foreground preserve-status portability fork wait nonblock yes no-install quiet help version`.split(/\s+/),
);

export const SHELLS = new Set(["sh", "bash", "zsh", "dash", "ash", "ksh", "mksh"]);
const OTHER_SHELLS = new Set(["fish", "csh", "tcsh", "pwsh", "powershell", "cmd"]);

/** Stands for the arguments that `xargs` or `find` adds. */
const SUPPLIED: Word = { text: "{}", dynamic: true };

function join(words: readonly Word[]): Word {
  return { text: words.map(({ text }) => text).join(" "), dynamic: words.some(({ dynamic }) => dynamic) };
}

function fromShell(args: readonly Word[]): Wrapped[] {
  const flags: string[] = [];
  let index = 0;
  for (; /^[-+]/.test(args[index]?.text ?? ""); index++) {
    const option = args[index]?.text ?? "";
    if (option === "--version" || option === "--help") return [];
    if (!option.startsWith("--")) flags.push(...option);
    if (/^([-+][a-zA-Z]*[oO]|--rcfile|--init-file)$/.test(option)) index++;
  }
  const operand = args[index];
  if (flags.includes("c")) return [operand ? { script: operand } : { unclear: "a shell is given no script" }];
  return !operand || flags.includes("s") ? [{ stdin: true }] : fromScriptFile(operand);
}

function fromScriptFile(file: Word | undefined): Wrapped[] {
  if (file?.dynamic) return [{ unclear: `the script ${file.text} is known only when it runs` }];
  return /^\/(dev\/(stdin|fd\/)|proc\/self\/fd\/)/.test(file?.text ?? "") ? [{ stdin: true }] : [];
}

function fromFind(args: readonly Word[]): Wrapped[] {
  return args.flatMap(({ text }, start) => {
    if (!/^-(exec|ok)(dir)?$/.test(text)) return [];
    const end = args.findIndex((word, index) => index > start && (word.text === ";" || word.text === "+"));
    const argv = args.slice(start + 1, end < 0 ? undefined : end);
    return [{ argv: argv.map((word) => (word.text.includes("{}") ? { ...word, dynamic: true } : word)) }];
  });
}

/** Splits `-abcVALUE` or `--name=VALUE` at the first option that is in `names`. */
function findOption(text: string, names: readonly string[]): { name: string; value?: string } | undefined {
  if (text.startsWith("--")) {
    const [, name = "", value] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
    return names.includes(name) ? { name, value } : undefined;
  }
  const at = text.split("").findIndex((letter) => names.includes(`-${letter}`));
  return at < 0 ? undefined : { name: `-${text[at]}`, value: text.slice(at + 1) || undefined };
}

function fromWrapper(program: string, syntax: Syntax, args: readonly Word[]): Wrapped[] {
  const scripts = syntax.script?.split(" ") ?? [];
  const valued = [...scripts, ...(syntax.valued?.split(" ") ?? [])];
  const found: Wrapped[] = [];
  const rest = [...args];
  let skip = syntax.skip ?? 0;
  let placeholder = "{}";
  for (let word = rest[0]; word; word = rest[0]) {
    const { text } = word;
    const isOption = text.startsWith("-");
    if (!isOption && skip-- <= 0 && (syntax.joins || !/^\w+=/.test(text))) break;
    rest.shift();
    if (!isOption) continue;
    if (program === "command" && /^-p?[vV]/.test(text)) return [];
    const option = findOption(text, valued);
    if (option) {
      const value = option.value === undefined ? rest.shift() : { ...word, text: option.value };
      if (value && scripts.includes(option.name)) {
        return [
          ...found,
          { script: program === "env" ? join([{ text: "env", dynamic: false }, value, ...rest]) : value },
        ];
      }
      if (value && (option.name === "-I" || option.name === "-J")) placeholder = value.text;
    } else if (word.dynamic || (/^--[^=]+$/.test(text) && !LONG_FLAGS.has(text.slice(2)))) {
      found.push({ unclear: `the option ${text} of ${program} is unknown` });
    }
  }
  if (rest.length === 0) return syntax.opensShell ? [...found, { stdin: true }] : found;
  if (syntax.joins) return [...found, { script: join(program === "parallel" ? [...rest, SUPPLIED] : rest) }];
  if (program !== "xargs") return [...found, { argv: rest }];
  const filled = rest.map((word) => (word.text.includes(placeholder) ? { ...word, dynamic: true } : word));
  return [...found, { argv: [...filled, SUPPLIED] }];
}

export function unwrap(program: string, args: readonly Word[]): Wrapped[] {
  if (SHELLS.has(program)) return fromShell(args);
  if (OTHER_SHELLS.has(program)) {
    const script = join(
      args.slice(
        Math.max(
          0,
          args.findIndex(({ text }) => !/^(-|\/\w$)/.test(text)),
        ),
      ),
    );
    return [{ unclear: `${program} has a grammar of its own` }, { script }];
  }
  if (program === "source" || program === ".") return fromScriptFile(args[0]);
  if (program === "find") return fromFind(args);
  if (program === "trap")
    return args
      .filter(({ text }) => !text.startsWith("-"))
      .slice(0, 1)
      .map((script) => ({ script }));
  if (program === "alias") {
    return args
      .filter(({ text }) => text.includes("="))
      .map((word) => ({ script: { ...word, text: word.text.replace(/^[^=]*=/, "") } }));
  }
  const syntax = WRAPPERS.get(program);
  return syntax ? fromWrapper(program, syntax, args) : [];
}
