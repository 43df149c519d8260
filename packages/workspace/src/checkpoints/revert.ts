import { constants } from "node:fs";
import { chmod, copyFile, mkdir, readdir, rmdir, symlink, unlink } from "node:fs/promises";
import { join } from "node:path";
import { AgentyardError, replaceFile } from "@agentyard/core/backend";
import { each } from "../files/each.js";
import { absent, codeOf } from "../files/ids.js";
import { type Archive, hashFile, type Snapshot } from "./archive.js";
import type { Difference } from "./changes.js";

/** Finds what would stop a restore, while nothing has been changed. */
export async function checkRevert(
  root: string,
  archive: Archive,
  found: readonly Difference[],
): Promise<void> {
  const leaving = new Set(found.filter(({ before }) => !before).map(({ id }) => id));
  async function assertEmptied(folder: string): Promise<void> {
    for (const child of await readdir(join(root, folder), { withFileTypes: true })) {
      const id = `${folder}/${child.name}`;
      if (!leaving.has(id)) {
        throw new AgentyardError(
          "checkpoint_conflict",
          `The ignored ${id} is where a file must be restored. Move it away.`,
        );
      }
      if (child.isDirectory()) await assertEmptied(id);
    }
  }
  await each(found, async ({ id, before, after }) => {
    if (before && before.type !== "folder" && after?.type === "folder") await assertEmptied(id);
    if (
      before?.type === "file" &&
      (await hashFile(archive.contentPath(before.hash)).catch(absent)) !== before.hash
    ) {
      throw new AgentyardError(
        "checkpoint_failed",
        `The saved copy of ${id} is damaged. Restore another checkpoint.`,
      );
    }
  });
}

/** Turns each `after`, which is on disk, back into its `before`. */
export async function revert(
  root: string,
  archive: Archive,
  present: Snapshot,
  found: readonly Difference[],
): Promise<void> {
  // A folder that its owner cannot write is opened for the work, and gets its mode last.
  const modes = new Map<string, number>();
  for (const [id, entry] of [...present.entries].sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (entry.type !== "folder" || (entry.mode & 0o700) === 0o700) continue;
    if (!found.some((difference) => difference.id.startsWith(`${id}/`))) continue;
    await chmod(join(root, id), entry.mode | 0o700);
    modes.set(id, entry.mode);
  }

  for (const { id, before, after } of found.toReversed()) {
    if (!after || before?.type === after.type) continue;
    try {
      await (after.type === "folder" ? rmdir : unlink)(join(root, id));
      modes.delete(id);
    } catch (error) {
      // A new folder stays while it holds ignored files.
      if (before || codeOf(error) !== "ENOTEMPTY") absent(error);
    }
  }

  for (const { id, before, after } of found) {
    if (before?.type !== "folder") continue;
    if (after?.type !== "folder") await mkdir(join(root, id), 0o700);
    modes.set(id, before.mode);
  }
  await each(found, async ({ id, before }) => {
    if (!before || before.type === "folder") return;
    await replaceFile(join(root, id), async (temporary) => {
      if (before.type === "link") return symlink(before.target, temporary);
      await copyFile(archive.contentPath(before.hash), temporary, constants.COPYFILE_FICLONE);
      await chmod(temporary, before.mode);
    });
  });
  for (const [id, mode] of [...modes].sort(([a], [b]) => b.length - a.length))
    await chmod(join(root, id), mode);
}
