import { createHash } from "node:crypto";
import { sql } from "kysely";
import type { Cell, Condition, Db, Engine, SearchTable, TermGroups } from "../database/engine.js";
import { all, type Conditions, is } from "../database/records.js";
import type { Transaction } from "../database/transaction.js";
import { queryTerms, termsOf } from "./terms.js";

export type Ranked<T> = T & {
  /** Higher is better. It compares only within one answer. */
  score: number;
};

export interface IndexedText {
  /** Terms that count for more: a title's and tags'. */
  heading: string;
  body: string;
  /** Multiplies the score. */
  boost: number;
  markers: string[];
}

export interface TextQuery {
  query: string;
  limit: number;
  /** Markers that `conditions` imply. With them the index finds a small scope's matches without reading all others. */
  within: TermGroups;
  conditions: Conditions;
  /** Markers of records to consider however many newer ones match. */
  favoured?: string[];
}

/** A PostgreSQL tsvector holds 1 MB. */
const MAX_TERM_BYTES = 600_000;
/** How many of a term's newest matches are read. This bounds a search, whatever the table's size. */
const POSTINGS = 100;
const MAX_NARROWINGS = 4;
const MAX_FAVOURED_TERMS = 4;

/** A term that stands for a fact about a record. No text gives one: `§` is not a letter. */
export function marker(...parts: unknown[]): string {
  return `§${createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 24)}`;
}

/** The `tags` column: one marker for each, so that `like` can test them. */
export function tagsColumn(tags: readonly string[]): string {
  return tags.map((tag) => marker("tag", tag)).join("");
}

export function hasTags(tags: readonly string[] = []): Conditions {
  return tags.map((tag) => sql`tags like ${`%${marker("tag", tag)}%`}`);
}

/** Gives the columns for ranking, and a function that puts the saved record into the index. */
export function analyze(
  table: SearchTable,
  text: IndexedText,
): {
  columns: Record<string, Cell>;
  index(tx: Transaction, cursor: number, replace?: boolean): Promise<void>;
} {
  const strong = new Set(termsOf(text.heading));
  const terms = new Set<string>();
  let bytes = 0;
  for (const term of [...strong, ...termsOf(text.body)]) {
    if (terms.has(term)) strong.add(term);
    else if (bytes < MAX_TERM_BYTES) {
      terms.add(term);
      bytes += Buffer.byteLength(term) + 4;
    }
  }
  const listed = [...terms].map((term) => (strong.has(term) ? `${term} !${term}` : term));
  return {
    columns: { terms: ` ${listed.join(" ")} `, weight: text.boost / (1 + 0.05 * Math.log(1 + terms.size)) },
    async index(tx, cursor, replace) {
      const target = sql.table(`${table}_text`);
      if (replace) await sql`delete from ${target} where rowid = ${cursor}`.execute(tx.db);
      const words = tx.engine.textValue([...terms, ...text.markers]);
      await sql`insert into ${target} (rowid, words) values (${cursor}, ${words})`.execute(tx.db);
    },
  };
}

/** Call it before deleting the records. */
export async function unindex(db: Db, table: SearchTable, conditions: Conditions): Promise<void> {
  const chosen = db.selectFrom(table).select("seq").where(all(conditions));
  await db.deleteFrom(`${table}_text`).where("rowid", "in", chosen).execute();
}

