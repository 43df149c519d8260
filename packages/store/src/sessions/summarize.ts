import type { Message, PolicyProfile } from "@agentyard/core";
import { AgentyardError } from "@agentyard/core/backend";
import type { Database } from "../database/database.js";
import { deleteSession } from "./delete.js";
import { readMessages, requireSession, requireThread, updateSession } from "./tables.js";
import type { SessionSummary, SummarizeOptions } from "./types.js";

const INSTRUCTIONS =
  "Write a brief of the transcript above for someone who will carry on the work: the goal, what was done and decided, the files touched, and what is still open. Use no tools, and answer with the brief alone.";
const MAX_TOOL_CHARACTERS = 2000;

/** A transcript is untrusted text, so its reader gets no tools. */
const NO_TOOLS: PolicyProfile = {
  default: "allow",
  rules: [{ action: "approval", effect: "deny", reason: "Write the summary without tools." }],
};

function clip(text: string, most: number): string {
  if (text.length <= most) return text;
  const head = Math.floor(most / 4);
  return `${text.slice(0, head)}\n[${text.length - most} characters left out]\n${text.slice(head - most)}`;
}

function describe(message: Message): string[] {
  switch (message.type) {
    case "user":
      return [`User: ${message.content}`];
    case "text":
      return [`Agent: ${message.content}`];
    case "tool_use":
      return [
        `Tool call ${message.toolName}: ${clip(JSON.stringify(message.toolInput), MAX_TOOL_CHARACTERS)}`,
      ];
    case "tool_result":
      return [`Tool ${message.isError ? "error" : "result"}: ${clip(message.content, MAX_TOOL_CHARACTERS)}`];
    case "result":
      return message.status === "completed" ? [] : [`The turn ended as ${message.status}.`];
    default:
      return [];
  }
}

export async function summarize(
  database: Database,
  id: string,
  options: SummarizeOptions,
): Promise<SessionSummary> {
  const { thread, lines } = await database.snapshot(async (db) => {
    const { name } = requireThread((await requireSession(db, id)).record, options.thread);
    return {
      thread: name,
      lines: (await readMessages(db, id, name)).flatMap(({ message }) => describe(message)),
    };
  });
  if (lines.length === 0) {
    throw new AgentyardError("invalid_options", `Thread "${thread}" is empty. Summarize it after a turn.`);
  }
  const transcript = clip(lines.join("\n\n"), options.maxCharacters ?? 200_000).replaceAll(
    "</transcript",
    "<\\/transcript",
  );
  const writer = await options.client.startSession({ ...options.session, policy: NO_TOOLS });
  const { content, backend, status } = await writer
    .query(`<transcript>\n${transcript}\n</transcript>\n\n${options.instructions ?? INSTRUCTIONS}`)
    .finally(async () => {
      await writer.close();
      await deleteSession(database, writer.id, false);
    });
  if (status !== "completed")
    throw new AgentyardError("aborted", "The summary was interrupted. Nothing was saved.");
  return database.write("sessions.summarize", { sessionId: id }, async (tx) => {
    const row = await requireSession(tx.db, id);
    const summary = { content, thread, backend, createdAt: tx.now };
    await updateSession(tx.db, { ...row, extras: { ...row.extras, summary } });
    tx.record("session.summarized", { sessionId: id, thread }, { id });
    return summary;
  });
}
