import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import { asRecord } from "../util/json.js";
import { readTextFile } from "../util/text-file.js";

const MAX_FILE_BYTES = 1024 * 1024;
const FRONT_MATTER = /^\s*---[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;

export interface MarkdownFile {
  fields: Record<string, unknown>;
  body: string;
}

/** Reads an instruction file, with its line ends as `\n`. */
export async function readInstructions(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new AgentyardError("invalid_file", `${path} is not a file. Correct the path.`);
  if (found.size > MAX_FILE_BYTES) {
    throw new AgentyardError(
      "invalid_file",
      `${path} has more than ${MAX_FILE_BYTES} bytes. Shorten or split it.`,
    );
  }
  const text = await readTextFile(path).catch((error: unknown) => {
    throw AgentyardError.is(error)
      ? error
      : new AgentyardError("invalid_file", `${path} cannot be read: ${messageOf(error)}`);
  });
  return text.replace(/\r\n?/g, "\n");
}

/** People, and Cursor itself, write `globs: *.ts` and `description: Use it: always`, which are not YAML. */
function looseFields(header: string): Record<string, unknown> {
  const pairs = [...header.matchAll(/^([\w-]+)[ \t]*:(.*)$/gm)];
  return Object.fromEntries(
    pairs.map(([, key, value = ""]) => [key, value.trim().replace(/^(["'])(.*)\1$/, "$2")]),
  );
}

/** Splits a file into its front matter, with every scalar as text, and its body. */
export async function readMarkdownFile(path: string): Promise<MarkdownFile> {
  const text = await readInstructions(path);
  const match = FRONT_MATTER.exec(text);
  if (!match) return { fields: {}, body: text.trim() };
  const [whole, header = ""] = match;
  const { parse } = await import("yaml");
  let fields: Record<string, unknown>;
  try {
    fields = asRecord(parse(header, { schema: "failsafe", logLevel: "error" }));
  } catch {
    fields = looseFields(header);
  }
  return { fields, body: text.slice(whole.length).trim() };
}

/** The Markdown files under a folder, sorted. A folder that is not there has none. */
export async function markdownFilesIn(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true }).catch(() => []);
  return names
    .filter((name) => /\.mdc?$/i.test(name) && !/(?:^|[\\/])\._/.test(name))
    .sort()
    .map((name) => join(folder, name));
}
