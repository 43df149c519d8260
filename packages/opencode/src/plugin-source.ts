/**
 * The plugin that runs inside `opencode serve`, after a line that defines `settings`. It talks to the
 * host in JSON lines on the server's own stdio, which needs no port and no secret and never times out.
 * It is text so that it survives an app's bundler.
 */
export const PLUGIN_SOURCE: string = String.raw`
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const waiting = new Map();
let lastId = 0;

// The leading newline ends whatever another plugin left unfinished.
const tell = (frame) => process.stdout.write("\n" + JSON.stringify(frame) + "\n");

const ask = (frame) =>
  new Promise((answer) => {
    waiting.set(++lastId, answer);
    tell({ ...frame, id: lastId });
  });

// An OpenCode that one of the server's children starts inherits this plugin, but has no host to ask.
const isNested = process.env.AGENTYARD_OPENCODE_PLUGIN === import.meta.url;
process.env.AGENTYARD_OPENCODE_PLUGIN = import.meta.url;

const receive = (line) => {
  const frame = JSON.parse(line);
  // OpenCode 1.19 starts no plugin in a folder until an npm install has ended, or failed after 70 s.
  if (frame.opening && settings.skipInstall) process.env.npm_config_offline = "true";
  waiting.get(frame.id)?.(frame);
  waiting.delete(frame.id);
};

if (!isNested) {
  createInterface({ input: process.stdin }).on("line", receive);
  // The server has read it. MCP servers, language servers and formatters would inherit it.
  delete process.env.OPENCODE_SERVER_PASSWORD;
}

// OpenCode reads each "@file" in a subagent's prompt with no tool call.
const mentioned = (prompt, worktree) =>
  [...String(prompt).matchAll(/(?<![\w\x60])@(\.?[^\s\x60,.]*(?:\.[^\s\x60,.]+)*)/g)]
    .filter(([, name]) => name)
    .map(([, name]) => (name.startsWith("~/") ? join(homedir(), name.slice(2)) : resolve(worktree, name)))
    .filter((path) => existsSync(path));

export const Agentyard = async ({ directory, worktree }) => {
  if (isNested) return {};
  if (settings.skipInstall) delete process.env.npm_config_offline;
  const systemPrompts = new Map();
  tell({ agentyard: "ready", directory });
  return {
    dispose: async () => void tell({ agentyard: "disposed", directory }),

    "tool.execute.before": async ({ tool, sessionID, callID }, { args }) => {
      const reads = tool === "task" ? mentioned(args.prompt, worktree) : [];
      const answer = await ask({ agentyard: "tool", directory, sessionID, callID, tool, args, reads });
      if (!answer.allow) throw new Error(answer.reason);
      if (!answer.args) return;
      // The tool runs with this very object.
      for (const key of Object.keys(args)) delete args[key];
      Object.assign(args, answer.args);
    },

    "experimental.session.compacting": async ({ sessionID }) => {
      const answer = await ask({ agentyard: "compact", directory, sessionID });
      if (!answer.allow) throw new Error(answer.reason);
    },

    "shell.env": async (_, { env }) => {
      env.OPENCODE_SERVER_PASSWORD = undefined;
      env.OPENCODE_CONFIG_CONTENT = settings.userConfig;
      if (settings.skipInstall) env.npm_config_offline = undefined;
    },

    // The message with which OpenCode carries on after compacting lacks the turn's system prompt.
    "chat.message": async ({ sessionID }, { message }) => {
      if (message.system) systemPrompts.set(sessionID, message.system);
    },
    "experimental.chat.messages.transform": async (_, { messages }) => {
      const info = messages.findLast((message) => message.info.role === "user")?.info;
      if (info && systemPrompts.has(info.sessionID)) info.system ??= systemPrompts.get(info.sessionID);
    },
    event: async ({ event }) => {
      if (event.type === "session.idle") systemPrompts.delete(event.properties.sessionID);
    },
  };
};
`;
