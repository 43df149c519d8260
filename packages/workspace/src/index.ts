export type { Checkpoint } from "./checkpoints/archive.js";
export type { FileChange } from "./checkpoints/changes.js";
export type { CheckpointOptions, Checkpoints } from "./checkpoints/checkpoints.js";
export type { WorkspaceFiles } from "./files/files.js";
export type { FindOptions, GrepOptions, TextMatch } from "./files/find.js";
export type { GitChange, GitStatus } from "./files/git-status.js";
export type { SymbolKind, SymbolMatch } from "./files/symbols.js";
export type {
  CommandRecord,
  GuardAction,
  GuardAlert,
  GuardContext,
  GuardDecision,
  GuardLimit,
  GuardOptions,
  GuardRule,
  GuardVerdict,
  GuardWindow,
} from "./guard/options.js";
export type { RunningCommand, RunResult } from "./run/launch.js";
export type { Command, RunOptions } from "./run/runner.js";
export type { FuzzyMatch } from "./search/file-index.js";
export type { FuzzyOptions, SearchSession, WorkspaceSearch } from "./search/search.js";
export type { CommandCategory } from "./shell/categories.js";
export type { ParsedCommand, SimpleCommand } from "./shell/parse.js";
export { createWorkspace, type Workspace, type WorkspaceGuard, type WorkspaceOptions } from "./workspace.js";
