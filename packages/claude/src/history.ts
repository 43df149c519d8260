import { createReadStream } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import {
  asRecord,
  asString,
  defined,
  type HostServices,
  ignore,
  jsonLines,
  type Message,
  type NativeConversation,
} from "@agentyard/core/backend";
import { conversationNotFound } from "./errors.js";
import { isConversationId } from "./launch.js";
import { translate } from "./translate.js";
import { blocksOf, type WireEvent } from "./wire.js";

/** The CLI cuts a longer folder name here, and adds a hash. */
const MAX_FOLDER_NAME = 200;
const MAX_TITLE = 200;
/** The CLI repeats a conversation's title near the end of its file. */
const TAIL_BYTES = 65_536;
const CLI_NOTE =
  /^(?:<(?:command-|local-command-|task-notification|system-reminder|bash-)|\[Request interrupted)/;

/** The entries of a transcript. A line that is cut short or damaged is skipped. */
async function* entriesOf(file: string, start = 0): AsyncGenerator<WireEvent> {
  const entries: WireEvent[] = [];
  const decoder = jsonLines.decoder((entry) => entries.push(entry));
  for await (const chunk of createReadStream(file, { start })) {
    decoder.push(chunk as Buffer);
    yield* entries.splice(0);
  }
  decoder.end();
  yield* entries;
}

async function projectFolders(configFolder: string, cwd: string): Promise<string[]> {
  const projects = join(configFolder, "projects");
  const name = (await realpath(cwd).catch(() => cwd)).normalize("NFC").replace(/[^a-zA-Z0-9]/g, "-");
  if (name.length <= MAX_FOLDER_NAME) return [join(projects, name)];
  const all = await readdir(projects).catch(() => []);
  const start = name.slice(0, MAX_FOLDER_NAME);
  return all.filter((folder) => folder.startsWith(start)).map((folder) => join(projects, folder));
}

/** What the person typed, if the entry is a prompt and not the CLI's own note. */
function promptOf(entry: WireEvent): string {
  if (entry.type !== "user" || entry.isMeta || entry.isCompactSummary || entry.isSidechain) return "";
  return blocksOf(entry)
    .flatMap(({ text }) => (typeof text === "string" && !CLI_NOTE.test(text) ? [text] : []))
    .join("\n");
}

async function describe(file: string, id: string): Promise<NativeConversation | undefined> {
  const { size, mtimeMs } = await stat(file);
  let first: WireEvent | undefined;
  for await (const entry of entriesOf(file)) {
    if (!promptOf(entry)) continue;
    first = entry;
    break;
  }
  if (!first) return undefined;
  let named: string | undefined;
  let generated: string | undefined;
  for await (const entry of entriesOf(file, Math.max(0, size - TAIL_BYTES))) {
    named = asString(entry.customTitle) ?? named;
    generated = asString(entry.aiTitle) ?? generated;
  }
  const title = [...(named ?? generated ?? promptOf(first)).slice(0, MAX_TITLE * 2)]
    .slice(0, MAX_TITLE)
    .join("");
  return defined({ id, title, cwd: asString(first.cwd), updatedAt: Math.round(mtimeMs) });
}

/** A rewind in the CLI leaves its old branch in the file. This keeps the branch that the conversation is on. */
function currentBranch(entries: WireEvent[]): WireEvent[] {
  const byId = new Map(entries.map((entry) => [entry.uuid, entry]));
  const chain = new Set<WireEvent>();
  let link = entries.findLast(({ type }) => type === "user" || type === "assistant");
  for (; link && !chain.has(link); link = byId.get(link.parentUuid ?? link.logicalParentUuid))
    chain.add(link);
  // Parallel calls of one model message, and their results, hang beside the chain.
  const messageId = (entry: WireEvent): unknown => asRecord(entry.message).id;
  const answers = new Set([...chain].map(messageId).filter(Boolean));
  return [...byId.values()].filter(
    (entry) =>
      chain.has(entry) ||
      answers.has(messageId(entry)) ||
      blocksOf(entry).some(({ type }) => type === "tool_result"),
  );
}

async function messagesOf(file: string): Promise<Message[]> {
  const entries: WireEvent[] = [];
  for await (const entry of entriesOf(file)) {
    if (typeof entry.uuid === "string" && !entry.isSidechain) entries.push(entry);
  }
  const toolNames = new Map<string, string>();
  const messages: Message[] = [];
  for (const entry of currentBranch(entries)) {
    const prompt = promptOf(entry);
    if (prompt) messages.push({ type: "user", content: prompt });
    for (const message of translate(entry)) {
      if (message.type === "tool_use") toolNames.set(message.toolUseId, message.toolName);
      if (message.type === "text" || message.type === "tool_use") messages.push(message);
      const toolName = message.type === "tool_result" && toolNames.get(message.toolUseId);
      if (toolName) messages.push({ ...message, toolName });
    }
  }
  return messages;
}

/** The CLI has no request that lists conversations, so this reads its transcripts. */
export function historyServices(configFolder: string): NonNullable<HostServices["history"]> {
  return {
    async list(cwd) {
      const found: NativeConversation[] = [];
      for (const folder of await projectFolders(configFolder, cwd)) {
        for (const name of await readdir(folder).catch(() => [])) {
          const id = /^(.+)\.jsonl$/.exec(name)?.[1] ?? "";
          const conversation = isConversationId(id) && (await describe(join(folder, name), id).catch(ignore));
          if (conversation) found.push(conversation);
        }
      }
      return found.sort((a, b) => (b.updatedAt ?? 0) - (a.updatedAt ?? 0));
    },
    async read(id, cwd) {
      for (const folder of isConversationId(id) ? await projectFolders(configFolder, cwd) : []) {
        const file = join(folder, `${id}.jsonl`);
        if (await stat(file).catch(ignore)) return messagesOf(file);
      }
      throw conversationNotFound(id);
    },
  };
}
