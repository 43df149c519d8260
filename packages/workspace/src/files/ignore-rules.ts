import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { decodeText } from "@agentyard/core/backend";
import ignore, { type Ignore } from "ignore";

/** Ignore rules as plain data. Every pattern is relative to the top of the repository. */
export interface RuleSet {
  /** The way from that top to the root: empty, or ending in `/`. */
  prefix: string;
  /** By the folder's id. The root's, `.`, holds the rules from above it too. */
  patterns: [folder: string, patterns: string[]][];
}

function readIfFile(path: string): string {
  if (!existsSync(path) || !statSync(path).isFile()) return "";
  const bytes = readFileSync(path);
  try {
    return decodeText(bytes, path).text;
  } catch {
    return bytes.toString();
  }
}

/** Rewrites a file's patterns, which hold for the folder `prefix`, as if they stood at the top. */
function readPatterns(path: string, prefix: string): string[] {
  const lines = readIfFile(path)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "" && !line.startsWith("#"));
  if (prefix === "") return lines;
  const folder = prefix.replace(/[\\*?[\]]/g, "\\$&");
  return lines.map((line) => {
    const pattern = line.replace(/^!/, "");
    const anchored = pattern.trimEnd().slice(0, -1).includes("/");
    return `${line.startsWith("!") ? "!" : ""}/${folder}${anchored ? pattern.replace(/^\//, "") : `**/${pattern}`}`;
  });
}

function matcher(): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

/** The rules that a repository around `root` has for it. */
function outerRules(root: string): { prefix: string; patterns: string[] } {
  const above = [root];
  for (let folder = root; !existsSync(join(folder, ".git")); folder = dirname(folder)) {
    if (dirname(folder) === folder) return { prefix: "", patterns: [] };
    above.unshift(dirname(folder));
  }
  const [top = root] = above;
  const prefixOf = (folder: string): string =>
    folder === top ? "" : `${relative(top, folder).replaceAll(sep, "/")}/`;
  // In a linked work tree, `.git` is a file that leads to the shared folder.
  const own = resolve(top, /^gitdir: (.+)/.exec(readIfFile(join(top, ".git")))?.[1] ?? ".git");
  const shared = resolve(own, readIfFile(join(own, "commondir")).trim());
  const patterns = [
    ...readPatterns(join(shared, "info", "exclude"), ""),
    ...above.slice(0, -1).flatMap((folder) => readPatterns(join(folder, ".gitignore"), prefixOf(folder))),
  ];
  const prefix = prefixOf(root);
  // A root that its repository ignores is no part of it.
  return prefix && matcher().add(patterns).ignores(prefix)
    ? { prefix: "", patterns: [] }
    : { prefix, patterns };
}

/** Answers as git would from .gitignore files and .git/info/exclude. */
export class IgnoreRules {
  readonly #used: RuleSet;
  readonly #load: (folder: string) => string[];
  readonly #matchers = new Map<string, Ignore | undefined>();

  private constructor(prefix: string, load: (folder: string) => string[]) {
    this.#used = { prefix, patterns: [] };
    this.#load = load;
  }

  /** Reads each folder's rules when it is first asked about. */
  static onDisk(root: string): IgnoreRules {
    const { prefix, patterns } = outerRules(root);
    return new IgnoreRules(prefix, (folder) =>
      folder === "."
        ? [...patterns, ...readPatterns(join(root, ".gitignore"), prefix)]
        : readPatterns(join(root, folder, ".gitignore"), `${prefix}${folder}/`),
    );
  }

  static from({ prefix, patterns }: RuleSet): IgnoreRules {
    const byFolder = new Map(patterns);
    return new IgnoreRules(prefix, (folder) => byFolder.get(folder) ?? []);
  }

  ignores(id: string, isFolder: boolean): boolean {
    return (
      this.#matcherFor(posix.dirname(id))?.ignores(this.#used.prefix + id + (isFolder ? "/" : "")) ?? false
    );
  }

  /** The rules that have been read so far. */
  toData(): RuleSet {
    return this.#used;
  }

  #matcherFor(folder: string): Ignore | undefined {
    if (this.#matchers.has(folder)) return this.#matchers.get(folder);
    const inherited = folder === "." ? undefined : this.#matcherFor(posix.dirname(folder));
    const own = this.#load(folder);
    if (own.length > 0) this.#used.patterns.push([folder, own]);
    const found =
      own.length > 0
        ? matcher()
            .add(inherited ?? [])
            .add(own)
        : inherited;
    this.#matchers.set(folder, found);
    return found;
  }
}