async function newestMatches(
  engine: Engine,
  db: Db,
  table: SearchTable,
  { within, conditions }: TextQuery,
  groups: TermGroups,
  depth: number,
): Promise<number[]> {
  const [records, index] = [sql.table(table), sql.table(`${table}_text`)];
  // A marker that most records have is slow to intersect with, so first see if the newest matches will do.
  const sample = await sql<{ seq: number | null }>`select seq from (
      select hit.rowid as place from ${index} hit where ${engine.textMatch(`${table}_text`, groups)}
      order by hit.rowid desc limit ${sql.lit(2 * depth)}
    ) sample left join ${records} on ${all([sql`seq = place`, ...conditions])} order by place desc`.execute(
    db,
  );
  const passed = sample.rows.flatMap(({ seq }) => seq ?? []);
  if (passed.length >= depth || sample.rows.length < 2 * depth) return passed.slice(0, depth);

  const match = engine.textMatch(`${table}_text`, [...groups, ...within]);
  const { rows } = await sql<{ seq: number }>`select seq from ${index} hit cross join ${records}
    where ${all([match, sql`seq = hit.rowid`, ...conditions])} order by hit.rowid desc limit ${sql.lit(depth)}`.execute(
    db,
  );
  return rows.map(({ seq }) => seq);
}

/** Ranks by the rarity of the terms matched. Asking the database to rank every match takes time in step with the table. */
export async function search<T>(
  engine: Engine,
  db: Db,
  table: SearchTable,
  text: TextQuery,
): Promise<Ranked<T>[]> {
  const depth = Math.max(POSTINGS, text.limit);
  const newest = (...groups: TermGroups): Promise<number[]> =>
    newestMatches(engine, db, table, text, groups, depth);

  const found: { term: string; hits: number[] }[] = [];
  for (const term of queryTerms(text.query)) {
    const hits = await newest([term]);
    if (hits.length > 0) found.push({ term, hits });
  }
  if (found.length === 0) return [];

  // Where a list was cut short, how far back it reaches tells how common the term is.
  const last = Math.max(...found.map(({ hits }) => hits[0] ?? 0));
  const terms = found
    .map(({ term, hits }) => {
      const common = hits.length === depth;
      const count = common ? (depth * last) / (last - (hits.at(-1) ?? 0) + 1) : hits.length;
      return { term, hits, common, weight: Math.log(1 + Math.max(last, 1000) / count) };
    })
    .sort((a, b) => b.weight - a.weight);

  const partial = new Map<number, number>();
  for (const { hits, weight } of terms)
    for (const seq of hits) partial.set(seq, (partial.get(seq) ?? 0) + weight);
  const cutShort = terms.some(({ common }) => common);
  const best = [...partial].sort((a, b) => b[1] - a[1]).slice(0, cutShort ? 2 * depth : 10 * depth);
  const candidates = new Set(best.map(([seq]) => seq));

  if (cutShort) {
    // Older records can still be best: those that hold several common terms.
    const common = terms.filter((term) => term.common).map(({ term }) => [term]);
    const sizes = new Set([...Array.from({ length: MAX_NARROWINGS - 1 }, (_, at) => at + 2), common.length]);
    for (const size of sizes) {
      if (size < 2 || size > common.length) continue;
      const hits = await newest(...common.slice(0, size));
      for (const seq of hits) candidates.add(seq);
      if (hits.length < depth) break;
    }
  }
  if (candidates.size < partial.size || cutShort) {
    const rarest = terms.slice(0, MAX_FAVOURED_TERMS).map(({ term }) => term);
    for (const favoured of text.favoured ?? []) {
      for (const seq of await newest([favoured], rarest)) candidates.add(seq);
    }
  }

  const parts = terms.map(
    ({ term, weight }): Condition => sql`(case when terms not like ${`% ${term} %`} then 0.0
      when terms like ${`%!${term} %`} then 1.4 else 1.0 end) * cast(${weight} as double precision)`,
  );
  const { rows } = await sql<{ data: string; score: number }>`select data, score from (
      select seq, weight * (${sql.join(parts, sql` + `)}) as score from ${sql.table(table)}
      where ${is("seq", [...candidates])} order by score desc, seq desc limit ${text.limit}
    ) best join ${sql.table(table)} using (seq) order by score desc, seq desc`.execute(db);
  return rows.map(({ data, score }) => ({ ...(JSON.parse(data) as T), score }));
}
