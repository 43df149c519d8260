import fuzzysort from "fuzzysort";
import { NO_MATCH, type Term, TextTable, termsOf, WITHIN_WORD } from "./text-table.js";

export interface FuzzyMatch {
  /** The file's id. */
  path: string;
  name: string;
  /** From 0 to 1, which is an exact match. */
  score: number;
}

/** A term, with what is known of it in each folder. Many files share one, so it is matched once. */
interface Probe {
  term: Term;
  /** How many of its first letters each folder holds; -1 until a file needs to know. */
  reach: Int16Array;
  costs: Uint8Array;
}

/** fuzzysort is too slow to score every match of a short query in a large tree, so it gets the likeliest. */
const SHORTLIST = 200;
/** A match within the file's name is worth more than one that needs its folders. */
const PATH_WEIGHT = 0.9;

function nameOf(id: string): string {
  return id.slice(id.lastIndexOf("/") + 1);
}

export class FileIndex {
  readonly #ids: string[];
  readonly #names: TextTable;
  readonly #folders: TextTable;
  readonly #folderOf: Int32Array;

  constructor(ids: readonly string[]) {
    // Among equal matches the shortest name is the best, so it comes first.
    const files = ids.map((id) => ({ id, name: nameOf(id) }));
    files.sort((a, b) => a.name.length - b.name.length || a.id.length - b.id.length);
    const folders = new Map<string, number>();
    this.#folderOf = Int32Array.from(files, ({ id, name }) => {
      const folder = id.slice(0, -name.length);
      if (!folders.has(folder)) folders.set(folder, folders.size);
      return folders.get(folder) ?? 0;
    });
    this.#ids = files.map(({ id }) => id);
    this.#names = new TextTable(files.map(({ name }) => name));
    this.#folders = new TextTable([...folders.keys()]);
  }

  search(query: string, maxResults: number): FuzzyMatch[] {
    const terms = termsOf(query);
    if (terms.length === 0) return [];
    // A prepared target stays out of fuzzysort's global cache, which never shrinks.
    const scoreOf = (target: string): number =>
      fuzzysort.single(query, fuzzysort.prepare(target))?.score ?? 0;
    return this.#shortlist(terms, Math.max(SHORTLIST, maxResults * 2))
      .map((path) => ({
        path,
        name: nameOf(path),
        score: Math.max(scoreOf(nameOf(path)), scoreOf(path) * PATH_WEIGHT),
      }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || a.path.length - b.path.length || (a.path < b.path ? -1 : 1))
      .slice(0, maxResults);
  }

  #shortlist(terms: readonly Term[], size: number): string[] {
    const { masks: nameMasks } = this.#names;
    const { masks: folderMasks } = this.#folders;
    const needed = terms.reduce((all, { masks }) => all | (masks[0] ?? 0), 0);
    const probes = terms.map((term) => ({
      term,
      reach: new Int16Array(folderMasks.length).fill(-1),
      costs: new Uint8Array(folderMasks.length * (term.codes.length + 1)),
    }));
    const byCost = Array.from({ length: NO_MATCH }, (): string[] => []);
    // Once the list is full, a later file must cost less than its worst to matter.
    let limit = NO_MATCH;
    let underLimit = 0;
    for (let index = 0; index < nameMasks.length && limit > 0; index++) {
      const folder = this.#folderOf[index] ?? 0;
      if ((((nameMasks[index] ?? 0) | (folderMasks[folder] ?? 0)) & needed) !== needed) continue;
      let cost = 0;
      for (let at = 0; at < probes.length && cost < limit; at++)
        cost += this.#cost(probes[at] as Probe, index, folder, limit - cost);
      if (cost >= limit) continue;
      byCost[cost]?.push(this.#ids[index] ?? "");
      for (underLimit++; underLimit >= size; ) underLimit -= byCost[--limit]?.length ?? 0;
    }
    return byCost.flat().slice(0, size);
  }

  /** The cheapest way to find the term's first letters in the folder, and the rest in the name. */
  #cost({ term, reach, costs }: Probe, index: number, folder: number, limit: number): number {
    const { length } = term.codes;
    const offset = folder * (length + 1);
    let best = this.#names.cost(index, term, 0, limit);
    if (reach[folder] === -1) reach[folder] = this.#folders.prefixCosts(folder, term, costs, offset);
    const most = reach[folder] ?? 0;
    for (let count = most; count > 0; count--) {
      const inFolder = costs[offset + count] ?? 0;
      // The longest prefix finds any match there is. A shorter one only helps if the rest fits well.
      const left = Math.min(Math.min(best, limit) - inFolder, count === most ? NO_MATCH : WITHIN_WORD);
      if (left <= 0) continue;
      best = Math.min(best, inFolder + (count === length ? 0 : this.#names.cost(index, term, count, left)));
    }
    return best;
  }
}
