import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { createContext, Script } from "node:vm";
import { AgentyardError, abortSignal, decodeText, messageOf, parseOptions } from "@agentyard/core/backend";
import picomatch from "picomatch";
import { z } from "zod";
import { codeOf, type Scope } from "./ids.js";
import { IgnoreRules } from "./ignore-rules.js";
import { isSource, type SymbolMatch, symbolIn } from "./symbols.js";
import { walk } from "./walk.js";

export interface FindOptions {
  /** Only files that match it. One with no `/` matches names at any depth. */
  glob?: string;
  /** Default 200. */
  maxResults?: number;
  includeIgnored?: boolean;
  signal?: AbortSignal;
}

export interface GrepOptions extends FindOptions {
  ignoreCase?: boolean;
}

export interface TextMatch {
  path: string;
  /** From 1, as is `column`. */
  line: number;
  column: number;
  /** The line, or 500 characters of it around the match. */
  text: string;
}

const MAX_FILE_BYTES = 16 * 1024 * 1024;
const MAX_TEXT_LENGTH = 500;
const MATCH_TIMEOUT_MS = 5000;
const FILES_AT_ONCE = 16;

const globSchema = z.strictObject({
  pattern: z.string().min(1).max(4096),
  includeIgnored: z.boolean().optional(),
});
const findSchema = z.strictObject({
  glob: globSchema.shape.pattern.optional(),
  maxResults: z.int().positive().default(200),
  includeIgnored: z.boolean().optional(),
  signal: abortSignal.optional(),
});
const grepSchema = findSchema.extend({ ignoreCase: z.boolean().optional() });
const querySchema = z.object({ query: z.union([z.string().min(1).max(4096), z.instanceof(RegExp)]) });

let stopwatch: { script: Script; context: { work?: () => unknown } } | undefined;

/** A pattern from a model can backtrack for hours. Only `vm` can interrupt that. */
function bounded<T>(work: () => T): T {
  stopwatch ??= { script: new Script("work()"), context: createContext({}) };
  const { script, context } = stopwatch;
  context.work = work;
  try {
    return script.runInContext(context, { timeout: MATCH_TIMEOUT_MS }) as T;
  } catch (cause) {
    const slow = codeOf(cause) === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    const why = slow ? `it took over ${MATCH_TIMEOUT_MS} ms to match` : messageOf(cause);
    throw new AgentyardError("invalid_pattern", `The pattern cannot be used: ${why}. Use a simpler one.`, {
      cause,
    });
  } finally {
    context.work = undefined;
  }
}

export async function glob(
  { root, nested }: Scope,
  pattern: string,
  options: { includeIgnored?: boolean } = {},
): Promise<string[]> {
  const { includeIgnored } = parseOptions(globSchema, { ...options, pattern }, "files.glob()");
  const ids = await walk(root, { nested, rules: includeIgnored ? undefined : IgnoreRules.onDisk(root) });
  return bounded(() => {
    const matches = picomatch(pattern, { dot: true });
    return ids.filter((id) => matches(id));
  });
}

/** Nothing for what is no text, too large, a link, or unreadable. */
async function linesOf(path: string): Promise<string[]> {
  const bytes = await lstat(path)
    .then((stats) => (stats.isFile() && stats.size <= MAX_FILE_BYTES ? readFile(path) : undefined))
    .catch(() => undefined);
  if (!bytes) return [];
  let text: string;
  try {
    text = decodeText(bytes, path).text;
  } catch {
    text = bytes.toString();
  }
  return text.includes("\0") ? [] : text.split(/\r\n?|\n/);
}

async function scan<Found>(
  scope: Scope,
  { glob: pattern = "**", maxResults, includeIgnored, signal }: z.output<typeof findSchema>,
  wants: (id: string) => boolean,
  inspect: (line: string) => Found | undefined,
): Promise<(Found & { path: string; line: number })[]> {
  const ids = (
    await glob(scope, pattern.includes("/") ? pattern : pattern.replace(/^!?/, "$&**/"), { includeIgnored })
  ).filter(wants);
  const results: (Found & { path: string; line: number })[] = [];
  for (let start = 0; start < ids.length && results.length < maxResults; start += FILES_AT_ONCE) {
    if (signal?.aborted)
      throw new AgentyardError("aborted", "The search was aborted.", { cause: signal.reason });
    const reading = ids
      .slice(start, start + FILES_AT_ONCE)
      .map(async (path) => ({ path, lines: await linesOf(join(scope.root, path)) }));
    const files = await Promise.all(reading);
    bounded(() => {
      for (const { path, lines } of files) {
        for (let index = 0; index < lines.length && results.length < maxResults; index++) {
          const found = inspect(lines[index] ?? "");
          if (found) results.push({ path, line: index + 1, ...found });
        }
      }
    });
  }
  return results;
}

export async function grep(
  scope: Scope,
  query: string | RegExp,
  options: GrepOptions = {},
): Promise<TextMatch[]> {
  parseOptions(querySchema, { query }, "files.grep()");
  const parsed = parseOptions(grepSchema, options, "files.grep()");
  const { source, flags } =
    typeof query === "string" ? { source: query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), flags: "" } : query;
  const pattern = new RegExp(
    source,
    parsed.ignoreCase ? `${flags.replace(/[giy]/g, "")}i` : flags.replace(/[gy]/g, ""),
  );
  return scan(
    scope,
    parsed,
    () => true,
    (line) => {
      const at = line.search(pattern);
      const from = line.length > MAX_TEXT_LENGTH ? Math.max(0, at - 100) : 0;
      return at < 0 ? undefined : { column: at + 1, text: line.slice(from, from + MAX_TEXT_LENGTH) };
    },
  );
}

export async function symbols(
  scope: Scope,
  query: string,
  options: FindOptions = {},
): Promise<SymbolMatch[]> {
  const wanted = parseOptions(
    z.object({ query: z.string() }),
    { query },
    "files.symbols()",
  ).query.toLowerCase();
  const parsed = parseOptions(findSchema, options, "files.symbols()");
  const found = await scan(
    scope,
    { ...parsed, maxResults: Math.max(parsed.maxResults, 100_000) },
    isSource,
    (line) => {
      const symbol = line.toLowerCase().includes(wanted) ? symbolIn(line) : undefined;
      return symbol?.name.toLowerCase().includes(wanted) ? symbol : undefined;
    },
  );
  const inexact = ({ name }: SymbolMatch): number => Number(name.toLowerCase() !== wanted);
  return found.sort((a, b) => inexact(a) - inexact(b)).slice(0, parsed.maxResults);
}
