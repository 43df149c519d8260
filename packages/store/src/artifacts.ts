import { randomUUID } from "node:crypto";
import { parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import type { Database } from "./database/database.js";
import { type Conditions, inScope, is, Records } from "./database/records.js";
import type { Transaction } from "./database/transaction.js";
import { jsonObject, name, names, type Page, pageFields, plain, tags } from "./input.js";
import { withRunScope } from "./runs/runs.js";
import { type Scope, scopeSchema } from "./scope.js";
import { analyze, hasTags, type Ranked, search, tagsColumn, unindex } from "./search/text-index.js";

/** Where something came from, such as `{ type: "file", ref: "src/app.ts" }`. */
export interface SourceReference {
  type: string;
  ref: string;
}

export interface Artifact {
  id: string;
  cursor: number;
  /** Default `"note"`. */
  kind: string;
  /** Default `"text"` for a string, else `"json"`. */
  format: string;
  title?: string;
  /** Text, or any JSON value. */
  content: unknown;
  sources: SourceReference[];
  tags: string[];
  metadata: Record<string, unknown>;
  scope: Scope;
  createdAt: number;
  updatedAt: number;
}

export type ArtifactInput = Pick<Artifact, "content"> &
  Partial<Omit<Artifact, "cursor" | "createdAt" | "updatedAt">>;

export interface ArtifactFilter {
  kind?: string | string[];
  format?: string | string[];
  tags?: string[];
  scope?: Scope;
}

export interface Artifacts {
  /** With a known `id`, replaces that artifact. */
  put(artifact: ArtifactInput): Promise<Artifact>;
  get(id: string): Promise<Artifact | undefined>;
  list(filter?: ArtifactFilter & Page): Promise<Artifact[]>;
  /** By title, tags and content, best first. Default limit 10, at most 1000. */
  search(query: string, filter?: ArtifactFilter & { limit?: number }): Promise<Ranked<Artifact>[]>;
  /** Moves it to a session, thread or run; `{}` detaches it. A run brings its own session and thread. */
  attach(id: string, scope: Scope): Promise<Artifact>;
  delete(id: string): Promise<boolean>;
}

const TABLE = "agentyard_artifacts";
const records = new Records<Artifact>(TABLE, "artifact", ({ kind, format, tags }) => ({
  kind,
  format,
  tags: tagsColumn(tags),
}));

export const sourcesSchema = z.array(z.strictObject({ type: name, ref: z.string() })).max(1000);
export const searchLimit = z.int().min(1).max(1000).default(10);

const inputSchema = z.strictObject({
  id: name.optional(),
  kind: name.default("note"),
  format: name.optional(),
  title: z.string().optional(),
  content: z
    .unknown()
    .refine((content) => content !== undefined, "give text or a JSON value")
    .refine(
      (content) => !ArrayBuffer.isView(content),
      "give bytes as base64 text, with a format that says so",
    )
    .transform(plain),
  sources: sourcesSchema.default([]),
  tags: tags.default([]),
  metadata: jsonObject.default({}),
  scope: scopeSchema.optional(),
});
const filterSchema = z.strictObject({ kind: names, format: names, tags, scope: scopeSchema }).partial();
const listSchema = filterSchema.extend(pageFields);
const searchSchema = filterSchema.extend({ limit: searchLimit });

function conditionsOf(filter: ArtifactFilter): Conditions {
  return [
    is("kind", filter.kind),
    is("format", filter.format),
    ...hasTags(filter.tags),
    ...inScope(filter.scope),
  ];
}

/** Keys and values, without JSON's escapes, which would glue an `n` to the word after a line break. */
function textOf(content: unknown): string {
  if (typeof content !== "object" || content === null) return String(content ?? "");
  return (Array.isArray(content) ? content : Object.entries(content).flat()).map(textOf).join(" ");
}

export function createArtifacts(database: Database): Artifacts {
  const remove = async (tx: Transaction, id: string): Promise<boolean> => {
    await unindex(tx.db, TABLE, [is("id", id)]);
    return (await records.delete(tx, "deleted", [is("id", id)])) > 0;
  };
  return {
    async put(artifact) {
      const { id = randomUUID(), ...fields } = parseOptions(inputSchema, artifact, "artifacts.put()");
      const format = fields.format ?? (typeof fields.content === "string" ? "text" : "json");
      const heading = [fields.title ?? "", ...fields.tags].join(" ");
      const text = analyze(TABLE, { heading, body: textOf(fields.content), boost: 1, markers: [] });
      return database.write("artifacts.put", { id, kind: fields.kind }, async (tx) => {
        const old = await records.get(tx.db, id);
        const scope = await withRunScope(tx.db, fields.scope ?? old?.scope ?? {});
        const next = { ...fields, id, format, scope, createdAt: old?.createdAt ?? tx.now, updatedAt: tx.now };
        const saved = old
          ? await records.save(tx, "updated", { ...next, cursor: old.cursor }, text.columns)
          : await records.insert(tx, "created", next, text.columns);
        await text.index(tx, saved.cursor, old !== undefined);
        return saved;
      });
    },
    get: (id) => database.read((db) => records.get(db, id)),
    async list(filter = {}) {
      const parsed = parseOptions(listSchema, filter, "artifacts.list()");
      return database.read((db) => records.list(db, parsed, conditionsOf(parsed)));
    },
    async search(query, filter = {}) {
      parseOptions(z.string(), query, "the query in artifacts.search()");
      const { limit, ...rest } = parseOptions(searchSchema, filter, "artifacts.search()");
      const text = { query, limit, within: [], conditions: conditionsOf(rest) };
      return database.read((db) => search<Artifact>(database.engine, db, TABLE, text));
    },
    async attach(id, target) {
      const given = parseOptions(scopeSchema, target, "artifacts.attach()");
      return database.write("artifacts.attach", { id, ...given }, async (tx) => {
        const artifact = await records.require(tx.db, id);
        const scope = await withRunScope(tx.db, given);
        return records.save(tx, "attached", { ...artifact, scope, updatedAt: tx.now });
      });
    },
    delete: (id) => database.write("artifacts.delete", { id }, (tx) => remove(tx, String(id))),
  };
}
