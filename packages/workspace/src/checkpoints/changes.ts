import { readFile } from "node:fs/promises";
import { decodeText } from "@agentyard/core/backend";
import { IgnoreRules } from "../files/ignore-rules.js";
import type { Entry, Snapshot } from "./archive.js";

export interface FileChange {
  path: string;
  status: "added" | "modified" | "deleted";
  /** A unified diff. Absent for a link, binary content, over 1 MiB or 2000 changed lines, or a mode alone. */
  patch?: string;
}

export interface Difference {
  id: string;
  before?: Entry;
  after?: Entry;
}

const MAX_PATCH_BYTES = 1024 * 1024;
const MAX_EDITS = 2000;

function identity(entry: Entry | undefined): string {
  if (entry?.type === "file") return `file ${entry.mode} ${entry.hash}`;
  return entry?.type === "folder" ? `folder ${entry.mode}` : (entry && `link ${entry.target}`) || "";
}

/** Parents come first. What `before` ignored may have been there all along, so it is not new. */
export function differences(before: Snapshot, after: Snapshot): Difference[] {
  const rules = IgnoreRules.from(before.rules);
  return [...new Set([...before.entries.keys(), ...after.entries.keys()])]
    .sort()
    .map((id) => ({ id, before: before.entries.get(id), after: after.entries.get(id) }))
    .filter(({ before, after }) => identity(before) !== identity(after))
    .filter(({ id, before, after }) => before || !rules.ignores(id, after?.type === "folder"));
}

async function textOf(
  entry: Entry | undefined,
  pathOf: (hash: string) => string,
): Promise<string | undefined> {
  if (!entry) return "";
  if (entry.type !== "file" || entry.size > MAX_PATCH_BYTES) return undefined;
  const bytes = await readFile(pathOf(entry.hash));
  try {
    const { text } = decodeText(bytes, entry.hash);
    return text.includes("\0") ? undefined : text;
  } catch {
    return undefined;
  }
}

/** `stored` finds a content in the archive. `live`, if given, finds the later side on disk instead. */
export async function describe(
  found: readonly Difference[],
  stored: (hash: string) => string,
  live?: (id: string) => string,
): Promise<FileChange[]> {
  const { createTwoFilesPatch } = await import("diff");
  const changes: FileChange[] = [];
  for (const { id, ...sides } of found) {
    const [before, after] = [sides.before, sides.after].map((entry) =>
      entry?.type === "folder" ? undefined : entry,
    );
    if (!before && !after) continue;
    const change: FileChange = {
      path: id,
      status: before && after ? "modified" : before ? "deleted" : "added",
    };
    const [old, now] = await Promise.all([
      textOf(before, stored),
      textOf(after, live ? () => live(id) : stored),
    ]);
    if (old !== undefined && now !== undefined && old !== now) {
      const [from, to] = [before ? `a/${id}` : "/dev/null", after ? `b/${id}` : "/dev/null"];
      const maxEditLength = before && after ? MAX_EDITS : Number.POSITIVE_INFINITY;
      const patch = createTwoFilesPatch(from, to, old, now, undefined, undefined, {
        context: 3,
        maxEditLength,
      });
      if (patch) change.patch = patch.replace(/^=+\n/, "");
    }
    changes.push(change);
  }
  return changes;
}
