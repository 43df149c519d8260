import { finished } from "node:stream/promises";
import { StringDecoder } from "node:string_decoder";
import {
  AgentyardError,
  deferred,
  ignore,
  keepAlive,
  messageOf,
  onAbort,
  settlesWithin,
  spawnTree,
  startTimer,
} from "@agentyard/core/backend";
import { OutputTail } from "./output-tail.js";

export interface RunResult {
  /** `null` when it timed out or was stopped. A death by signal N is 128 + N. */
  exitCode: number | null;
  /** stdout and stderr, in the order in which they were written. */
  output: string;
  /** The start of the output was dropped. */
  truncated: boolean;
  timedOut: boolean;
}

/** It does not keep the app alive unless `wait` is pending, and it ends with the app. */
export interface RunningCommand extends AsyncDisposable {
  /** Resolves once the command's input has taken it. */
  write(input: string | Uint8Array): Promise<void>;
  endInput(): void;
  /** The output so far. */
  output(): string;
  wait(): Promise<RunResult>;
  /** Ends the command and all that it started. */
  stop(): Promise<RunResult>;
}

export interface LaunchOptions {
  cwd: string;
  env: Record<string, string>;
  timeoutMs: number;
  maxOutputBytes: number;
  signal?: AbortSignal;
  onOutput?(text: string): unknown;
}

/**
 * One pipe for both streams keeps their order. It is the shell's, because Node's are sockets, on which
 * `> /dev/stderr` fails. `cat` outlasts the signal that ends the tree, so that no output is lost, and
 * the status goes out on the spare stream, so that a background job cannot delay it.
 */
const MERGE = `{ (exec "$@") 2>&1; echo "status $?" >&2; } | { trap '' TERM; command -p cat; }`;
const DRAIN_MS = 5000;

export function aborted(signal: AbortSignal | undefined): AgentyardError {
  return new AgentyardError("aborted", "The command was aborted.", { cause: signal?.reason });
}

export async function launch(
  argv: readonly string[],
  options: LaunchOptions,
  onEnd: (exitCode: number | null) => void,
): Promise<RunningCommand> {
  const { cwd, env, signal, onOutput } = options;
  const merged = process.platform !== "win32";
  const [file = "", ...args] = merged ? ["/bin/sh", "-c", MERGE, "sh", ...argv] : argv;
  const failToStart = (cause: unknown): never => {
    onEnd(null);
    const advice = "Check the program, and put very long text in a file.";
    throw new AgentyardError(
      "command_start_failed",
      `The command did not start (${messageOf(cause).slice(0, 200)}). ${advice}`,
      { cause },
    );
  };
  const tree = await spawnTree(file, args, { cwd, env }).catch(failToStart);
  if (tree.pid === undefined) {
    const { error } = await keepAlive(tree.exited);
    await tree.kill();
    failToStart(error);
  }

  const tail = new OutputTail(options.maxOutputBytes);
  const decoder = new StringDecoder();
  const collect = (chunk: Buffer): void => {
    tail.add(chunk);
    if (onOutput) (async () => onOutput(decoder.write(chunk)))().catch(ignore);
  };
  const ending = deferred<number | "timeout" | "stop" | "abort">();
  let notes = "";
  const readStatus = (chunk: Buffer): void => {
    notes = (notes + chunk).slice(-200);
    const status = /status (\d+)\n/.exec(notes)?.[1];
    if (status) ending.resolve(Number(status));
  };
  tree.stdout.on("data", collect);
  tree.stderr.on("data", merged ? readStatus : collect);
  const drained = Promise.allSettled([finished(tree.stdout), finished(tree.stderr)]);
  void tree.exited.then(async ({ code }) => {
    // The wrapper's own status says nothing about the command, whose status may still be on its way.
    if (merged) await settlesWithin(finished(tree.stderr), DRAIN_MS);
    ending.resolve(merged ? "stop" : (code ?? "stop"));
  });
  const timer = startTimer(() => ending.resolve("timeout"), options.timeoutMs).unref();
  const stopListening = onAbort(signal, () => ending.resolve("abort"));

  const result = ending.promise.then(async (why): Promise<RunResult> => {
    clearTimeout(timer);
    stopListening();
    await tree.kill();
    await settlesWithin(drained, DRAIN_MS);
    for (const stream of [tree.stdin, tree.stdout, tree.stderr]) stream.destroy();
    const exitCode = typeof why === "number" ? why : null;
    onEnd(exitCode);
    if (why === "abort") throw aborted(signal);
    return { exitCode, output: tail.text(), truncated: tail.truncated, timedOut: why === "timeout" };
  });
  result.catch(ignore);

  function stop(): Promise<RunResult> {
    ending.resolve("stop");
    return keepAlive(result);
  }
  return {
    write(input) {
      const written = deferred();
      tree.stdin.write(input, (cause) => {
        if (!cause) written.resolve();
        else
          written.reject(new AgentyardError("command_ended", "The command takes no more input.", { cause }));
      });
      const held = keepAlive(written.promise);
      held.catch(ignore);
      return held;
    },
    endInput: () => void tree.stdin.end(),
    output: () => tail.text(),
    wait: () => keepAlive(result),
    stop,
    [Symbol.asyncDispose]: () => stop().then(ignore, ignore),
  };
}
