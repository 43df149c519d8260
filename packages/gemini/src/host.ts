import { existsSync } from "node:fs";
import { totalmem } from "node:os";
import { dirname, join } from "node:path";
import { type AcpDialect, startAcpHost } from "@agentyard/acp";
import {
  asString,
  type Cli,
  type CliSpec,
  type ConversationConfig,
  createPrivateFolder,
  type Host,
  type HostContext,
} from "@agentyard/core/backend";
import { PLUGIN_ONLY } from "./capabilities.js";
import { STOPS, turnFailure } from "./errors.js";
import { openConversation } from "./handler.js";
import { askingPolicy, type Policy } from "./policy.js";
import { withPluginServices } from "./services.js";
import { describe, describePlain, translate } from "./translate.js";
import { HELLO, type PluginSetup, SETUP_VARIABLE } from "./wire.js";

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

function lacking(why: string | undefined, bypass: string | undefined): Host["lacks"] {
  if (why === undefined && bypass === undefined) return undefined;
  const reasons = [
    why &&
      `Gemini CLI runs without the plugin (${why}), so it offers less, and has tools and MCP servers only in ` +
        `a folder that it trusts. For all of it: ${SPEC.install}@${SPEC.testedVersion}`,
    bypass &&
      `Without the plugin, Gemini's setting ${bypass} would let calls skip the gate. Remove that setting.`,
  ];
  return {
    capabilities: [...(why ? PLUGIN_ONLY : []), ...(bypass ? (["permissions"] as const) : [])],
    reason: reasons.filter(Boolean).join("\n"),
  };
}

function dialectFor(wantsPlugin: boolean, { bypass }: Policy): AcpDialect {
  let hasPlugin = false;
  return {
    stops: STOPS,
    failure: turnFailure,
    translate,
    describe: (call, fields, cwd) => (hasPlugin ? describe : describePlain)(call, fields, cwd),
    // Gemini takes these for a place in its list of sessions.
    isSessionId: (id) => !/^(?:\d+|latest)$/.test(id),
    connect(rpc, features, greetings) {
      const { ready, fault } = greetings.get(HELLO) ?? {};
      hasPlugin = ready === true;
      if (!hasPlugin) {
        const why = `version ${features.version ?? "unknown"}: ${asString(fault) ?? "it did not load"}`;
        return { lacks: lacking(wantsPlugin ? why : undefined, bypass) };
      }
      return {
        features: { ...features, close: true, list: true },
        readsVerdicts: true,
        open: openConversation,
        services: (standard) => withPluginServices(rpc, standard),
      };
    },
  };
}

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

export async function startHost(cli: Cli, context: HostContext, wantsPlugin: boolean): Promise<Host> {
  const { cwd, native, env: sessionEnv } = context.config;
  const env = cli.env(sessionEnv);
  // Always passed, so that a Gemini in which the plugin fails need not be started again.
  const policy = await askingPolicy(env, cwd);
  const folder = await createPrivateFolder(policy.files);
  const fallbackArgs = Object.keys(policy.files).flatMap((name) => ["--policy", join(folder, name)]);
  fallbackArgs.push("--approval-mode", "default");
  const setup: PluginSetup = { nodeOptions: env.NODE_OPTIONS, fallbackArgs, settings: native };
  const loads = wantsPlugin && existsSync(PLUGIN);
  // Gemini starts itself a second time only to get this heap, which costs a third of its start.
  const heap = `--max-old-space-size=${Math.floor(totalmem() / 2 / MIB)}`;
  const variables = {
    GEMINI_CLI_NO_RELAUNCH: "true",
    NODE_OPTIONS: [heap, loads && `--import=${PLUGIN.href}`, env.NODE_OPTIONS].filter(Boolean).join(" "),
    [SETUP_VARIABLE]: loads ? JSON.stringify(setup) : undefined,
  };
  const launch = { args: ["--acp", ...fallbackArgs], cwd, env: variables, removeAfter: [folder] };
  return startAcpHost(cli, launch, context, dialectFor(wantsPlugin, policy));
}
