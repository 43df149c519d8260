import { AgentyardError, asRecords, type ConversationConfig, suggest } from "@agentyard/core/backend";
import type { Api } from "./api.js";
import { orSessionNotFound } from "./errors.js";
import {
  type Fields,
  type Rule,
  readMessages,
  readSession,
  type SessionInfo,
  sessionPath,
  text,
} from "./wire.js";

/** With its default title, OpenCode would spend a model call on a better one. */
const TITLE = "Agentyard session";

export async function createSession(
  api: Api,
  directory: string,
  rules: readonly Rule[],
): Promise<SessionInfo> {
  return readSession(await api.post("/session", directory, { title: TITLE, permission: rules }));
}

/** OpenCode runs a conversation in the folder where it began, whatever folder a call names. */
export async function findSession(api: Api, id: string, directory: string): Promise<SessionInfo> {
  const session = readSession(await api.get(sessionPath(id), directory).catch(orSessionNotFound(id)));
  if (session.directory === directory) return session;
  throw new AgentyardError(
    "session_not_found",
    `OpenCode's conversation "${id}" belongs to ${session.directory}. Use that folder as cwd.`,
  );
}

/** Copies a conversation up to and including the message `cursor`. Unlike a revert, this touches no file. */
export async function forkSession(api: Api, source: SessionInfo, cursor: string): Promise<SessionInfo> {
  const { id, directory } = source;
  for (let limit = 1; ; limit *= 16) {
    const stored = readMessages(await api.get(sessionPath(id, `/message?limit=${limit}`), directory));
    const index = stored.findIndex(({ info }) => info.id === cursor);
    if (index >= 0) {
      // OpenCode takes the first message to leave out.
      const messageID = stored[index + 1]?.info.id;
      return readSession(await api.post(sessionPath(id, "/fork"), directory, { messageID }));
    }
    if (stored.length < limit) {
      throw new AgentyardError(
        "session_not_found",
        `OpenCode's conversation "${id}" no longer holds that turn.`,
      );
    }
  }
}

/** OpenCode lists its default agent first. */
export async function listAgents(api: Api, directory: string): Promise<Fields[]> {
  return asRecords(await api.get("/agent", directory)).filter((agent) => agent.hidden !== true);
}

export function pickAgent(agents: Fields[], name: ConversationConfig["agent"]): Fields {
  const found = agents.find((agent) =>
    name === undefined ? agent.mode !== "subagent" : agent.name === name,
  );
  if (found) return found;
  const names = agents.map((agent) => text(agent.name));
  throw new AgentyardError(
    "invalid_options",
    `OpenCode has no agent "${name}". ${suggest(name ?? "", names)}`,
  );
}
