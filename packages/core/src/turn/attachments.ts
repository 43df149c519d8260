import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import type { MediaAttachment } from "../contract/handler.js";
import { AgentyardError, messageOf } from "../errors/agentyard-error.js";
import type { Attachment } from "../session/options.js";
import { decodeText } from "../util/text-file.js";

const MIB = 1024 * 1024;
/** What the strictest of the model APIs takes. */
const MAX_BYTES = { image: 5 * MIB, pdf: 20 * MIB, text: 2 * MIB };

const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG\r\n/, "image/png"],
  [/^\xff\xd8\xff/, "image/jpeg"],
  [/^GIF8[79]a/, "image/gif"],
  [/^RIFF.{4}WEBP/s, "image/webp"],
  [/^%PDF-/, "application/pdf"],
];

export interface LoadedAttachments {
  /** To append to the prompt. */
  text: string;
  media: MediaAttachment[];
}

function refuse(name: string, fault: string): AgentyardError {
  return new AgentyardError("invalid_attachment", `The attachment ${name} ${fault}`);
}

function checkSize(name: string, size: number, limit: number): void {
  if (size <= limit) return;
  const fix = "Make it smaller, or pass { mention: path } so that the agent opens it itself.";
  throw refuse(name, `has ${size} bytes, and the limit is ${limit / MIB} MiB. ${fix}`);
}

async function bytesOf(
  attachment: Exclude<Attachment, { mention: string }>,
  cwd: string,
): Promise<[string, Buffer]> {
  if (typeof attachment !== "string" && "data" in attachment) {
    const { data, name = "attachment" } = attachment;
    if (typeof data !== "string") return [name, Buffer.from(data)];
    if (/[^\w+/=\r\n-]/.test(data)) throw refuse(name, "is not base64. Pass bytes, as in Buffer.from(text).");
    return [name, Buffer.from(data, "base64")];
  }
  const path = resolve(cwd, typeof attachment === "string" ? attachment : attachment.path);
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw refuse(path, "is not a file. Paths are relative to the session's cwd.");
  checkSize(path, found.size, MAX_BYTES.pdf);
  const bytes = await readFile(path).catch(() => undefined);
  if (!bytes) throw refuse(path, "cannot be read. Check its permissions.");
  return [basename(path), bytes];
}

function asText(name: string, bytes: Buffer, declared: string | undefined): string {
  const unsupported = (detail = "Convert it first."): AgentyardError =>
    refuse(name, `is not PNG, JPEG, GIF, WebP, PDF, or text in UTF-8 or UTF-16. ${detail}`);
  if (/^(?:image\/(?!svg)|audio\/|video\/|application\/pdf)/.test(declared ?? "")) throw unsupported();
  let text: string;
  try {
    text = decodeText(bytes, name).text;
  } catch (error) {
    throw unsupported(bytes.includes(0) ? undefined : messageOf(error));
  }
  if (text.includes("\0")) throw unsupported("It holds a NUL character: remove that.");
  checkSize(name, Buffer.byteLength(text), MAX_BYTES.text);
  // A fence longer than any in the file, so that its text cannot end the quotation.
  const fence = "`".repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2) + 1,
  );
  return `\n\nAttached file ${JSON.stringify(name)}:\n${fence}\n${text}\n${fence}`;
}

/** A file's kind is told by its content. Whatever cannot be sent whole is an error. */
export async function loadAttachments(
  attachments: readonly Attachment[],
  cwd: string,
): Promise<LoadedAttachments> {
  const loaded: LoadedAttachments = { text: "", media: [] };
  for (const attachment of attachments) {
    if (typeof attachment !== "string" && "mention" in attachment) {
      const path = resolve(cwd, attachment.mention);
      await stat(path).catch(() => Promise.reject(refuse(path, "does not exist. Correct the path.")));
      loaded.text += `\n\nThe user refers to this path, which you can open: ${JSON.stringify(path)}`;
      continue;
    }
    const [name, bytes] = await bytesOf(attachment, cwd);
    const head = bytes.toString("latin1", 0, 16);
    const mediaType = SIGNATURES.find(([signature]) => signature.test(head))?.[1];
    if (mediaType) {
      const type = mediaType === "application/pdf" ? "pdf" : "image";
      checkSize(name, bytes.length, MAX_BYTES[type]);
      loaded.media.push({ type, mediaType, name, data: bytes.toString("base64") });
    } else {
      loaded.text += asText(
        name,
        bytes,
        typeof attachment !== "string" && "data" in attachment ? attachment.mediaType : undefined,
      );
    }
  }
  return loaded;
}
