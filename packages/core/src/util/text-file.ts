import { readFile } from "node:fs/promises";
import { AgentyardError } from "../errors/agentyard-error.js";

export interface DecodedText {
  text: string;
  encoding: "utf-8" | "utf-16le" | "utf-16be";
  bom: boolean;
}

function sniff(bytes: Uint8Array): Omit<DecodedText, "text"> {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return { encoding: "utf-16le", bom: true };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", bom: true };
  if (first === 0xef && second === 0xbb && third === 0xbf) return { encoding: "utf-8", bom: true };
  // UTF-16 with no mark shows as a zero in every other byte of its Latin letters.
  const head = bytes.subarray(0, 512);
  const zeros = (side: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (bytes.length % 2 === 0 && Math.max(even, odd) > head.length / 4) {
    if (even * 16 < odd) return { encoding: "utf-16le", bom: false };
    if (odd * 16 < even) return { encoding: "utf-16be", bom: false };
  }
  return { encoding: "utf-8", bom: false };
}

/** Decodes UTF-8 or UTF-16, with or without a mark. A code page cannot be told, so it is `invalid_encoding`. */
export function decodeText(bytes: Uint8Array, name: string): DecodedText {
  const form = sniff(bytes);
  const refuse = (where: string): AgentyardError =>
    new AgentyardError("invalid_encoding", `${name} is not UTF-8 or UTF-16 text${where}. Save it as UTF-8.`);
  if (form.bom && form.encoding === "utf-16le" && bytes[2] === 0 && bytes[3] === 0) throw refuse("");
  try {
    return { ...form, text: new TextDecoder(form.encoding, { fatal: true }).decode(bytes) };
  } catch {
    const lossy = new TextDecoder(form.encoding).decode(bytes);
    throw refuse(` (line ${lossy.slice(0, lossy.indexOf("\uFFFD")).split("\n").length})`);
  }
}

export async function readTextFile(path: string): Promise<string> {
  return decodeText(await readFile(path), path).text;
}

/** Reads JSON as people save it: any of the encodings above, with comments and trailing commas. */
export async function readJsonFile(path: string): Promise<unknown> {
  const [text, jsonc] = await Promise.all([readTextFile(path), import("jsonc-parser")]);
  const errors: { error: number; offset: number; length: number }[] = [];
  const value: unknown = jsonc.parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [fault] = errors;
  if (!fault) return value;
  const line = text.slice(0, fault.offset).split(/\r\n|\r|\n/).length;
  throw new AgentyardError(
    "invalid_file",
    `${path} is not valid JSON: ${jsonc.printParseErrorCode(fault.error)} at line ${line}. Correct that line.`,
  );
}
