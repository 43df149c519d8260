import { resolve } from "node:path";
import {
  AgentyardError,
  abortSignal,
  callback,
  defined,
  duration,
  findExecutable,
  isInside,
  parseOptions,
  traced,
} from "@agentyard/core/backend";
import { z } from "zod";
import { isFolder } from "../files/ids.js";
import type { Admission, Guard, GuardRequest } from "../guard/guard.js";
import { type GuardVerdict, metadataSchema } from "../guard/options.js";
import { quoteCommand } from "../shell/words.js";
import { aborted, launch, type RunningCommand, type RunResult } from "./launch.js";

/** A string goes to a shell. An array is a program and its arguments, which no shell interprets. */
export type Command = string | readonly string[];

export interface RunOptions {
  /** Relative to the root, and inside it. */
  cwd?: string;
  /** Merged over the app's; `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  /** Default: bash, else sh. */
  shell?: string;
  /** Shell code that runs first, such as `set -e`. The guard judges it too. */
  prefix?: string;
  /** Default: 30,000 for `run`, none for `start`. */
  timeoutMs?: number;
  /** Default 1 MiB. */
  maxOutputBytes?: number;
  /** Written to the command's input. */
  input?: string | Uint8Array;
  /** Aborting it ends the command, and the call rejects with `aborted`. */
  signal?: AbortSignal;
  /** Sees all output as it comes. A throw is ignored. */
  onOutput?(text: string): unknown;
  /** Given to the guard's validator. */
  metadata?: Record<string, unknown>;
}

/** What a session's tool adds to a call. */
export interface Caller extends Pick<GuardRequest, "session"> {
  /** The guard's middleware has already decided this call. */
  admission?: Admission;
}

const text = z.string().refine((value) => !value.includes("\0"), "must not hold a NUL character");
const commandSchema = z.object({
  command: z
    .union([text, z.array(text)], "expected a string, or an array of strings with no NUL")
    .refine((value) => Boolean((typeof value === "string" ? value : value[0])?.trim()), "must not be empty"),
});
const optionsSchema = z
  .strictObject({
    cwd: text,
    env: z.record(text, text.optional()),
    shell: text.min(1),
    prefix: text,
    timeoutMs: duration,
    maxOutputBytes: z
      .int()
      .min(1)
      .max(256 * 1024 * 1024),
    input: z.union([z.string(), z.instanceof(Uint8Array)]),
    signal: abortSignal,
    onOutput: callback(),
    metadata: metadataSchema,
  })
  .partial();

function refusal({ decision, reason = "The guard gave no reason." }: GuardVerdict): AgentyardError {
  return decision === "ask"
    ? new AgentyardError(
        "approval_required",
        `The command needs approval, which guard.onAsk can give. ${reason}`,
      )
    : new AgentyardError("denied", `The command was denied. ${reason}`);
}

function argvOf(
  command: Command,
  { shell, prefix }: RunOptions,
  env: GuardRequest["env"],
): readonly string[] {
  if (typeof command !== "string" && !prefix) return command;
  const names = shell ? [shell] : ["bash", "sh", "/bin/sh"];
  const path = names
    .map((name) => findExecutable(name, env) ?? findExecutable(name, process.env))
    .find(Boolean);
  if (!path)
    throw new AgentyardError(
      "shell_not_found",
      `The shell ${names[0]} was not found. Install it, or name another as shell.`,
    );
  if (typeof command === "string") return [path, "-c", prefix ? `${prefix}\n${command}` : command];
  return [path, "-c", `${prefix}\nexec "$@"`, path, ...command];
}

export class Runner {
  readonly #root: string;
  readonly #guard: Guard;

  constructor(root: string, guard: Guard) {
    this.#root = root;
    this.#guard = guard;
  }

  async check(command: Command, options: RunOptions = {}): Promise<GuardVerdict> {
    return this.#guard.check(this.#request(command, options, "check()"));
  }

  run(command: Command, options: RunOptions = {}, caller: Caller = {}): Promise<RunResult> {
    return traced("workspace.run", { root: this.#root }, async () => {
      const running = await this.#start(command, options, caller, "run()");
      running.endInput();
      return running.wait();
    });
  }

  start(command: Command, options: RunOptions = {}): Promise<RunningCommand> {
    return this.#start(command, options, {}, "start()");
  }

  async #start(
    command: Command,
    options: RunOptions,
    caller: Caller,
    what: "run()" | "start()",
  ): Promise<RunningCommand> {
    const request = { ...this.#request(command, options, what), session: caller.session };
    const {
      timeoutMs = what === "run()" ? 30_000 : Infinity,
      maxOutputBytes = 1024 * 1024,
      signal,
      onOutput,
    } = options;
    const { cwd, env } = request;
    if (!isFolder(cwd))
      throw new AgentyardError("cwd_not_found", `${cwd} is not a folder. Create it, or pass another cwd.`);
    const argv = [...argvOf(command, options, env)];
    const admitting = async (): Promise<Admission> => caller.admission ?? this.#guard.admit(request, "onAsk");
    const { verdict, ended } = await admitting().finally(() => {
      if (signal?.aborted) throw aborted(signal);
    });
    if (!ended) throw refusal(verdict);
    const running = await launch(
      argv,
      { cwd, env: defined(env) as Record<string, string>, timeoutMs, maxOutputBytes, signal, onOutput },
      (exitCode) => ended({ exitCode, failed: exitCode !== 0 }),
    );
    // A command need not read its input.
    if (options.input !== undefined) void running.write(options.input);
    return running;
  }

  #request(command: Command, options: RunOptions, what: string): GuardRequest {
    parseOptions(commandSchema, { command }, what);
    const { cwd = ".", env, shell, prefix, metadata, signal } = parseOptions(optionsSchema, options, what);
    const folder = resolve(this.#root, cwd);
    if (!isInside(this.#root, folder, this.#root)) {
      throw new AgentyardError(
        "invalid_path",
        `The cwd ${cwd} is outside the workspace. Use a folder under ${this.#root}.`,
      );
    }
    const line = typeof command === "string" ? command : quoteCommand(command);
    return {
      command: prefix ? `${prefix}\n${line}` : line,
      cwd: folder,
      env: { ...process.env, ...env },
      shell,
      metadata,
      signal,
    };
  }
}
