import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type CliName, createIsolatedHome, type IsolatedHome, type ScriptedModel } from "@agentyard/testing";
import { nativeBinary } from "../../packages/codex/src/launch.js";
import { findRuntime } from "../../packages/copilot/src/executable.js";
import { pinnedCliPath } from "../support/clis.js";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const CLIENTS = {
  agentyard: "./clients/agentyard.js",
  floor: "./clients/floor.js",
  vendor: "./clients/vendor/index.js",
  prewarmed: "./clients/vendor/index.js",
};
export type ClientName = keyof typeof CLIENTS;

/** The pinned CLI with no launcher in front, so that all clients run the very same file. */
function binaryOf(cli: CliName): string {
  if (cli === "codex") return nativeBinary(pinnedCliPath(cli));
  if (cli === "copilot")
    return findRuntime([here(CLIENTS.vendor)]) ?? assert.fail("Copilot's SDK is not installed.");
  const files = {
    claude: "@anthropic-ai/claude-code/bin/claude.exe",
    gemini: "@google/gemini-cli/bundle/gemini.js",
    opencode: "opencode-ai/bin/opencode.exe",
  };
  return realpathSync(here(`../node_modules/${files[cli]}`));
}

let asked = 0;

/** Answers each prompt with its own number, so that a stale or empty answer cannot pass. */
export function echoNumbers(model: ScriptedModel): void {
  model.respond(({ lastUserText }) => `answer-${[...lastUserText.matchAll(/question-(\d+)/g)].at(-1)?.[1]}`);
}

/** One client on one CLI, with a home of its own. */
export class Contender {
  readonly name: ClientName;
  readonly #home: IsolatedHome;
  /** For a client that takes its CLI from the PATH. pnpm's shim would take the stop signal and orphan the CLI. */
  readonly #bin = mkdtempSync(join(tmpdir(), "agentyard-bench-"));
  #worker: ChildProcess | undefined;

  constructor(name: ClientName, home: IsolatedHome) {
    this.name = name;
    this.#home = home;
    symlinkSync(binaryOf(home.cli), join(this.#bin, home.cli));
  }

  static async create(name: ClientName, cli: CliName, model: ScriptedModel): Promise<Contender> {
    return new Contender(name, await createIsolatedHome(cli, { model }));
  }

  /** Starts the process, and gives the time from there to its first answer. */
  async start(): Promise<number> {
    const { cli, cwd, options } = this.#home;
    const env = { ...options.env, PATH: this.#bin + delimiter + options.env.PATH };
    const target = { cli, cwd, env, binary: binaryOf(cli), prewarmed: this.name === "prewarmed" };
    const started = performance.now();
    this.#worker = fork(join(here("."), "worker.js"), [CLIENTS[this.name], JSON.stringify(target)], {
      env,
      cwd,
      execArgv: [],
    });
    await this.answer("open");
    return performance.now() - started;
  }

  /** Times one checked answer, in a new session or in the last one. */
  async answer(step: "open" | "ask"): Promise<number> {
    const number = ++asked;
    const { answer, ms } = await this.send(step, `question-${number}`);
    assert.equal(answer, `answer-${number}`, `${this.name} on ${this.#home.cli}`);
    return ms;
  }

  async send(step: string, prompt?: string): Promise<{ answer?: string; ms: number }> {
    const worker = this.#worker as ChildProcess;
    worker.send({ step, prompt });
    const [reply] = await once(worker, "message", { signal: AbortSignal.timeout(120_000) });
    return reply;
  }

  /** The resident memory of all that the client has started, in MiB. */
  childMemory(): number {
    const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" });
    const rows = table
      .trim()
      .split("\n")
      .map((row) => row.trim().split(/\s+/).map(Number) as [number, number, number]);
    const below = (parent: number | undefined): number =>
      rows.filter(([, ppid]) => ppid === parent).reduce((sum, [pid, , rss]) => sum + rss + below(pid), 0);
    return below(this.#worker?.pid) / 1024;
  }

  async stop(): Promise<void> {
    const exited = once(this.#worker as ChildProcess, "exit");
    await this.send("stop");
    await exited;
  }

  cleanup(): Promise<void> {
    rmSync(this.#bin, { recursive: true });
    return this.#home.cleanup();
  }
}
