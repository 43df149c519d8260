import fuzzysort from "fuzzysort";

export interface FuzzyMatch {
  /** The file's id. */
  path: string;
  name: string;
  /** From 0 to 1, which is an exact match. */
  score: number;
}

/** fuzzysort is too slow to score every match of a short query in a large tree, so it gets the likeliest. */
const SHORTLIST = 400;
const MAX_COST = 63;
const NO_MATCH = Number.POSITIVE_INFINITY;
/** A match within the file's name is worth more than one that needs its folders. */
const PATH_WEIGHT = 0.9;

/** Lower case without accents, as fuzzysort compares. */
function fold(text: string): string {
  const plain = /\P{ASCII}/u.test(text) ? text.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : text;
  return plain.toLowerCase();
}

function codesOf(text: string): Uint16Array {
  return Uint16Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
}

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 48 && code <= 57) || code > 127;
}

function maskOf(codes: Uint16Array): number {
  let mask = 0;
  for (const code of codes) mask |= 1 << (code >= 97 && code <= 122 ? code - 97 : 26 + (code % 6));
  return mask;
}

/** All paths in flat arrays, which one pass can filter in a few milliseconds. */
export class FileIndex {
  readonly #ids: string[];
  readonly #codes: Uint16Array;
  readonly #startsWord: Uint8Array;
  /** Where each path starts in `#codes`, and where the last one ends. */
  readonly #starts: Uint32Array;
  readonly #nameStarts: Uint32Array;
  readonly #masks: Int32Array;

  constructor(ids: readonly string[]) {
    // Among equal matches the shortest name is the best, so it comes first.
    const nameLength = (id: string): number => id.length - id.lastIndexOf("/");
    this.#ids = ids.toSorted((a, b) => nameLength(a) - nameLength(b) || a.length - b.length);
    const folded = this.#ids.map(fold);
    this.#codes = new Uint16Array(folded.reduce((sum, { length }) => sum + length, 0));
    this.#startsWord = new Uint8Array(this.#codes.length);
    this.#starts = new Uint32Array(ids.length + 1);
    this.#nameStarts = new Uint32Array(ids.length);
    this.#masks = new Int32Array(ids.length);
    let at = 0;
    for (const [index, path] of folded.entries()) {
      const original = this.#ids[index] ?? "";
      const isCapital = (place: number): boolean => original.charCodeAt(place) !== path.charCodeAt(place);
      for (let place = 0; place < path.length; place++) {
        this.#codes[at + place] = path.charCodeAt(place);
        const afterSign = !isAlphanumeric(path.charCodeAt(place - 1));
        this.#startsWord[at + place] = Number(afterSign || (isCapital(place) && !isCapital(place - 1)));
      }
      this.#nameStarts[index] = at + path.lastIndexOf("/") + 1;
      this.#masks[index] = maskOf(this.#codes.subarray(at, at + path.length));
      at += path.length;
      this.#starts[index + 1] = at;
    }
  }

  search(query: string, maxResults: number): FuzzyMatch[] {
    const terms = fold(query).split(/\s+/).filter(Boolean).map(codesOf);
    if (terms.length === 0) return [];
    const matches = this.#shortlist(terms, Math.max(SHORTLIST, maxResults * 2)).map((path) => {
      const name = path.slice(path.lastIndexOf("/") + 1);
      // A prepared target stays out of fuzzysort's global cache, which never shrinks.
      const scoreOf = (target: string): number =>
        fuzzysort.single(query, fuzzysort.prepare(target))?.score ?? 0;
      return { path, name, score: Math.max(scoreOf(name), scoreOf(path) * PATH_WEIGHT) };
    });
    return matches
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || a.path.length - b.path.length || (a.path < b.path ? -1 : 1))
      .slice(0, maxResults);
  }

  #shortlist(terms: readonly Uint16Array[], size: number): string[] {
    const mask = terms.reduce((all, term) => all | maskOf(term), 0);
    const byCost = Array.from({ length: MAX_COST + 1 }, (): string[] => []);
    // Once `size` paths cost no more than this, a later one must cost less to matter.
    let ceiling = NO_MATCH;
    for (let index = 0; index < this.#ids.length && ceiling > 0; index++) {
      if (((this.#masks[index] ?? 0) & mask) !== mask) continue;
      let cost = 0;
      for (let term = 0; term < terms.length && cost < ceiling; term++) {
        cost += this.#cost(terms[term] as Uint16Array, index, ceiling - cost);
      }
      if (cost >= ceiling) continue;
      const peers = byCost[Math.min(cost, MAX_COST)] ?? [];
      if (peers.push(this.#ids[index] ?? "") === size) ceiling = Math.min(cost, MAX_COST);
    }
    return byCost.flat().slice(0, size);
  }

  /** A rough rank: 0 for the start of the name, and more for each break, most for one within a word. */
  #cost(term: Uint16Array, index: number, ceiling: number): number {
    const [nameStart, end] = [this.#nameStarts[index] ?? 0, this.#starts[index + 1] ?? 0];
    const inName = this.#cheapest(term, nameStart, end);
    if (inName <= 2 || ceiling <= 2) return inName;
    return Math.min(inName, 2 + this.#cheapest(term, this.#starts[index] ?? 0, end));
  }

  /** Tries the earliest match, then one from each word that starts with the right letter. */
  #cheapest(term: Uint16Array, from: number, end: number): number {
    const codes = this.#codes;
    const startsWord = this.#startsWord;
    let best = NO_MATCH;
    for (let first = from; first < end && best > 1; first++) {
      if (codes[first] !== term[0] || (best !== NO_MATCH && !startsWord[first])) continue;
      let cost = first === from ? 0 : startsWord[first] ? 1 : 4;
      let matched = 1;
      for (let at = first + 1, last = first; at < end && matched < term.length; at++) {
        if (codes[at] !== term[matched]) continue;
        if (at !== last + 1) cost += startsWord[at] ? 2 : 4;
        last = at;
        matched++;
      }
      if (matched < term.length) break;
      best = Math.min(best, cost);
    }
    return best;
  }
}
