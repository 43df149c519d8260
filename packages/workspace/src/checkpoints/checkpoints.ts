import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Middleware } from "@agentyard/core";
import { AgentyardError, defined, ignore, messageOf, parseOptions, traced } from "@agentyard/core/backend";
import { z } from "zod";
import { assertWritable, type Scope } from "../files/ids.js";
import { Archive, type Checkpoint, type Snapshot } from "./archive.js";
import { describe, differences, type FileChange } from "./changes.js";
import { checkRevert, revert } from "./revert.js";
import { scan } from "./scan.js";

export interface CheckpointOptions {
  /** Where they are kept. Default: `agentyard/checkpoints` in `$XDG_STATE_HOME`, else in `~/.local/state`. */
  folder?: string;
  /** The oldest beyond this many are dropped. Default 200. */
  keep?: number;
  /** The most that one checkpoint may hold. Default 4 GiB. */
  maxBytes?: number;
}

export interface Checkpoints {
  /** Saves every file, link and folder that is not ignored. */
  create(options?: { label?: string }): Promise<Checkpoint>;
  /** Newest first. */
  list(): Promise<Checkpoint[]>;
  /** What has changed since `id`: up to now, or up to the checkpoint `laterId`. */
  diff(id: string, laterId?: string): Promise<FileChange[]>;
  /** First saves the present state, and gives that checkpoint: restoring it undoes the restore. */
  restore(id: string): Promise<Checkpoint>;
  delete(id: string): Promise<void>;
  /** Takes a checkpoint before each turn, and serves `session.rewind({ turns, files: true })`. */
  middleware(): Middleware;
}

export const checkpointSchema = z.strictObject({
  folder: z.string().min(1).optional(),
  keep: z.int().positive().default(200),
  maxBytes: z
    .int()
    .positive()
    .default(4 * 1024 ** 3),
});
const createSchema = z.strictObject({ label: z.string().max(1000).optional() });

function defaultFolder(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "agentyard", "checkpoints");
}

export function createCheckpoints(
  scope: Scope,
  { folder, keep, maxBytes }: z.output<typeof checkpointSchema>,
): Checkpoints {
  const { root } = scope;
  const key = createHash("sha256").update(root).digest("hex").slice(0, 24);
  const archive = new Archive(resolve(folder ?? defaultFolder(), key));
  let queue: Promise<unknown> = Promise.resolve();

  function exclusive<T>(operation: string, work: () => Promise<T>): Promise<T> {
    const attempt = (): Promise<T> =>
      archive.open(work).catch((cause: unknown) => {
        if (AgentyardError.is(cause)) throw cause;
        const advice = "Make that path usable, or add it to .gitignore.";
        throw new AgentyardError(
          "checkpoint_failed",
          `Cannot ${operation} checkpoints: ${messageOf(cause)}. ${advice}`,
          { cause },
        );
      });
    const done = queue.then(() => traced(`workspace.checkpoints.${operation}`, { root }, attempt));
    queue = done.catch(ignore);
    return done;
  }

  const present = (store: boolean, including?: Snapshot): Promise<Snapshot> =>
    scan({ root, archive, maxBytes, store, including });

  async function save(snapshot: Snapshot, facts: Omit<Checkpoint, "id" | "createdAt">): Promise<Checkpoint> {
    const checkpoint = defined({ id: crypto.randomUUID(), createdAt: Date.now(), ...facts });
    await archive.save(checkpoint, snapshot);
    return checkpoint;
  }

  function create(facts: Omit<Checkpoint, "id" | "createdAt">): Promise<Checkpoint> {
    return exclusive("create", async () => {
      const checkpoint = await save(await present(true), facts);
      await archive.prune(keep);
      return checkpoint;
    });
  }

  async function restore(id: string): Promise<Checkpoint> {
    assertWritable(scope);
    return exclusive("restore", async () => {
      const target = await archive.load(id);
      const now = await present(true, target);
      const found = differences(target, now);
      await checkRevert(root, archive, found);
      const undo = await save(now, { label: `Before restoring ${id}` });
      await revert(root, archive, now, found).catch((cause: unknown) => {
        const advice = `The state before it is checkpoint ${undo.id}.`;
        throw new AgentyardError(
          "checkpoint_failed",
          `The restore stopped part way: ${messageOf(cause)}. ${advice}`,
          { cause },
        );
      });
      return undo;
    });
  }

  const list = (): Promise<Checkpoint[]> => exclusive("list", () => archive.list());

  return {
    create: async (options = {}) => create(parseOptions(createSchema, options, "checkpoints.create()")),
    list,
    diff: (id, laterId) =>
      exclusive("diff", async () => {
        const before = await archive.load(id);
        const after = laterId === undefined ? await present(false, before) : await archive.load(laterId);
        const live = laterId === undefined ? (path: string): string => join(root, path) : undefined;
        return describe(differences(before, after), (hash) => archive.contentPath(hash), live);
      }),
    restore,
    delete: (id) => exclusive("delete", () => archive.delete(id)),
    middleware: () => ({
      name: "checkpoints",
      async beforeTurn({ session, turnId, round }) {
        if (round === 1) await create({ sessionId: session.id, turnId });
      },
      async restoreFiles({ turnId }) {
        // By the turn alone: a fork rewinds turns that its parent ran.
        const checkpoint = (await list()).findLast((candidate) => candidate.turnId === turnId);
        if (!checkpoint) {
          const advice = "Rewind fewer turns or without files, or raise checkpoints.keep.";
          throw new AgentyardError(
            "checkpoint_not_found",
            `No checkpoint is left from before that turn. ${advice}`,
          );
        }
        await restore(checkpoint.id);
      },
    }),
  };
}
