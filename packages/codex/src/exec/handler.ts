import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  asString,
  type Cli,
  type CliProcess,
  createPrivateFolder,
  defined,
  type EngineLink,
  type Handler,
  type HostContext,
  ignore,
  jsonLines,
  type MediaAttachment,
  settlesWithin,
  type TurnOutcome,
  type TurnRequest,
  type Usage,
} from "@agentyard/core/backend";
import { notFound, saysNotFound, turnFailure } from "../errors.js";
import { nativeBinary } from "../launch.js";
import type { CodexCliOptions } from "../options.js";
import { reasoningEffort } from "../thread-config.js";
import { toUsage } from "../translate.js";
import { type TokenCounts, tokenCounts } from "../wire.js";
import { translateExec } from "./translate.js";

/** For Codex to save the conversation and exit. */
const EXIT_GRACE_MS = 3000;

interface Run {
  interrupted: boolean;
  child: Promise<CliProcess>;
}

async function saveImages(images: MediaAttachment[]): Promise<{ paths: string[]; folders: string[] }> {
  if (images.length === 0) return { paths: [], folders: [] };
  const folder = await createPrivateFolder();
  const paths = await Promise.all(
    images.map(async ({ mediaType, data }, index) => {
      const path = join(folder, `${index}.${mediaType.replace(/^.*\/|\W/g, "")}`);
      await writeFile(path, data, { encoding: "base64", mode: 0o600 });
      return path;
    }),
  );
  return { paths, folders: [folder] };
}

/** One conversation through `codex exec --json`: a process for each turn. */
export class ExecHandler implements Handler {
  nativeId: string | undefined;
  readonly #cli: Cli;
  readonly #options: CodexCliOptions;
  readonly #context: HostContext;
  readonly #engine: EngineLink;
  /** Codex counts tokens from the conversation's start. Absent when the count so far is unknown. */
  #counted: TokenCounts | undefined;
  #run: Run | undefined;

  constructor(cli: Cli, options: CodexCliOptions, context: HostContext, engine: EngineLink) {
    const { origin } = context.config;
    this.#cli = cli;
    this.#options = options;
    this.#context = context;
    this.#engine = engine;
    if (origin.type === "new") this.#counted = tokenCounts({});
    else this.nativeId = origin.id;
  }

  async send(turn: TurnRequest): Promise<TurnOutcome> {
    const run: Run = { interrupted: false, child: this.#spawn(turn) };
    this.#run = run;
    const child = await run.child;
    const idPrefix = `${randomUUID()}:`;
    const before = this.#counted;
    this.#counted = undefined;
    let outcome: TurnOutcome | undefined;
    child.read(jsonLines, (event) => {
      this.#engine.native(event);
      if (event.type === "thread.started") this.nativeId = asString(event.thread_id);
      for (const message of translateExec(event, idPrefix)) turn.emit(message);
      if (event.type === "turn.failed") outcome = { status: "failed", error: turnFailure(event.error) };
      if (event.type === "turn.completed")
        outcome = defined({ status: "completed", usage: this.#usage(event.usage, before) });
      if (outcome) void child.stop(EXIT_GRACE_MS);
    });
    if (!run.interrupted) child.write(turn.prompt);
    child.endInput();
    const reason = await child.exited;
    if (outcome) return outcome;
    if (run.interrupted) return { status: "interrupted" };
    if (this.nativeId && saysNotFound(reason)) throw notFound(this.nativeId);
    return { status: "failed", error: { message: reason.message, category: "unknown", code: reason.code } };
  }

  async interrupt(): Promise<void> {
    const run = this.#run;
    if (!run || run.interrupted) return;
    run.interrupted = true;
    const child = await run.child.catch(ignore);
    if (child) await child.stop();
  }

  async close(): Promise<void> {
    await this.interrupt();
    const child = await this.#run?.child.catch(ignore);
    if (child) await settlesWithin(child.exited, EXIT_GRACE_MS);
  }

  async #spawn({ model, effort, attachments }: TurnRequest): Promise<CliProcess> {
    const { cwd, provider } = this.#context.config;
    const file = nativeBinary(this.#cli.locate());
    const { paths, folders } = await saveImages(attachments);
    const settings = defined({
      approval_policy: "never",
      sandbox_mode: this.#options.sandbox,
      model,
      model_provider: provider,
      model_reasoning_effort: effort === undefined ? undefined : reasoningEffort(effort),
      "tools.update_plan.enabled": true,
    });
    const args = [
      ...["exec", "--json", "--skip-git-repo-check"],
      ...Object.entries(settings).flatMap(([key, value]) => ["-c", `${key}=${JSON.stringify(value)}`]),
      ...(this.#options.args ?? []),
      ...(this.nativeId ? ["resume", this.nativeId] : []),
      ...paths.map((path) => `--image=${path}`),
      ...["--", "-"],
    ];
    return this.#cli.spawn({ file, args, cwd, removeAfter: folders }, this.#context);
  }

  #usage(reported: unknown, before: TokenCounts | undefined): Usage | undefined {
    const now = tokenCounts(reported);
    this.#counted = now;
    if (!before) return undefined;
    const since = (name: keyof TokenCounts): number => Math.max(0, now[name] - before[name]);
    return toUsage({
      input: since("input"),
      output: since("output"),
      cacheRead: since("cacheRead"),
      cacheWrite: since("cacheWrite"),
    });
  }
}
