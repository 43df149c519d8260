import { stat } from "node:fs/promises";
import { join, relative, resolve, sep } from "node:path";
import { z } from "zod";
import type { McpServerConfig } from "../contract/handler.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { Middleware } from "../session/middleware.js";
import { asRecord, asString, defined, isRecord } from "../util/json.js";
import { parseOptions, suggest } from "../util/parse-options.js";
import { isInside, requireFolder } from "../util/paths.js";
import { readJsonFile } from "../util/text-file.js";
import { markdownFilesIn, readInstructions, readMarkdownFile } from "./markdown-file.js";

const INSTRUCTION_FILES = [
  "AGENTS.md",
  "CLAUDE.md",
  "GEMINI.md",
  ".cursorrules",
  ".github/copilot-instructions.md",
];
const RULES_FOLDER = ".cursor/rules";
const MCP_FILE = ".mcp.json";

export interface ProjectFile {
  /** Relative to the project, with `/`. */
  path: string;
  kind: "instructions" | "mcp";
}

export interface ImportOptions {
  /** Only these instruction files. Default: all that are found. */
  files?: string[];
  /** Servers from `.mcp.json`: all, or those named. Default: none, since a server is a program that gets run. */
  mcpServers?: boolean | string[];
}

export interface ProjectImport {
  /** Puts the instructions into the system prompt. */
  middleware: Middleware;
  /** For the session option of that name. */
  mcpServers: Record<string, McpServerConfig>;
  files: ProjectFile[];
}

const optionsSchema = z.strictObject({
  files: z.array(z.string()).optional(),
  mcpServers: z.union([z.boolean(), z.array(z.string())]).optional(),
});

/** Lists the files that agents and editors keep in a project's top folder. */
export async function detectProjectFiles(cwd: string): Promise<ProjectFile[]> {
  const root = resolve(cwd);
  await requireFolder(root);
  const rules = (await markdownFilesIn(join(root, RULES_FOLDER))).map((path) =>
    relative(root, path).replaceAll(sep, "/"),
  );
  const files: ProjectFile[] = [];
  for (const path of [...INSTRUCTION_FILES, RULES_FOLDER, ...rules, MCP_FILE]) {
    const found = await stat(join(root, path)).catch(() => undefined);
    if (found?.isFile()) files.push({ path, kind: path === MCP_FILE ? "mcp" : "instructions" });
  }
  return files;
}

async function instructionsOf(root: string, path: string): Promise<string> {
  // A cloned project could otherwise send any of the user's files to the model.
  if (!isInside(root, path, root)) {
    throw new AgentyardError(
      "invalid_file",
      `${path} links to a file outside the project. Copy it in, or leave it out with \`files\`.`,
    );
  }
  if (!path.startsWith(`${RULES_FOLDER}/`)) return (await readInstructions(join(root, path))).trim();
  const { fields, body } = await readMarkdownFile(join(root, path));
  if (body === "" || String(fields.alwaysApply).toLowerCase() === "true") return body;
  const globs = [fields.globs ?? []].flat().join(", ");
  const when = globs
    ? `to files that match ${globs}`
    : fields.description
      ? `when relevant: ${fields.description}`
      : undefined;
  return when ? `(This applies only ${when})\n${body}` : body;
}

function serverOf(name: string, entry: unknown): McpServerConfig {
  const refuse = (fault: string): AgentyardError =>
    new AgentyardError("invalid_file", `${MCP_FILE}: server "${name}" ${fault}`);
  const expand = (value: unknown): string =>
    String(value).replace(
      /\$\{(?:env:)?(\w+)(?::-([^}]*))?\}/g,
      (_all, variable: string, fallback?: string) => {
        const set = process.env[variable] ?? fallback;
        if (set === undefined) throw refuse(`needs the variable ${variable}. Set it.`);
        return set;
      },
    );
  const expandAll = (values: unknown): Record<string, string> | undefined =>
    isRecord(values)
      ? Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expand(value)]))
      : undefined;
  const { type, command, args = [], env, url, headers } = asRecord(entry);
  if (type === "sse") throw refuse("uses the retired SSE transport. Give its Streamable HTTP address.");
  if (asString(url)) return defined({ url: expand(url), headers: expandAll(headers) });
  if (!asString(command)) throw refuse('has neither "command" nor "url". Add one.');
  if (!Array.isArray(args)) throw refuse('has "args" that are not a list. Write them as ["a", "b"].');
  return defined({ command: expand(command), args: args.map(expand), env: expandAll(env) });
}

async function serversOf(
  root: string,
  wanted: true | string[],
  present: boolean,
): Promise<Record<string, McpServerConfig>> {
  const file = present ? ((await readJsonFile(join(root, MCP_FILE))) ?? {}) : {};
  if (!isRecord(file))
    throw new AgentyardError("invalid_file", `${MCP_FILE} must hold { "mcpServers": { … } }.`);
  const { $schema: _schema, ...bare } = file;
  const servers = asRecord(file.mcpServers ?? file.servers ?? bare);
  const all = Object.keys(servers);
  const missing = wanted === true ? undefined : wanted.find((name) => !all.includes(name));
  if (missing)
    throw new AgentyardError(
      "invalid_options",
      `${MCP_FILE} has no server "${missing}". ${suggest(missing, all)}`,
    );
  const names = wanted === true ? all.filter((name) => asRecord(servers[name]).disabled !== true) : wanted;
  return Object.fromEntries(names.map((name) => [name, serverOf(name, servers[name])]));
}

/** Reads other tools' files, so that every backend follows them. A CLI still reads its own file as well. */
export async function importProjectFiles(cwd: string, options: ImportOptions = {}): Promise<ProjectImport> {
  const { files: only, mcpServers: wanted } = parseOptions(optionsSchema, options, "importProjectFiles()");
  const root = resolve(cwd);
  const found = await detectProjectFiles(root);
  const paths = found.filter(({ kind }) => kind === "instructions").map(({ path }) => path);
  const missing = only?.find((path) => !paths.includes(path));
  if (missing)
    throw new AgentyardError(
      "invalid_options",
      `The project has no "${missing}". ${suggest(missing, paths)}`,
    );
  // By text, since one file is often a copy of another or a link to it.
  const sections = new Map<string, string>();
  for (const path of only ?? paths) {
    const text = await instructionsOf(root, path);
    if (text && !sections.has(text)) sections.set(text, `# Project instructions from ${path}\n\n${text}`);
  }
  return {
    middleware: { name: "project-files", systemPrompt: [...sections.values()].join("\n\n") },
    mcpServers: wanted
      ? await serversOf(
          root,
          wanted,
          found.some(({ kind }) => kind === "mcp"),
        )
      : {},
    files: found.filter(({ path, kind }) => (kind === "mcp" ? wanted : (only ?? paths).includes(path))),
  };
}
