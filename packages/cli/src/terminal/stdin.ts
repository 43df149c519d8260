import { once } from "node:events";
import { AgentyardError } from "@agentyard/core";
import { decodeText, settlesWithin } from "@agentyard/core/backend";
import { screen } from "./screen.js";

const MAX_BYTES = 32 * 1024 * 1024;
/** Many programs leave a child's stdin open and never write to it. */
const FIRST_BYTE_MS = 3000;
const LINE_END = /\r\n?|\n/;

function tooLong(): AgentyardError {
  return new AgentyardError(
    "invalid_prompt",
    "Stdin holds over 32 MiB. Save it to a file, and name that in the prompt.",
  );
}

async function readAll(): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > MAX_BYTES) throw tooLong();
    chunks.push(chunk);
  }
  const { text } = decodeText(Buffer.concat(chunks), "Stdin");
  if (text.includes("\0"))
    throw new AgentyardError("invalid_encoding", "Stdin is not text. Name the file in the prompt instead.");
  return text.split(LINE_END).join("\n").trimEnd();
}

async function readIfAny(): Promise<string> {
  if (await settlesWithin(once(process.stdin, "readable"), FIRST_BYTE_MS)) return readAll();
  process.stdin.destroy();
  screen.note(
    "Nothing came on stdin in 3 s, so it is left out. End the command with - to wait for it.",
    "yellow",
  );
  return "";
}

/** The words given, then what is piped in. A last word `-` waits for stdin however long it takes. */
export async function readPrompt(words: readonly string[]): Promise<string> {
  const waits = words.at(-1) === "-";
  const typed = (waits ? words.slice(0, -1) : words).join(" ");
  let piped = "";
  if (waits || !process.stdin.isTTY) piped = await (waits || words.length === 0 ? readAll() : readIfAny());
  const prompt = [typed, piped].filter((part) => part.trim() !== "").join("\n\n");
  if (prompt) return prompt;
  throw new AgentyardError(
    "invalid_prompt",
    'There is no prompt. Pipe one in, or give it: agentyard run "Why does the build fail?"',
  );
}

/** Each line of a pipe as it comes, so that a program can wait for one answer before it sends the next. */
export async function* pipedLines(): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  const decode = (chunk?: Buffer): string => {
    const mark = chunk?.[0] === 0xff ? "utf-16le" : chunk?.[0] === 0xfe ? "utf-16be" : "utf-8";
    decoder ??= new TextDecoder(mark, { fatal: true });
    try {
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      if (!text.includes("\0")) return text;
    } catch {}
    throw new AgentyardError(
      "invalid_encoding",
      "Stdin is not UTF-8, or UTF-16 with a mark. Save it as UTF-8.",
    );
  };
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    const [first = "", ...others] = decode(chunk).split(LINE_END);
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? "";
    if (rest.length > MAX_BYTES) throw tooLong();
    yield* lines;
  }
  yield rest + decode();
}
