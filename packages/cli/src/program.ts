import { readFileSync } from "node:fs";
import type { PermissionMode } from "@agentyard/core";
import { Command, InvalidArgumentError, Option } from "commander";

// Core is not imported for these, so that help and usage errors come at once.
const MODES: Record<PermissionMode, string> = {
  default: "asks before edits and commands",
  acceptEdits: "edits in the folder run; the rest asks",
  plan: "only reads",
  dontAsk: "denies what would ask",
  bypassPermissions: "everything runs",
};

const MODE_HELP = Object.entries(MODES).map(([mode, effect]) => `  ${mode.padEnd(19)}${effect}`);

function backendList(value: string): string[] {
  const ids = [...new Set(value.split(",").map((id) => id.trim().toLowerCase()))].filter(Boolean);
  if (ids.length === 1 && ids[0] === "auto") return [];
  if (ids.length > 0 && !ids.includes("auto")) return ids;
  throw new InvalidArgumentError("Give one id, a list such as claude,codex, or auto by itself.");
}

function count(value: string): number {
  if (/^[1-9]\d{0,5}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Give a whole number from 1 to 999999.");
}

function storeOption(): Option {
  const help = "a SQLite file or postgres://… (default: agentyard/store.db in your state folder)";
  return new Option("--store <url>", help).env("AGENTYARD_STORE");
}

function withSessionOptions(command: Command): Command {
  return command
    .option("-b, --backend <ids>", "one id, a comma-separated fallback order, or auto (default)", backendList)
    .option("-m, --model <name>", "the model, for the first backend")
    .option("-C, --cwd <folder>", "the folder to work in")
    .addOption(new Option("--permission-mode <mode>", "what needs approval").choices(Object.keys(MODES)))
    .option("-r, --resume <id>", 'go on with a session: its id, the start of it, or "last"')
    .addOption(storeOption())
    .option("--no-store", "do not record the session")
    .addHelpText("after", ["", "Permission modes:", ...MODE_HELP].join("\n"));
}

function addSessions(program: Command): void {
  const load = (): Promise<typeof import("./commands/sessions.js")> => import("./commands/sessions.js");
  const sessions = program.command("sessions").description("list, show or export recorded sessions");
  const id = ["<id>", 'a session\'s id, the start of it, or "last"'] as const;
  sessions
    .command("list", { isDefault: true })
    .description("list the newest sessions")
    .option("-n, --limit <count>", "how many", count, 20)
    .option("--json", "print JSON")
    .addOption(storeOption())
    .action(async (flags) => (await load()).listSessions(flags));
  sessions
    .command("show")
    .description("print a transcript")
    .argument(...id)
    .option("--json", "print one message a line")
    .addOption(storeOption())
    .action(async (given, flags) => (await load()).showSession(given, flags));
  sessions
    .command("export")
    .description("print a whole session as JSON Lines, unredacted")
    .argument(...id)
    .addOption(storeOption())
    .action(async (given, flags) => (await load()).exportSession(given, flags));
}

/** Usage errors are thrown, not exited on. Each command loads its code when it runs. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const program = new Command("agentyard")
    .description("One command over Claude Code, Codex, Gemini CLI, OpenCode and GitHub Copilot.")
    .version(version)
    .exitOverride()
    .showHelpAfterError("Add --help for the options.")
    .addHelpText("after", '\nStart with:\n  agentyard doctor\n  agentyard run "What does this project do?"');

  withSessionOptions(program.command("run"))
    .description("run one prompt, and stream the answer to stdout")
    .argument("[prompt...]", "piped text is added to it; a last - waits for that")
    .option("--json", "print one message a line")
    .action(async (words, flags) => (await import("./commands/run.js")).run(words, flags));

  withSessionOptions(program.command("chat"))
    .description("hold a conversation")
    .option("--checkpoints", "save the folder before each turn, so that /undo restores files")
    .action(async (flags) => (await import("./commands/chat.js")).chat(flags));

  program
    .command("doctor")
    .description("check each backend's CLI and login, and say what mends it")
    .argument("[backend...]")
    .option("--json", "print JSON")
    .action(async (ids, flags) => (await import("./commands/doctor.js")).doctor(ids, flags));

  program
    .command("capabilities")
    .description("show what each backend can do")
    .argument("[backend...]")
    .option("--json", "print JSON")
    .action(async (ids, flags) => (await import("./commands/capabilities.js")).capabilities(ids, flags));

  addSessions(program);

  program
    .command("worker")
    .description("run the store's routines and delegated tasks until stopped")
    .option("-b, --backend <ids>", "the backends to serve, comma-separated (default: all)", backendList)
    .option("--concurrency <count>", "how many run at once", count)
    .addOption(storeOption())
    .action(async (flags) => (await import("./commands/worker.js")).worker(flags));

  return program;
}
