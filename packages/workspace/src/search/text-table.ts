/** What is searched for, as a table compares it. */
export interface Term {
  codes: Uint16Array;
  /** For each place, the letters from there on. */
  masks: Int32Array;
}

/**
 * A rough rank for a match, where 0 is the best. Each jump adds to it, and so does a start that is not
 * the text's own: a little for landing on a word's first letter, more for landing within one.
 */
const START_AT_WORD = 1;
const JUMP_TO_WORD = 2;
export const WITHIN_WORD = 4;
export const NO_MATCH = 255;

/** Lower case without accents, as fuzzysort compares. */
function fold(text: string): string {
  const plain = /\P{ASCII}/u.test(text) ? text.normalize("NFD").replace(/[\u0300-\u036f]/g, "") : text;
  return plain.toLowerCase();
}

function isAlphanumeric(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 48 && code <= 57) || code > 127;
}

function bitOf(code: number): number {
  return 1 << (code >= 97 && code <= 122 ? code - 97 : code === 47 ? 26 : 27 + (code % 5));
}

export function termsOf(query: string): Term[] {
  return fold(query)
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => {
      const codes = Uint16Array.from(word.split(""), (letter) => letter.charCodeAt(0));
      const masks = new Int32Array(codes.length + 1);
      for (let at = codes.length - 1; at >= 0; at--) masks[at] = (masks[at + 1] ?? 0) | bitOf(codes[at] ?? 0);
      return { codes, masks };
    });
}

/** Many short texts in flat arrays, which one pass can filter in a few milliseconds. */
export class TextTable {
  /** The letters in each text. */
  readonly masks: Int32Array;
  /** The letters that start a word in each text. */
  readonly #initials: Int32Array;
  readonly #codes: Uint16Array;
  readonly #startsWord: Uint8Array;
  /** Where each text starts in `#codes`, and where the last one ends. */
  readonly #starts: Int32Array;

  constructor(texts: readonly string[]) {
    const folded = texts.map(fold);
    this.#codes = new Uint16Array(folded.reduce((sum, { length }) => sum + length, 0));
    this.#startsWord = new Uint8Array(this.#codes.length);
    this.#starts = new Int32Array(texts.length + 1);
    this.masks = new Int32Array(texts.length);
    this.#initials = new Int32Array(texts.length);
    for (const [index, text] of folded.entries()) this.#add(index, text, texts[index] ?? "");
  }

  /** The cost of the term from its letter `skip` on, if that is under `limit`. */
  cost(index: number, { codes: term, masks }: Term, skip: number, limit: number): number {
    const needed = masks[skip] ?? 0;
    const letter = term[skip] ?? 0;
    if (((this.masks[index] ?? 0) & needed) !== needed) return NO_MATCH;
    if (limit <= WITHIN_WORD && ((this.#initials[index] ?? 0) & bitOf(letter)) === 0) return NO_MATCH;
    const codes = this.#codes;
    const startsWord = this.#startsWord;
    const from = this.#starts[index] ?? 0;
    const end = this.#starts[index + 1] ?? 0;
    let best = limit;
    for (let first = from; first < end; first++) {
      if (codes[first] !== letter) continue;
      let cost = first === from ? 0 : startsWord[first] ? START_AT_WORD : WITHIN_WORD;
      let matched = skip + 1;
      for (let at = first + 1; matched < term.length && cost < best; at++, matched++) {
        const next = at;
        const wanted = term[matched];
        while (at < end && codes[at] !== wanted) at++;
        if (at >= end) return best < limit ? best : NO_MATCH;
        if (at !== next) cost += startsWord[at] ? JUMP_TO_WORD : WITHIN_WORD;
      }
      if (cost < best) best = cost;
      if (best <= START_AT_WORD) break;
    }
    return best < limit ? best : NO_MATCH;
  }

  /** Puts the cost of the term's first `count` letters in `costs[offset + count]`. Gives the most that match. */
  prefixCosts(index: number, { codes: term }: Term, costs: Uint8Array, offset: number): number {
    const codes = this.#codes;
    const startsWord = this.#startsWord;
    const end = this.#starts[index + 1] ?? 0;
    let most = 0;
    for (let first = this.#starts[index] ?? 0; first < end; first++) {
      if (codes[first] !== term[0] || (most > 0 && !startsWord[first])) continue;
      let cost = 0;
      for (let at = first, last = -2, matched = 0; at < end && matched < term.length; at++) {
        if (codes[at] !== term[matched]) continue;
        if (at !== last + 1) cost += startsWord[at] ? JUMP_TO_WORD : WITHIN_WORD;
        last = at;
        matched++;
        if (matched > most || cost < (costs[offset + matched] ?? 0))
          costs[offset + matched] = Math.min(cost, NO_MATCH / 2);
        if (matched > most) most = matched;
      }
    }
    return most;
  }

  #add(index: number, text: string, original: string): void {
    const start = this.#starts[index] ?? 0;
    let [mask, initials, inWord, inCapitals] = [0, 0, false, false];
    for (let place = 0; place < text.length; place++) {
      const code = text.charCodeAt(place);
      const isCapital = original.charCodeAt(place) !== code;
      const startsWord = !inWord || !isAlphanumeric(code) || (isCapital && !inCapitals);
      this.#codes[start + place] = code;
      this.#startsWord[start + place] = startsWord ? 1 : 0;
      mask |= bitOf(code);
      if (startsWord) initials |= bitOf(code);
      inWord = isAlphanumeric(code);
      inCapitals = isCapital;
    }
    this.masks[index] = mask;
    this.#initials[index] = initials;
    this.#starts[index + 1] = start + text.length;
  }
}
