import { type Tool, tool } from "@agentyard/core";
import { z } from "zod";
import type { WorkspaceFiles } from "./files/files.js";
import { RUN_TOOL, type SessionGuard } from "./guard/middleware.js";
import type { Runner } from "./run/runner.js";
import type { WorkspaceSearch } from "./search/search.js";

/** A model's window is far smaller than what the methods may give. */
const MAX_CHARACTERS = 50_000;
const MAX_RUN_MS = 600_000;

const path = z.string().describe("Relative to the workspace's root");
const glob = z.string().optional().describe("Only files that match this glob");

/** As many of `lines` as fit, and then how to get the rest. */
function page(
  lines: readonly string[],
  advice: (shown: number) => string = () => "Narrow the search.",
): string {
  let size = 0;
  const over = lines.findIndex((line) => {
    size += line.length + 1;
    return size > MAX_CHARACTERS;
  });
  if (over < 0) return lines.join("\n") || "[nothing]";
  const shown = over > 0 ? lines.slice(0, over) : [`${lines[0]?.slice(0, MAX_CHARACTERS)} [line cut]`];
  return `${shown.join("\n")}\n[${lines.length - shown.length} more lines. ${advice(shown.length)}]`;
}

function matches(lines: readonly string[], limit: number): string {
  return page(
    lines.length < limit ? lines : [...lines, `[Only the first ${limit} are shown. Narrow the search.]`],
  );
}

export function readingTools(files: WorkspaceFiles, search: WorkspaceSearch): Tool[] {
  const maxResults = 200;
  return [
    tool({
      name: "workspace_read",
      description: "Reads a text file of the workspace.",
      input: z.object({ path, startLine: z.int().min(1).optional(), lineCount: z.int().min(1).optional() }),
      async handler({ path, startLine = 1, lineCount = Infinity }) {
        const lines = (await files.read(path))
          .split(/\r\n?|\n/)
          .slice(startLine - 1, startLine - 1 + lineCount);
        return page(lines, (shown) => `Read on with startLine ${startLine + shown}.`);
      },
    }),
    tool({
      name: "workspace_list",
      description: "Lists every file under a folder of the workspace, ignored ones too.",
      input: z.object({ folder: path.optional() }),
      handler: async ({ folder }) => page(await files.list(folder || "."), () => "List a subfolder."),
    }),
    tool({
      name: "workspace_glob",
      description:
        "Finds the files whose path matches a glob, such as src/**/*.ts. Ignored files are left out.",
      input: z.object({ pattern: z.string() }),
      handler: async ({ pattern }) => page(await files.glob(pattern)),
    }),
    tool({
      name: "workspace_find",
      description: "Finds files by a fuzzy match of their name, best first.",
      input: z.object({ query: z.string() }),
      handler: async ({ query }) => page((await search.fuzzy(query)).map((match) => match.path)),
    }),
    tool({
      name: "workspace_grep",
      description: "Finds the lines that hold a text or, with regex, match a JavaScript regular expression.",
      input: z.object({
        query: z.string(),
        regex: z.boolean().optional(),
        ignoreCase: z.boolean().optional(),
        glob,
      }),
      async handler({ query, regex, ...options }, { signal }) {
        const found = await files.grep(regex ? new RegExp(query) : query, { ...options, maxResults, signal });
        return matches(
          found.map(({ path, line, text }) => `${path}:${line}: ${text}`),
          maxResults,
        );
      },
    }),
    tool({
      name: "workspace_symbols",
      description: "Finds where functions, classes and types are defined, by part of their name.",
      input: z.object({ query: z.string(), glob }),
      async handler({ query, glob }, { signal }) {
        const found = await files.symbols(query, { glob, maxResults, signal });
        return matches(
          found.map(({ path, line, kind, name }) => `${path}:${line}: ${kind} ${name}`),
          maxResults,
        );
      },
    }),
    tool({
      name: "workspace_git_status",
      description: "Gives the git branch and the changed files.",
      async handler() {
        const status = await files.gitStatus();
        if (!status) return "The workspace is not in a git repository.";
        const { files: changed, ...branch } = status;
        return page(
          [branch, ...changed].map((item) => JSON.stringify(item)),
          () => "Run git status on a folder.",
        );
      },
    }),
  ].map((reader) => ({ ...reader, readOnly: true }));
}

export function writingTools(files: WorkspaceFiles): Tool[] {
  return [
    tool({
      name: "workspace_write",
      description: "Creates or replaces a file of the workspace, and makes its folders.",
      input: z.object({ path, content: z.string() }),
      handler: ({ path, content }) => files.write(path, content).then(() => `Wrote ${path}.`),
    }),
    tool({
      name: "workspace_patch",
      description: "Replaces text in a file. The search text must occur exactly once.",
      input: z.object({ path, search: z.string(), replace: z.string() }),
      handler: ({ path, search, replace }) =>
        files.patch(path, search, replace).then(() => `Patched ${path}.`),
    }),
    tool({
      name: "workspace_delete",
      description: "Deletes a file or an empty folder of the workspace.",
      input: z.object({ path }),
      handler: ({ path }) => files.delete(path).then(() => `Deleted ${path}.`),
    }),
  ];
}

export function runTool(runner: Runner, sessionGuard: SessionGuard): Tool {
  return tool({
    name: RUN_TOOL,
    description: "Runs a shell command in the workspace, and gives its output. Background jobs end with it.",
    input: z.object({
      command: z.string(),
      cwd: path.optional(),
      timeoutMs: z.int().min(1).max(MAX_RUN_MS).optional().describe("Default 30000"),
    }),
    // The command's own timeout comes first, and keeps the output.
    timeoutMs: Infinity,
    async handler({ command, ...options }, { session, toolUseId, signal }) {
      const caller = { session, admission: sessionGuard.take(session, toolUseId, command) };
      const result = await runner.run(
        command,
        { ...options, maxOutputBytes: MAX_CHARACTERS, signal },
        caller,
      );
      const ending = result.timedOut ? "[timed out]" : `[exit code ${result.exitCode}]`;
      const lines = [result.truncated && "[earlier output dropped]", result.output.trimEnd(), ending];
      return { content: lines.filter(Boolean).join("\n"), isError: result.exitCode !== 0 };
    },
  });
}
