import type { StoredMessage } from "../wire.js";
import { Refusal } from "./channel.js";
import { type Gemini, type Json, outputIn, textIn } from "./gemini.js";

async function selectorFor(gemini: Gemini, cwd: string): Promise<InstanceType<Gemini["SessionSelector"]>> {
  const storage = new gemini.Storage(cwd);
  await storage.initialize();
  return new gemini.SessionSelector(storage);
}

/** The reply to ACP's `session/list`, newest first. */
export async function listSessions(gemini: Gemini, cwd: string): Promise<Json> {
  const found = await (await selectorFor(gemini, cwd)).listSessions();
  const sessions = found.map(({ id, displayName, lastUpdated = "" }) => ({
    sessionId: id,
    cwd,
    title: displayName,
    updatedAt: lastUpdated,
  }));
  return { sessions: sessions.sort((a, b) => b.updatedAt.localeCompare(a.updatedAt)) };
}

export async function readSession(gemini: Gemini, cwd: string, id: string): Promise<StoredMessage[]> {
  const { sessionData } = await (await selectorFor(gemini, cwd)).resolveSessionById(id).catch(() => {
    throw new Refusal("session_not_found", `Gemini CLI has no conversation "${id}" in ${cwd}. Check both.`);
  });
  return (sessionData.messages ?? []).flatMap(({ type, content, toolCalls = [] }) => {
    if (type !== "user" && type !== "gemini") return [];
    // Tool results and Gemini's notes on the folder are stored as the user's, too.
    const said = [content].flat().filter((part) => !(part as Json | undefined)?.functionResponse);
    const text = textIn(said);
    const calls = toolCalls.map(({ id: callId, name, args, status, result }) => ({
      id: callId,
      name,
      input: args,
      output: outputIn(result),
      failed: status !== "success",
    }));
    return {
      role: type === "user" ? "user" : "text",
      text: text.startsWith("<session_context>") ? "" : text,
      calls,
    };
  });
}
