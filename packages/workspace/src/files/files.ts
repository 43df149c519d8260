import { constants } from "node:fs";
import {
  access,
  chmod,
  chown,
  lstat,
  mkdir,
  readFile,
  readlink,
  realpath,
  rmdir,
  stat,
  unlink,
  writeFile,
} from "node:fs/promises";
import { dirname, isAbsolute, relative, sep } from "node:path";
import {
  AgentyardError,
  decodeText,
  ignore,
  isInside,
  parseOptions,
  replaceFile,
  traced,
} from "@agentyard/core/backend";
import { z } from "zod";
import { type FindOptions, type GrepOptions, glob, grep, symbols, type TextMatch } from "./find.js";
import { type GitStatus, gitStatus } from "./git-status.js";
import { absent, assertWritable, fileError, resolveId, type Scope } from "./ids.js";
import { patchBytes } from "./patch.js";
import type { SymbolMatch } from "./symbols.js";
import { walk } from "./walk.js";

/** An id is a path relative to the root, with `/` between its parts. */
export interface WorkspaceFiles {
  /** The absolute path of `id`, which need not exist. Throws `invalid_path`. */
  resolve(id: string): string;
  /** Reads UTF-8 or UTF-16, without its byte-order mark. */
  read(id: string): Promise<string>;
  readBytes(id: string): Promise<Uint8Array>;
  /** Atomic. It makes the parent folders, and keeps an existing file's mode. Text is written as UTF-8. */
  write(id: string, content: string | Uint8Array): Promise<void>;
  /** Replaces the one place that holds `search`. The encoding, mark, line ends and mode stay. */
  patch(id: string, search: string, replace: string): Promise<void>;
  /** Removes a file, a link or an empty folder. */
  delete(id: string): Promise<void>;
  /** The sorted ids of all files under `folder`, dotfiles and ignored ones included, but not `.git`. */
  list(folder?: string): Promise<string[]>;
  glob(pattern: string, options?: { includeIgnored?: boolean }): Promise<string[]>;
  /** Searches line by line. A string is literal. */
  grep(query: string | RegExp, options?: GrepOptions): Promise<TextMatch[]>;
  /** Finds definitions whose name holds `query`, in any case. Exact names come first. */
  symbols(query: string, options?: FindOptions): Promise<SymbolMatch[]>;
  /** `undefined` outside a repository. */
  gitStatus(): Promise<GitStatus | undefined>;
}

const MAX_READ_BYTES = 64 * 1024 * 1024;
const MAX_LINKS = 40;
const writeSchema = z.object({
  content: z.union([z.string(), z.instanceof(Uint8Array)], "expected a string or bytes"),
});
const patchSchema = z.object({ search: z.string().min(1, "must not be empty"), replace: z.string() });

function notAFile(id: string): AgentyardError {
  return new AgentyardError("not_a_file", `${id} is a folder or a special file. Name a file.`);
}

async function readBytes(path: string, id: string): Promise<Buffer> {
  const stats = await stat(path);
  if (!stats.isFile()) throw notAFile(id);
  if (stats.size > MAX_READ_BYTES) {
    throw new AgentyardError(
      "file_too_large",
      `${id} is over 64 MiB. Stream it from files.resolve(id) instead.`,
    );
  }
  return readFile(path);
}

/** The file that a link leads to, even one that is yet to be made. A rename would replace the link itself. */
async function behindLinks(path: string, links = 0): Promise<string> {
  if (links > MAX_LINKS || !(await lstat(path).catch(absent))?.isSymbolicLink()) return path;
  const target = await readlink(path);
  const next = isAbsolute(target) ? target : dirname(path) + sep + target;
  return behindLinks((await realpath(dirname(next))) + next.slice(dirname(next).length), links + 1);
}

async function writeBytes(given: string, id: string, content: string | Uint8Array): Promise<void> {
  const path = await behindLinks(given);
  const before = await stat(path).catch(absent);
  if (id.endsWith("/") || (before && !before.isFile())) throw notAFile(id);
  // A rename would succeed on a file that its owner has protected.
  if (before) await access(path, constants.W_OK);
  else await mkdir(dirname(path), { recursive: true });
  await replaceFile(path, async (temporary) => {
    await writeFile(temporary, content, { flag: "wx", flush: true, mode: before ? 0o600 : 0o666 });
    if (!before) return;
    await chown(temporary, before.uid, before.gid).catch(ignore);
    await chmod(temporary, before.mode & 0o7777);
  });
}

export function createFiles(scope: Scope): WorkspaceFiles {
  let changes: Promise<unknown> = Promise.resolve();

  function use<T>(operation: string, id: string, work: (path: string) => Promise<T>): Promise<T> {
    return traced(`workspace.files.${operation}`, { id }, async () => {
      try {
        return await work(resolveId(scope, id));
      } catch (error) {
        throw fileError(error, id);
      }
    });
  }

  /** One at a time, so that parallel patches of a file all hold. */
  async function change(operation: string, id: string, work: (path: string) => Promise<void>): Promise<void> {
    assertWritable(scope);
    const done = changes.then(() => use(operation, id, work));
    changes = done.catch(ignore);
    return done;
  }

  return {
    resolve: (id) => resolveId(scope, id),
    read: (id) => use("read", id, async (path) => decodeText(await readBytes(path, id), id).text),
    readBytes: (id) => use("read", id, (path) => readBytes(path, id)),
    write: (id, content) =>
      change("write", id, (path) =>
        writeBytes(path, id, parseOptions(writeSchema, { content }, "files.write()").content),
      ),
    patch: (id, search, replace) =>
      change("patch", id, async (path) => {
        parseOptions(patchSchema, { search, replace }, "files.patch()");
        await writeBytes(path, id, patchBytes(await readBytes(path, id), search, replace, id));
      }),
    delete: (id) =>
      change("delete", id, async (path) => {
        // A link outside the root may lead back into it, and it is the link that would go.
        if (!isInside(scope.root, dirname(path), scope.root)) {
          throw new AgentyardError("invalid_path", `The id ${id} follows a link out of the workspace.`);
        }
        await ((await lstat(path)).isDirectory() ? rmdir(path) : unlink(path));
      }),
    async list(folder = ".") {
      const path = /^\.\/?$/.test(folder) ? scope.root : resolveId(scope, folder);
      const under = relative(scope.root, path);
      if (under && !scope.nested) return [];
      return walk(scope.root, { under, nested: scope.nested, strict: true }).catch((error: unknown) => {
        throw fileError(error, folder);
      });
    },
    glob: (pattern, options) => glob(scope, pattern, options),
    grep: (query, options) => grep(scope, query, options),
    symbols: (query, options) => symbols(scope, query, options),
    gitStatus: () => gitStatus(scope.root),
  };
}
