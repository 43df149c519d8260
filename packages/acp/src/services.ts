import {
  asArray,
  asRecord,
  asString,
  defined,
  type HostServices,
  ignore,
  type Message,
  type ModelInfo,
  type NativeConversation,
  RpcError,
} from "@agentyard/core/backend";
import { CANCELLED, type Connection } from "./connection.js";
import { notOffered, sessionNotFound } from "./errors.js";
import { Selectors } from "./selectors.js";
import { ToolCalls } from "./tool-calls.js";
import { translate } from "./translate.js";
import { textOf, type Update } from "./wire.js";

/** The protocol tells of models only when a session is made. */
async function listModels(connection: Connection, cwd: string): Promise<ModelInfo[]> {
  const selectors = new Selectors();
  const sessionId = await connection.create({ cwd, mcpServers: [] }, (id, reply) => {
    selectors.learn(reply);
    return id;
  });
  if (connection.features.close) await connection.request("session/close", { sessionId }).catch(ignore);
  const { choices, current } = selectors.get("model");
  const listed = current === undefined || choices.some(({ id }) => id === current);
  return [...(listed ? [] : [{ id: current }]), ...choices].map((model) => ({
    ...model,
    isDefault: model.id === current,
  }));
}

async function listConversations(connection: Connection, cwd: string): Promise<NativeConversation[]> {
  if (!connection.features.list) throw notOffered("a list of its sessions");
  const found: NativeConversation[] = [];
  const cursors = new Set<string | undefined>();
  for (let cursor: string | undefined; !cursors.has(cursor); ) {
    cursors.add(cursor);
    const page = asRecord(await connection.request("session/list", { cwd, cursor }));
    for (const item of asArray(page.sessions).map(asRecord)) {
      const id = asString(item.sessionId);
      const updatedAt = Date.parse(asString(item.updatedAt) ?? "") || undefined;
      if (id) found.push(defined({ id, title: asString(item.title), cwd: asString(item.cwd), updatedAt }));
    }
    cursor = asString(page.nextCursor);
  }
  return found;
}

/** A conversation's messages, from the updates that replay it. */
function transcriptOf(updates: Update[]): Message[] {
  const calls = new ToolCalls((call) => call);
  const messages: Message[] = [];
  const say = (type: "user" | "text", content: string): void => {
    const last = messages.at(-1);
    if (last?.type === type) last.content += content;
    else if (content) messages.push({ type, content });
  };
  for (const update of updates) {
    if (update.sessionUpdate === "user_message_chunk") say("user", textOf(update.content) ?? "");
    for (const message of "toolCallId" in update ? calls.update(update) : translate(update)) {
      if (message.type === "text") say("text", message.content);
      else if (message.type === "tool_use") messages.push(message);
      else if (message.type === "tool_result") messages.push({ toolName: "tool", ...message });
    }
  }
  return messages;
}

async function readConversation(connection: Connection, sessionId: string, cwd: string): Promise<Message[]> {
  const updates: Update[] = [];
  connection.listen(sessionId, {
    busy: false,
    onNotification: (_method, params) => void updates.push(asRecord(params.update)),
    onRequest: () => CANCELLED,
  });
  try {
    await connection.request("session/load", { sessionId, cwd, mcpServers: [] });
    return transcriptOf(updates);
  } catch (error) {
    throw error instanceof RpcError ? sessionNotFound(sessionId, error.message) : error;
  } finally {
    await connection.process.stop();
  }
}

export function hostServices(connection: Connection, connectAgain: () => Promise<Connection>): HostServices {
  const standard: Required<Pick<HostServices, "models" | "history">> = {
    models: (cwd) => listModels(connection, cwd),
    history: {
      list: (cwd) => listConversations(connection, cwd),
      async read(id, cwd) {
        if (!connection.features.load) throw notOffered("a way to read a session");
        // Reading is loading, which would disturb the session if it were open in this process.
        return readConversation(await connectAgain(), id, cwd);
      },
    },
  };
  return connection.extension.services?.(standard) ?? standard;
}
