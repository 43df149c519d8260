import { stripVTControlCharacters } from "node:util";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import type { Framing } from "../transport/frame-buffer.js";
import { deferred, settlesWithin } from "../util/async.js";
import { asRecord } from "../util/json.js";
import type { ExitStatus, ProcessTree } from "./process-tree.js";

const STDERR_KEPT_BYTES = 16_384;
const STDERR_SHOWN_CHARS = 2000;
/** How long output may still arrive after the exit, when a grandchild holds the pipe open. */
const DRAIN_MS = 250;

const SPAWN_FIXES = new Map<unknown, string>([
  ["E2BIG", "Its args and env are too large for the system. Shorten them."],
  ["EMFILE", "The app has too many files open. Close sessions, or raise `ulimit -n`."],
  ["ENOENT", "Check that the interpreter in its first line is installed, and that its folder exists."],
]);

/** The system refused to start a CLI. */
export function spawnFailure(name: string, error: unknown, redact: (text: string) => string): AgentyardError {
  const fix = SPAWN_FIXES.get(asRecord(error).code) ?? "Check that it starts by itself.";
  return new AgentyardError(
    "cli_start_failed",
    `${name} could not be started: ${redact(messageOf(error))}. ${fix}`,
  );
}

/** A running CLI: frames out, bytes in, and one typed error when it ends. */
export class CliProcess {
  readonly pid: number | undefined;
  /** Resolves when the CLI and all that it started are gone, for any reason. Never rejects. */
  readonly exited: Promise<AgentyardError>;
  /** Blanks the secrets that this CLI was given. */
  readonly redact: (text: string) => string;
  readonly #tree: ProcessTree;
  readonly #name: string;
  readonly #maxFrameBytes: number | undefined;
  #stderr: Buffer = Buffer.alloc(0);
  #fault: AgentyardError | undefined;

  constructor(tree: ProcessTree, name: string, redact: (text: string) => string, maxFrameBytes?: number) {
    this.pid = tree.pid;
    this.#tree = tree;
    this.#name = name;
    this.redact = redact;
    this.#maxFrameBytes = maxFrameBytes;
    tree.stderr.on("data", (chunk: Buffer) => {
      this.#stderr = Buffer.concat([this.#stderr, chunk]).subarray(-STDERR_KEPT_BYTES);
    });
    const drained = [tree.stdout, tree.stderr].map((pipe) => {
      const closed = deferred();
      pipe.once("close", closed.resolve);
      return closed.promise;
    });
    this.exited = tree.exited.then(async (status) => {
      await tree.kill();
      await settlesWithin(Promise.all(drained), DRAIN_MS);
      for (const pipe of [tree.stdin, tree.stdout, tree.stderr]) pipe.destroy();
      return this.#fault ?? this.#describe(status);
    });
  }

  /** Gives each frame of stdout to `onFrame`. Call it, or `readBytes`, before the first `await`. */
  read(framing: Framing, onFrame: (frame: Record<string, unknown>) => void): void {
    const decoder = framing.decoder(onFrame, this.#maxFrameBytes);
    this.readBytes((chunk) => decoder.push(chunk));
    this.#tree.stdout.once("end", () => {
      this.#guarded(() => decoder.end());
      // A CLI that has closed its stdout can never answer again.
      void this.stop(1000);
    });
  }

  readBytes(onChunk: (chunk: Buffer) => void): void {
    this.#tree.stdout.on("data", (chunk: Buffer) => this.#guarded(() => onChunk(chunk)));
  }

  /** Never throws: a write to a CLI that has gone shows in `exited`. */
  write(data: string): void {
    if (this.#tree.stdin.writable) this.#tree.stdin.write(data);
  }

  endInput(): void {
    this.#tree.stdin.end();
  }

  /** How the CLI's own process ended. */
  status(): Promise<ExitStatus> {
    return this.#tree.exited;
  }

  /** Ends the tree, with `fault` as the reason in `exited`. */
  fail(fault: AgentyardError): void {
    this.#fault ??= fault;
    void this.#tree.kill();
  }

  /** Closes stdin, gives the CLI `graceMs` to save its state and exit, then ends the tree. */
  async stop(graceMs = 0): Promise<void> {
    this.endInput();
    if (graceMs > 0) await settlesWithin(this.#tree.exited, graceMs);
    await this.#tree.kill();
    await this.exited;
  }

  #guarded(step: () => void): void {
    if (this.#fault) return;
    try {
      step();
    } catch (error) {
      const message = `Could not read ${this.#name}'s output: ${this.redact(messageOf(error))}`;
      this.fail(AgentyardError.is(error) ? error : new AgentyardError("protocol_error", message));
    }
  }

  #describe({ code, signal, error }: ExitStatus): AgentyardError {
    if (error) {
      return spawnFailure(this.#name, error, this.redact);
    }
    // Redact first: cutting could halve a secret, which would then not be recognised.
    const tail = this.redact(stripVTControlCharacters(this.#stderr.toString()))
      .trim()
      .slice(-STDERR_SHOWN_CHARS);
    const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
    return new AgentyardError(
      "cli_crashed",
      `${this.#name} ${how}.${tail ? ` Its last output:\n${tail}` : ""}`,
    );
  }
}
