import { readFile } from "node:fs/promises";
import { text as readAll } from "node:stream/consumers";
import {
  AgentyardError,
  asRecord,
  decodeText,
  messageOf,
  type NativeLink,
  type SessionRecord,
} from "@agentyard/core/backend";
import ndjson from "ndjson";
import type { z } from "zod";
import type { Database } from "../database/database.js";
import { insertSession, messageRow, readMessages, requireSession, type ThreadMessage } from "./tables.js";
import { EXPORT_FORMAT, EXPORT_TYPE, headerSchema, lineSchema, MESSAGE_SCHEMAS } from "./transfer-schema.js";
import type { SavedSession, SessionSummary } from "./types.js";

export async function exportSession(database: Database, id: string): Promise<string> {
  const [{ record, extras }, messages] = await database.snapshot(
    async (db) => [await requireSession(db, id), await readMessages(db, id)] as const,
  );
  const lines = ndjson.stringify();
  const whole = readAll(lines);
  // The count lets an import tell a file that was cut short at the end of a line.
  lines.write({
    type: EXPORT_TYPE,
    format: EXPORT_FORMAT,
    messages: messages.length,
    session: record,
    summary: extras.summary,
  });
  for (const message of messages) lines.write(message);
  lines.end();
  return whole;
}

type Source = string | Uint8Array | { path: string };

async function readSource(source: Source): Promise<{ label: string; text: string }> {
  const label = "The import";
  if (typeof source === "string") return { label, text: source };
  if (source instanceof Uint8Array) return { label, text: decodeText(source, label).text };
  const bytes = await readFile(source.path).catch((error: unknown) => {
    throw new AgentyardError(
      "invalid_file",
      `Cannot read ${source.path}: ${messageOf(error)}. Check the path.`,
    );
  });
  return { label: source.path, text: decodeText(bytes, source.path).text };
}

interface Parsed {
  session: SessionRecord;
  summary?: SessionSummary;
  messages: ThreadMessage[];
}

function parse(label: string, text: string): Parsed {
  const fault = (line: number, what: string): AgentyardError =>
    new AgentyardError("invalid_file", `${label}, line ${line}: ${what}. Nothing was imported.`);
  const check = <T>(line: number, schema: z.ZodType<T>, value: unknown): T => {
    const { data, error } = schema.safeParse(value);
    const issue = error?.issues[0];
    if (issue) throw fault(line, `${issue.path.join(".")}: ${issue.message}`);
    return data as T;
  };

  // It gets whole lines only, as its own splitting takes quadratic time. `trim` also takes off a BOM.
  const parser = ndjson.parse({ strict: false });
  const [first, ...rest] = text.split(/\r\n|\r|\n/).flatMap((raw, at) => {
    const line = raw.trim();
    if (!line) return [];
    if (line.startsWith("{")) parser.write(`${line}\n`);
    const value: unknown = parser.read();
    if (value !== null) return [{ number: at + 1, value }];
    const hint = at === 0 && !/[\n{]/.test(text) ? "; for a file, pass { path }" : "";
    throw fault(at + 1, `this is not one whole JSON object${hint}`);
  });

  const { type, format } = asRecord(first?.value);
  if (!first || type !== EXPORT_TYPE)
    throw fault(first?.number ?? 1, "expected the header that sessions.export() writes");
  if (format !== EXPORT_FORMAT) {
    throw fault(
      first.number,
      `format ${JSON.stringify(format)} is not ${EXPORT_FORMAT}. If it is newer, upgrade @agentyard/store`,
    );
  }
  const { session, summary, messages: count } = check(first.number, headerSchema, first.value);
  const threads = new Set(session.threads.map(({ name }) => name));
  const messages = rest.map(({ number, value }) => {
    const { thread, message } = check(number, lineSchema, value);
    if (!threads.has(thread)) throw fault(number, `the session has no thread "${thread}"`);
    check(number, MESSAGE_SCHEMAS.get(message.type) ?? lineSchema.shape.message, message);
    return value as ThreadMessage;
  });
  if (messages.length !== count) {
    const what = `the header counts ${count} messages, but the file has ${messages.length}. If you edited it, correct "messages" on line ${first.number}`;
    throw fault((rest.at(-1) ?? first).number, what);
  }
  return { session, summary, messages };
}

/** The exported session may have gone on since, so its conversations may be branched but never continued. */
function branchOnly(natives: Record<string, NativeLink>): Record<string, NativeLink> {
  const links = Object.entries(natives).filter(([, link]) => link.cursor !== undefined);
  return Object.fromEntries(links.map(([backend, link]) => [backend, { ...link, fork: true }]));
}

export async function importSession(
  database: Database,
  source: Source,
  options: { id?: string; cwd?: string },
): Promise<SavedSession> {
  const { label, text } = await readSource(source);
  const { session, summary, messages } = parse(label, text);
  const { id = session.id, cwd = session.cwd } = options;
  const copy = id !== session.id || cwd !== session.cwd;
  const threads = session.threads.map((thread) => ({
    ...thread,
    natives: copy ? {} : branchOnly(thread.natives),
  }));
  const rows = messages.map(messageRow);
  return database.write("sessions.import", { sessionId: id }, (tx) =>
    insertSession(tx, "imported", { ...session, id, cwd, threads }, rows, summary),
  );
}
