import { rm } from "node:fs/promises";
import type { HostContext, ProbeResult } from "../contract/backend.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import { Redactor } from "../secrets/redact.js";
import { abortable, ignore, settlesWithin } from "../util/async.js";
import { defined } from "../util/json.js";
import type { CliOptions } from "./cli-options.js";
import { CliProcess, spawnFailure } from "./cli-process.js";
import { findExecutable, isScript } from "./find-executable.js";
import { spawnTree } from "./process-tree.js";

type Variables = Record<string, string | undefined>;

/** The facts about one CLI that finding, starting and diagnosing it need. */
export interface CliSpec {
  /** For messages, such as "Acme Agent". */
  name: string;
  /** Its name on the PATH. */
  command: string;
  testedVersion?: string;
  /** The command that installs or upgrades it. */
  install: string;
  /** The command that logs in. */
  login?: string;
  /** Variables by which the CLI marks its own children; inherited, they make it think that it is nested. */
  nestingMarkers?: readonly string[];
}

export interface Launch {
  /** Never a prompt or a secret: other users can read arguments, and their size is limited. */
  args: readonly string[];
  /** Another executable than the one found, such as the native binary behind a launcher. */
  file?: string;
  cwd?: string;
  /** Over the backend's and the session's variables. */
  env?: Variables;
  /** Private folders that go when the CLI goes. */
  removeAfter?: readonly string[];
}

const RUN_TIMEOUT_MS = 30_000;
const MAX_RUN_OUTPUT = 1024 * 1024;
const REJECTED_USAGE =
  /unknown (?:option|argument|flag|command)|unrecognized (?:option|argument|subcommand)|(?:unexpected|unsupported) argument|method not found|unknown variant/i;

function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

/** Finds, starts and probes one CLI under a backend's options. */
export class Cli {
  readonly #spec: CliSpec;
  readonly #options: CliOptions;

  constructor(spec: CliSpec, options: CliOptions) {
    this.#spec = spec;
    this.#options = options;
  }

