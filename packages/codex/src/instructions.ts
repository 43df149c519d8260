import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Wire } from "./wire.js";

// Codex 0.177 writes `developerInstructions` into a thread's history once, and ignores new ones on a
// resume or fork. So the app's prompt carries a version, and a changed one is added to the history.

const OPENING = "<app_instructions version=";
const VERSION_CHARS = 12;

export function versionOf(systemPrompt = ""): string {
  return createHash("sha256").update(systemPrompt).digest("hex").slice(0, VERSION_CHARS);
}

export function tagged(systemPrompt = ""): string {
  return `${OPENING}${versionOf(systemPrompt)}>\n${systemPrompt}\n</app_instructions>`;
}

/** The last version in a thread's file. At worst it is wrong, and the prompt is given once too often. */
export async function storedVersion(path: string): Promise<string> {
  const file = await readFile(path).catch(() => Buffer.alloc(0));
  const start = file.lastIndexOf(OPENING) + OPENING.length;
  return start < OPENING.length ? versionOf() : file.toString("utf8", start, start + VERSION_CHARS);
}

export function historyMessage(role: "developer" | "user", text: string): Wire {
  return { type: "message", role, content: [{ type: "input_text", text }] };
}

export function replacement(systemPrompt: string | undefined): Wire {
  return historyMessage("developer", `These replace any earlier app_instructions.\n${tagged(systemPrompt)}`);
}
