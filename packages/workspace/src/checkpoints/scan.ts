import { realpathSync } from "node:fs";
import { lstat, readlink } from "node:fs/promises";
import { join, posix } from "node:path";
import { AgentyardError } from "@agentyard/core/backend";
import { each } from "../files/each.js";
import { absent } from "../files/ids.js";
import { IgnoreRules } from "../files/ignore-rules.js";
import { walk } from "../files/walk.js";
import { type Archive, type Entry, hashFile, type Snapshot } from "./archive.js";

export interface ScanOptions {
  root: string;
  archive: Archive;
  maxBytes: number;
  /** Whether the contents go into the archive, or are only hashed. */
  store: boolean;
  /** Its paths are taken too, even where they are ignored by now. */
  including?: Snapshot;
}

/** The coarsest clock among file systems. A file changed more lately may change again under the same stamp. */
const CLOCK_TICK_MS = 2000;

/** The present state of all that is not ignored. */
export async function scan({ root, archive, maxBytes, store, including }: ScanOptions): Promise<Snapshot> {
  const settledBefore = Date.now() - CLOCK_TICK_MS;
  const known = (await archive.latest())?.entries;
  const rules = IgnoreRules.onDisk(root);
  const own = realpathSync.native(archive.folder);
  const ignores = (id: string, isFolder: boolean): boolean =>
    (isFolder && join(root, id) === own) || rules.ignores(id, isFolder);
  const entries = new Map<string, Entry>();
  let bytes = 0;

  async function entryAt(id: string): Promise<Entry | undefined> {
    const path = join(root, id);
    const stats = await lstat(path);
    const mode = stats.mode & 0o7777;
    if (stats.isDirectory()) return { type: "folder", mode };
    if (stats.isSymbolicLink()) return { type: "link", target: await readlink(path) };
    if (!stats.isFile()) return undefined;
    const { size, mtimeMs, ctimeMs, ino } = stats;
    bytes += size;
    if (bytes > maxBytes) {
      const advice = "Add large files to .gitignore, or raise checkpoints.maxBytes.";
      throw new AgentyardError(
        "overflow",
        `The workspace holds over ${maxBytes} bytes (reached at ${id}). ${advice}`,
      );
    }
    const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
    const before = known?.get(id);
    if (before?.type === "file" && before.stamp === stamp) return before;
    const hash = await (store ? archive.store(path, size) : hashFile(path));
    return { type: "file", mode, size, hash, stamp: ctimeMs < settledBefore ? stamp : undefined };
  }

  async function add(id: string): Promise<void> {
    const entry = await entryAt(id).catch(async (error: unknown) => {
      absent(error);
      // Only a file that has really gone is absent. A name that is not UTF-8 merely looks so.
      if (id.includes("\uFFFD") || (await lstat(join(root, id)).catch(absent))) throw error;
      return undefined;
    });
    if (entry) entries.set(id, entry);
  }

  await each(await walk(root, { rules: { ignores }, folders: true, strict: true }), add);
  // Parents sort first, and only a real folder is entered, so this never follows a link.
  for (const id of [...(including?.entries.keys() ?? [])].sort()) {
    const parent = posix.dirname(id);
    if (!entries.has(id) && (parent === "." || entries.get(parent)?.type === "folder")) await add(id);
  }
  return { entries, rules: rules.toData() };
}