  /** The environment that the CLI gets, with `overrides` on top. */
  env(...overrides: (Variables | undefined)[]): Record<string, string> {
    const inherited: Variables =
      this.#options.inheritEnv === false ? { PATH: process.env.PATH } : { ...process.env };
    for (const name of this.#spec.nestingMarkers ?? []) delete inherited[name];
    return defined(Object.assign(inherited, this.#options.env, ...overrides));
  }

  /** The path of the executable. Throws `cli_not_found`. */
  locate(): string {
    const { name, command, install } = this.#spec;
    const { cliPath } = this.#options;
    const env = this.env();
    const path = findExecutable(cliPath ?? command, env);
    if (path) return path;
    const hasPath = Object.keys(env).some((key) => key.toUpperCase() === "PATH" && env[key]);
    const where = cliPath
      ? `cliPath "${cliPath}" is not an executable file. Correct cliPath`
      : hasPath
        ? `"${command}" is not on the PATH. Set cliPath`
        : "the backend's env has no PATH. Add one, set cliPath";
    throw new AgentyardError("cli_not_found", `${name} was not found: ${where}, or install it: ${install}`);
  }

  /** Starts the CLI with exactly `launch.args`. A host uses `start`, which also diagnoses a failure. */
  async spawn(launch: Launch, context?: Omit<HostContext, "signal">): Promise<CliProcess> {
    const { args, cwd, removeAfter = [] } = launch;
    const env = this.env(context?.config.env, launch.env);
    const given = { env, servers: context?.config.mcpServers, native: context?.config.native };
    const own = new Redactor().learn(given);
    const redact = (text: string): string => own.text(context?.redact?.(text) ?? text);
    context?.protect?.(given);
    try {
      const file = launch.file ?? this.locate();
      const [program, ...script] = isScript(file) ? [process.execPath, file] : [file];
      const tree = await spawnTree(program ?? file, [...script, ...args], { cwd, env, removeAfter });
      return new CliProcess(tree, this.#spec.name, redact, context?.maxFrameBytes);
    } catch (error) {
      await Promise.all(
        removeAfter.map((folder) => rm(folder, { recursive: true, force: true }).catch(ignore)),
      );
      throw AgentyardError.is(error) ? error : spawnFailure(this.#spec.name, error, redact);
    }
  }

  /**
   * Starts the CLI, with the user's `args` after the launch's, and runs `handshake` on it. If that
   * fails, the CLI exits or the signal aborts, it ends the CLI and rejects with the fix.
   */
  async start<T>(
    launch: Launch,
    context: HostContext,
    handshake: (cli: CliProcess) => Promise<T>,
  ): Promise<T> {
    const cli = await this.spawn(
      { ...launch, args: [...launch.args, ...(this.#options.args ?? [])] },
      context,
    );
    try {
      const died = cli.exited.then((reason) => Promise.reject(reason));
      return await abortable(Promise.race([died, handshake(cli)]), context.signal);
    } catch (error) {
      await cli.stop();
      throw await this.#diagnose(error);
    }
  }

  /** Runs a short command of the CLI to its end, and gives its stdout. */
  async run(launch: Launch & { input?: string }): Promise<{ exitCode: number | undefined; stdout: string }> {
    const cli = await this.spawn(launch);
    const chunks: Buffer[] = [];
    let size = 0;
    cli.readBytes((chunk) => {
      size += chunk.length;
      if (size <= MAX_RUN_OUTPUT) chunks.push(chunk);
    });
    if (launch.input) cli.write(launch.input);
    cli.endInput();
    await settlesWithin(cli.exited, RUN_TIMEOUT_MS);
    await cli.stop();
    return { exitCode: (await cli.status()).code, stdout: Buffer.concat(chunks).toString() };
  }

  /** A backend's `probe`. `loggedIn` may throw, or give `undefined`, when it cannot tell. */
  async probe(loggedIn?: () => Promise<boolean | undefined>): Promise<ProbeResult> {
    const { testedVersion, install, login } = this.#spec;
    const path = findExecutable(this.#options.cliPath ?? this.#spec.command, this.env());
    if (!path) return defined({ installed: false, loggedIn: false, testedVersion, fix: install });
    const [version, signedIn] = await Promise.all([this.#version(), loggedIn?.().catch(() => undefined)]);
    const outdated = version && testedVersion && isOlder(version, testedVersion);
    const fix = signedIn === false ? login : outdated ? install : undefined;
    return defined({ installed: true, path, version, testedVersion, loggedIn: signedIn, fix });
  }

  notLoggedIn(detail?: string): AgentyardError {
    const { name, login } = this.#spec;
    const fix = login ? `Log in with: ${login}` : "Log in with the CLI itself first.";
    return new AgentyardError(
      "not_logged_in",
      `${name} is not logged in${detail ? ` (${detail})` : ""}. ${fix}`,
    );
  }

  async #version(): Promise<string | undefined> {
    const output = await this.run({ args: ["--version"] }).catch(() => undefined);
    return output && /\d+\.\d+\.\d+/.exec(output.stdout)?.[0];
  }

  async #diagnose(error: unknown): Promise<unknown> {
    if (!AgentyardError.is(error) || !["cli_crashed", "protocol_error"].includes(error.code)) return error;
    const { name, testedVersion, install } = this.#spec;
    if (!REJECTED_USAGE.test(error.message)) {
      return new AgentyardError("cli_start_failed", `${name} failed to start. ${error.message}`);
    }
    const found = (await this.#version()) ?? "of an unknown version";
    return new AgentyardError(
      "cli_incompatible",
      `${name} ${found} refused how it was started${testedVersion ? `; the tested version is ${testedVersion}` : ""}. ` +
        `Check the backend's args, or upgrade: ${install}\n${error.message}`,
    );
  }
}
