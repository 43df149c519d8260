import { AgentyardError, type DecodedText, decodeText } from "@agentyard/core/backend";

const LINE_END = /\r\n?|\n/g;

/** Where the character at `index` of the text with plain line ends is in `text` itself. */
function originalIndex(text: string, index: number): number {
  let moved = index;
  for (let at = text.indexOf("\r\n"); at >= 0 && at < moved; at = text.indexOf("\r\n", at + 2)) moved++;
  return moved;
}

/** Any line end matches any other, and the replacement takes that of the place where it goes. */
function replaceOnce(text: string, search: string, replacement: string, id: string): string {
  const [plain, wanted] = [text.replace(LINE_END, "\n"), search.replace(LINE_END, "\n")];
  const first = plain.indexOf(wanted);
  let count = 0;
  for (let at = first; at >= 0; at = plain.indexOf(wanted, at + 1)) count++;
  if (count !== 1) {
    const advice =
      count === 0 ? "Copy it exactly from the file." : "Add surrounding text until only one is left.";
    throw new AgentyardError(
      "patch_failed",
      `The search text has ${count} matches in ${id}, and needs exactly one. ${advice}`,
    );
  }
  const [start, end] = [originalIndex(text, first), originalIndex(text, first + wanted.length)];
  const lineEnd = (/\r\n?|\n/.exec(text.slice(start)) ?? /\r\n?|\n/.exec(text))?.[0];
  return (
    text.slice(0, start) + (lineEnd ? replacement.replace(LINE_END, lineEnd) : replacement) + text.slice(end)
  );
}

function encode({ text, encoding, bom }: DecodedText): Buffer {
  const bytes = Buffer.from(bom ? `\uFEFF${text}` : text, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

export function patchBytes(bytes: Buffer, search: string, replacement: string, id: string): Buffer {
  let decoded: DecodedText;
  try {
    decoded = decodeText(bytes, id);
  } catch (error) {
    // A code page cannot be told, but they all agree on ASCII, so such a patch leaves the other bytes alone.
    if (bytes.includes(0) || /\P{ASCII}/u.test(search + replacement)) throw error;
    return Buffer.from(replaceOnce(bytes.toString("latin1"), search, replacement, id), "latin1");
  }
  return encode({ ...decoded, text: replaceOnce(decoded.text, search, replacement, id) });
}
