import { realpathSync } from "node:fs";
import type { Middleware, Tool } from "@agentyard/core";
import { AgentyardError, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import {
  type CheckpointOptions,
  type Checkpoints,
  checkpointSchema,
  createCheckpoints,
} from "./checkpoints/checkpoints.js";
import { createFiles, type WorkspaceFiles } from "./files/files.js";
import { isFolder } from "./files/ids.js";
import { Guard } from "./guard/guard.js";
import { SessionGuard } from "./guard/middleware.js";
import { type CommandRecord, type GuardOptions, type GuardVerdict, guardSchema } from "./guard/options.js";
import type { RunningCommand, RunResult } from "./run/launch.js";
import { type Command, Runner, type RunOptions } from "./run/runner.js";
import { createSearch, type WorkspaceSearch } from "./search/search.js";
import { readingTools, runTool, writingTools } from "./tools.js";

export interface WorkspaceOptions {
  /** An existing folder. */
  root: string;
  /** Refuses writes and restores, and every command that is not known only to read. */
  readOnly?: boolean;
  /** `false` makes the workspace flat: ids have no folders. Default true. */
  nested?: boolean;
  /** `false` turns the guard off. */
  guard?: GuardOptions | false;
  checkpoints?: CheckpointOptions;
}

export interface WorkspaceGuard {
  /** Why every command is denied, during a lockdown. */
  readonly lockdown: string | undefined;
  /** Ends a lockdown, and starts all limits and patterns anew. */
  reset(): void;
  /** The last 100 commands that were let through, oldest first. */
  history(): CommandRecord[];
  /** Judges the agent's own shell calls. It can deny or ask; it never allows what the session would not. */
  middleware(): Middleware;
}

export interface Workspace {
  /** Absolute, with links resolved. */
  readonly root: string;
  /** What the guard would decide. Nothing runs, and nothing counts toward a limit. */
  check(command: Command, options?: RunOptions): Promise<GuardVerdict>;
  /** Runs a command to its end. A non-zero exit is a result; a refusal rejects with `denied` or `approval_required`. */
  run(command: Command, options?: RunOptions): Promise<RunResult>;
  /** Starts a long-running command. The guard judges the command, not what is written to it. */
  start(command: Command, options?: RunOptions): Promise<RunningCommand>;
  readonly guard: WorkspaceGuard;
  readonly files: WorkspaceFiles;
  readonly search: WorkspaceSearch;
  readonly checkpoints: Checkpoints;
  /** The file and command operations, as tools for a session. */
  tools(): Tool[];
}

const optionsSchema = z.strictObject({
  root: z.string().min(1),
  readOnly: z.boolean().default(false),
  nested: z.boolean().default(true),
  guard: z.union([guardSchema, z.literal(false)]).optional(),
  checkpoints: checkpointSchema.prefault({}),
});

export function createWorkspace(options: WorkspaceOptions): Workspace {
  const {
    root: given,
    readOnly,
    nested,
    checkpoints,
  } = parseOptions(optionsSchema, options, "createWorkspace()");
  if (!isFolder(given))
    throw new AgentyardError("root_not_found", `${given} is not a folder. Create it, or pass another root.`);
  const root = realpathSync.native(given);
  const scope = { root, readOnly, nested };
  const guard = new Guard(options.guard ?? {}, readOnly);
  const sessionGuard = new SessionGuard(root, guard);
  const runner = new Runner(root, guard);
  const files = createFiles(scope);
  const search = createSearch(scope);
  return {
    root,
    check: (command, runOptions) => runner.check(command, runOptions),
    run: (command, runOptions) => runner.run(command, runOptions),
    start: (command, runOptions) => runner.start(command, runOptions),
    guard: {
      get lockdown() {
        return guard.monitor.lockdown;
      },
      reset: () => guard.monitor.reset(),
      history: () => guard.history(),
      middleware: () => sessionGuard.middleware(),
    },
    files,
    search,
    checkpoints: createCheckpoints(scope, checkpoints),
    tools: () => [
      ...readingTools(files, search),
      ...(readOnly ? [] : writingTools(files)),
      runTool(runner, sessionGuard),
    ],
  };
}
