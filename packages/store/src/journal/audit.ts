import type { Redactor } from "@agentyard/core";
import { type AuditEntry, parseOptions } from "@agentyard/core/backend";
import { z } from "zod";
import { jsonObject, oneOrMany, type Page, pageFields, time } from "../input.js";
import { type Scope, scopeSchema } from "../scope.js";
import type { Journal, JournalEntry } from "./journal.js";

export interface AuditRecord extends AuditEntry {
  cursor: number;
  at: number;
}

export interface AuditFilter extends Page {
  kind?: AuditEntry["kind"] | AuditEntry["kind"][];
  decision?: string;
  scope?: Scope;
  since?: number;
  until?: number;
}

/** Decisions, redacted. They are the journal's entries of type `audit.<kind>`. */
export interface Audit {
  record(entry: Pick<AuditEntry, "kind" | "decision"> & Partial<AuditEntry>): Promise<AuditRecord>;
  list(filter?: AuditFilter): Promise<AuditRecord[]>;
}

const KINDS = ["permission", "policy", "command", "routing"] as const;

const decision = z.string().min(1).max(240);
const entrySchema = z.strictObject({
  kind: z.enum(KINDS),
  decision,
  reason: z.string().optional(),
  scope: scopeSchema.default({}),
  details: jsonObject.default({}),
});
const filterSchema = z
  .strictObject({
    kind: oneOrMany(KINDS),
    decision,
    scope: scopeSchema,
    since: time,
    until: time,
    ...pageFields,
  })
  .partial();

function toRecord({ cursor, at, scope, payload }: JournalEntry): AuditRecord {
  return { ...(payload as AuditEntry), cursor, at, scope };
}

export function createAudit(journal: Journal, redactor: Redactor): Audit {
  return {
    async record(entry) {
      const { scope, ...fields } = parseOptions(entrySchema, entry, "audit.record()");
      const payload = redactor.learn(fields).value(fields);
      const tags = [`decision:${payload.decision}`];
      return toRecord(await journal.append(`audit.${fields.kind}`, { payload, scope, tags }));
    },
    async list(filter = {}) {
      const { kind = KINDS, decision, ...rest } = parseOptions(filterSchema, filter, "audit.list()");
      const type = [kind].flat().map((one) => `audit.${one}`);
      return (await journal.list({ ...rest, type, tags: decision ? [`decision:${decision}`] : [] })).map(
        toRecord,
      );
    },
  };
}
