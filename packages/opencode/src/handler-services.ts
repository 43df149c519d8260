import {
  AgentyardError,
  asRecord,
  asString,
  type BackendCommand,
  type HandlerServices,
  ignore,
  isRecord,
  suggest,
} from "@agentyard/core/backend";
import { abortUntil } from "./abort.js";
import { listCatalog, toggle } from "./catalog.js";
import { configKeys } from "./config-keys.js";
import type { Folder } from "./folders.js";
import type { HostLink } from "./host-link.js";
import { createSession, listAgents, pickAgent } from "./open-session.js";
import type { SessionServers } from "./session-servers.js";
import { readMessage, type SessionInfo, sessionPath, text } from "./wire.js";

/** A conversation, as its services see it. */
export interface Conversation {
  readonly host: HostLink;
  readonly session: SessionInfo;
  readonly servers: SessionServers;
  /** Stops each command that `exec` has running. */
  readonly commands: Set<() => Promise<void>>;
  /** The agent that the next prompt names. */
  agent: string | undefined;
  folder(): Promise<Folder>;
}

export function handlerServices(conversation: Conversation): HandlerServices {
  const { api } = conversation.host;
  const { directory } = conversation.session;
  const modes = async (): Promise<string[]> =>
    (await listAgents(api, directory))
      .filter(({ mode }) => mode !== "subagent")
      .map(({ name }) => text(name));
  return {
    raw: (method, params) => raw(conversation, method, params),
    mcpStatus: () => conversation.folder().then(() => conversation.servers.status(directory)),
    nativeConfig: () => configKeys(api),
    catalog: () => listCatalog(conversation),
    catalogToggle: (kind, name, enabled) => toggle(conversation, kind, name, enabled),
    collaborationModes: {
      list: modes,
      async set(mode) {
        const known = await modes();
        if (!known.includes(mode)) {
          throw new AgentyardError(
            "invalid_options",
            `OpenCode has no mode "${mode}". ${suggest(mode, known)}`,
          );
        }
        conversation.agent = mode;
      },
    },
    exec: (command) => exec(conversation, command),
    tui: {
      appendPrompt: (text) => api.post("/tui/append-prompt", directory, { text }).then(ignore),
      openHelp: () => api.post("/tui/open-help", directory).then(ignore),
    },
  };
}

async function raw({ host, session }: Conversation, method: string, params: unknown): Promise<unknown> {
  const [, verb, path] = /^(GET|POST|PUT|PATCH|DELETE) (\/\S*)$/.exec(method) ?? [];
  if (!verb || !path) {
    throw new AgentyardError(
      "invalid_options",
      `"${method}" is not one of OpenCode's calls. Give a verb and a path, such as "GET /session/{sessionID}/todo".`,
    );
  }
  const query = Object.entries(isRecord(params) ? params : {}).map(([key, value]) => [key, String(value)]);
  return host.api.call(verb, path.replaceAll("{sessionID}", session.id), {
    directory: session.directory,
    patient: true,
    ...(verb === "GET" || verb === "DELETE" ? { query: Object.fromEntries(query) } : { body: params }),
  });
}

/** Runs in a scratch session: in the real one, a command would block turns and enter the model's context. */
async function exec(conversation: Conversation, command: string): Promise<BackendCommand> {
  const { api } = conversation.host;
  const { directory } = await conversation.folder();
  const agent = pickAgent(await listAgents(api, directory), conversation.agent).name;
  const { id } = await createSession(api, directory, []);
  const running = api.call("POST", sessionPath(id, "/shell"), {
    directory,
    body: { agent, command },
    patient: true,
  });
  const result = running
    .then((answer) => {
      const [part] = readMessage(answer).parts;
      return { exitCode: undefined, output: asString(asRecord(part?.state).output) ?? "" };
    })
    .finally(async () => {
      await api.call("DELETE", sessionPath(id), { directory }).catch(ignore);
      conversation.commands.delete(stop);
    });
  const settled = result.then(ignore, ignore);
  const stop = async (): Promise<void> => {
    if (conversation.commands.has(stop)) await abortUntil(api, id, directory, settled);
  };
  conversation.commands.add(stop);
  return { result, stop };
}
