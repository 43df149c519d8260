import { existsSync } from "node:fs";
import { totalmem } from "node:os";
import { dirname, join } from "node:path";
import { type AcpDialect, startAcpHost } from "@agentyard/acp";
import {
  AgentyardError,
  asRecord,
  asString,
  type Cli,
  type CliSpec,
  type ConversationConfig,
  type Host,
  type HostContext,
  RpcError,
} from "@agentyard/core/backend";
import { STOPS, turnFailure } from "./errors.js";
import { openConversation } from "./handler.js";
import { withPluginServices } from "./services.js";
import { describe, translate } from "./translate.js";
import { METHODS, type PluginSetup, SETUP_VARIABLE, TOOL_SERVER } from "./wire.js";

export const SPEC: CliSpec = {
  name: "Gemini CLI",
  command: "gemini",
  testedVersion: "0.72.0",
  install: "npm install -g @google/gemini-cli",
  login: "gemini (or set GEMINI_API_KEY)",
  nestingMarkers: ["GEMINI_CLI", "GEMINI_CLI_AUTH_OVERRIDE", "GEMINI_CLI_WORKTREE_HANDLED"],
};

/** Always the built file: Gemini's Node runs it as it is. */
const PLUGIN = new URL("../dist/plugin/main.js", import.meta.url);
const MIB = 1024 * 1024;

const dialect: AcpDialect = {
  toolServerName: TOOL_SERVER,
  readsVerdicts: true,
  stops: STOPS,
  failure: turnFailure,
  translate,
  describe,
  // Gemini takes these for a place in its list of sessions.
  isSessionId: (id) => !/^(?:\d+|latest)$/.test(id),

  async connect(rpc, features) {
    const hello = await rpc.request(METHODS.hello, {}).catch((error: unknown) => {
      if (!(error instanceof RpcError)) throw error;
    });
    const { ready, fault } = asRecord(hello);
    if (ready === true) {
      return {
        features: { ...features, close: true, list: true },
        open: openConversation,
        services: (standard) => withPluginServices(rpc, standard),
      };
    }
    throw new AgentyardError(
      "cli_incompatible",
      `Gemini CLI ${features.version ?? "of an unknown version"} did not load the plugin that gates its tool calls ` +
        `(${asString(fault) ?? "it must be the npm package, with its sandbox off"}). Install the tested version: ` +
        `${SPEC.install}@${SPEC.testedVersion}. Or rely on Gemini's own approvals: acp({ cliPath: "gemini", args: ["--acp"] }).`,
    );
  },
};

/**
 * Gemini loads a folder's `.env` into its whole process, and resumes every session with the settings of
 * the folder that it started in. So a folder that has either shares no process with other folders.
 */
export function hostKey({ cwd, native }: ConversationConfig): string {
  const has = (folder: string, ...path: string[]): boolean => existsSync(join(folder, ...path));
  let folder = cwd;
  while (!has(folder, ".env") && !has(folder, ".gemini", ".env") && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return JSON.stringify([has(cwd, ".gemini", "settings.json") && cwd, folder, native]);
}

export async function startHost(cli: Cli, context: HostContext): Promise<Host> {
  if (!existsSync(PLUGIN)) {
    throw new AgentyardError(
      "cli_start_failed",
      `The plugin for Gemini CLI is not at ${PLUGIN}. Build @agentyard/gemini, and leave it out of any bundle.`,
    );
  }
  const { cwd, native, env } = context.config;
  const nodeOptions = cli.env(env).NODE_OPTIONS;
  const setup: PluginSetup = { nodeOptions, settings: native };
  // Gemini starts itself a second time only to get this heap, which costs a third of its start.
  const heap = `--max-old-space-size=${Math.floor(totalmem() / 2 / MIB)}`;
  const variables = {
    GEMINI_CLI_NO_RELAUNCH: "true",
    NODE_OPTIONS: `${heap} --import=${PLUGIN.href} ${nodeOptions ?? ""}`,
    [SETUP_VARIABLE]: JSON.stringify(setup),
  };
  return startAcpHost(cli, { args: ["--acp"], cwd, env: variables }, context, dialect);
}
