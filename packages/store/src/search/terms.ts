import { stemmer } from "stemmer";

// Text becomes terms here and not in the databases, so both agree and no query is ever syntax.
// Stored terms are part of the format: a change to `termsOf` needs a migration that indexes anew.

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const PIECE = new RegExp(
  String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+|\p{Extended_Pictographic}`,
  "gu",
);
const ACCENTS = /[\u0300-\u036f\ufe00-\ufe0f]/g;
const MAX_WORD_LENGTH = 48;
const MAX_INDEXED_CHARACTERS = 2 ** 20;
const MAX_QUERY_CHARACTERS = 10_000;
const MAX_QUERY_TERMS = 64;

const STOP_WORDS = new Set(
  `a about an and are as at be but by can could did do does for from had has have how i if in is it its me my near
  no not of on or our please s should so t that the their them then there these they this to was we were what when
  where which who why will with would you your`.split(/\s+/),
);

/** Scripts without spaces are cut into overlapping pairs, and for a document into single characters too. */
function* wordsOf(text: string, singles: boolean): Generator<string> {
  const folded = text.normalize("NFKD").toLowerCase().replace(ACCENTS, "").normalize("NFC");
  for (const [piece, unspaced] of folded.matchAll(PIECE)) {
    const characters = unspaced === undefined ? undefined : [...piece];
    if (!characters)
      yield piece.length > MAX_WORD_LENGTH ? [...piece].slice(0, MAX_WORD_LENGTH).join("") : piece;
    else {
      if (singles || characters.length === 1) yield* characters;
      for (let at = 1; at < characters.length; at++) yield `${characters[at - 1]}${characters[at]}`;
    }
  }
}

const stem = (word: string): string => (/^[a-z]+$/.test(word) ? stemmer(word) : word);

/** Every term of a document, with repeats. */
export function termsOf(text: string): string[] {
  return Array.from(wordsOf(text.slice(0, MAX_INDEXED_CHARACTERS), true), stem);
}

/** Stop words count only in a query that has nothing else. A long one keeps its start and its end. */
export function queryTerms(query: string): string[] {
  const half = MAX_QUERY_CHARACTERS / 2;
  const text = query.length > MAX_QUERY_CHARACTERS ? `${query.slice(0, half)} ${query.slice(-half)}` : query;
  const words = [...new Set(wordsOf(text, false))];
  const telling = words.filter((word) => !STOP_WORDS.has(word));
  const terms = [...new Set((telling.length > 0 ? telling : words).map(stem))];
  if (terms.length > MAX_QUERY_TERMS) terms.splice(MAX_QUERY_TERMS / 2, terms.length - MAX_QUERY_TERMS);
  return terms;
}
