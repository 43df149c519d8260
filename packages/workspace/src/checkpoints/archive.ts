import { createHash } from "node:crypto";
import { constants, createReadStream, existsSync } from "node:fs";
import { chmod, copyFile, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { AgentyardError, replaceFile } from "@agentyard/core/backend";
import { each } from "../files/each.js";
import type { RuleSet } from "../files/ignore-rules.js";
import { withLock } from "./lock.js";

export interface Checkpoint {
  id: string;
  createdAt: number;
  label?: string;
  /** Set on those that the middleware took. */
  sessionId?: string;
  turnId?: string;
}

export type Entry =
  | { type: "folder"; mode: number }
  | { type: "link"; target: string }
  /** `stamp` is absent for a file that may change again within its clock's tick. */
  | { type: "file"; mode: number; size: number; hash: string; stamp?: string };

export interface Snapshot {
  entries: Map<string, Entry>;
  /** What was ignored then, which a restore must not take for new. */
  rules: RuleSet;
}

const SMALL_BYTES = 1024 * 1024;
const RECORD = /^(\d+)-(.+)\.json$/;

export async function hashFile(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

/** The checkpoints of one root. Each content is stored once, under its hash. Use it only within `open`. */
export class Archive {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async open<T>(work: () => Promise<T>): Promise<T> {
    await mkdir(join(this.folder, "contents"), { recursive: true, mode: 0o700 });
    return withLock(this.folder, work);
  }

  contentPath(hash: string): string {
    return join(this.folder, "contents", hash);
  }

  /** Hashes what it stored and not the original, which may be changing. */
  async store(path: string, size: number): Promise<string> {
    if (size <= SMALL_BYTES) {
      const bytes = await readFile(path);
      const hash = createHash("sha256").update(bytes).digest("hex");
      if (!existsSync(this.contentPath(hash))) await this.#write(this.contentPath(hash), bytes);
      return hash;
    }
    const copy = this.contentPath(`${crypto.randomUUID()}.tmp`);
    try {
      await copyFile(path, copy, constants.COPYFILE_FICLONE);
      await chmod(copy, 0o600);
      const hash = await hashFile(copy);
      await rename(copy, this.contentPath(hash));
      return hash;
    } finally {
      await rm(copy, { force: true });
    }
  }

  /** Newest first. */
  async list(): Promise<Checkpoint[]> {
    const records = await this.#records();
    const read = new Map<string, Checkpoint>();
    await each(records, async ({ id, path }) => void read.set(id, JSON.parse(await readFile(path, "utf8"))));
    return records.map(({ id }) => read.get(id) as Checkpoint);
  }

  async load(id: string): Promise<Snapshot> {
    return this.#read((await this.#find(id)).path);
  }

  async latest(): Promise<Snapshot | undefined> {
    const [newest] = await this.#records();
    // It only saves reading files again, so a damaged one must not stop the next checkpoint.
    return newest && this.#read(newest.path).catch(() => undefined);
  }

  async save(checkpoint: Checkpoint, { entries, rules }: Snapshot): Promise<void> {
    const sequence = ((await this.#records())[0]?.sequence ?? 0) + 1;
    const path = join(this.folder, `${sequence}-${checkpoint.id}.json`);
    await this.#write(`${path}.gz`, await promisify(gzip)(JSON.stringify({ entries: [...entries], rules })));
    await this.#write(path, JSON.stringify(checkpoint));
  }

  async delete(id: string): Promise<void> {
    await this.#drop((await this.#find(id)).path);
    await this.#sweep();
  }

  /** Drops the oldest beyond `keep`. Finding unused contents reads every snapshot, so it is done now and then. */
  async prune(keep: number): Promise<void> {
    const old = (await this.#records()).slice(keep);
    for (const { path } of old) await this.#drop(path);
    if (old.some(({ sequence }) => sequence % Math.min(keep, 20) === 0)) await this.#sweep();
  }

  async #sweep(): Promise<void> {
    const unused = new Set(await readdir(join(this.folder, "contents")));
    for (const { path } of await this.#records()) {
      const snapshot = await this.#read(path).catch(() => undefined);
      if (!snapshot) return;
      for (const entry of snapshot.entries.values()) if (entry.type === "file") unused.delete(entry.hash);
    }
    await each([...unused], (hash) => rm(this.contentPath(hash), { force: true }));
  }

  async #records(): Promise<{ id: string; sequence: number; path: string }[]> {
    const records = (await readdir(this.folder)).flatMap((name) => {
      const [, sequence, id] = RECORD.exec(name) ?? [];
      return id ? [{ id, sequence: Number(sequence), path: join(this.folder, name) }] : [];
    });
    return records.sort((a, b) => b.sequence - a.sequence);
  }

  async #find(id: string): Promise<{ path: string }> {
    const record = (await this.#records()).find((candidate) => candidate.id === id);
    if (record) return record;
    throw new AgentyardError(
      "checkpoint_not_found",
      `There is no checkpoint ${String(id)}. Take an id from checkpoints.list().`,
    );
  }

  async #read(path: string): Promise<Snapshot> {
    const { entries, rules } = JSON.parse(String(await promisify(gunzip)(await readFile(`${path}.gz`))));
    return { entries: new Map(entries), rules };
  }

  async #drop(path: string): Promise<void> {
    await rm(path);
    await rm(`${path}.gz`, { force: true });
  }

  #write(path: string, data: string | Uint8Array): Promise<void> {
    return replaceFile(path, (temporary) => writeFile(temporary, data, { mode: 0o600 }));
  }
}
