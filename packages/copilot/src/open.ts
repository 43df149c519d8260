import { randomUUID } from "node:crypto";
import {
  AgentyardError,
  asRecord,
  asString,
  asStrings,
  type ConversationConfig,
  effortLevel,
  type McpServerConfig,
} from "@agentyard/core/backend";
import { forkAt, requireEvent } from "./history.js";
import { splitNative } from "./native-config.js";
import { customProvider, hasCustomProvider, modelOf } from "./provider.js";
import { type DenyRule, denyRules, type UserSettings } from "./settings.js";
import { wireToolName } from "./tool-call.js";
import type { Call, Fields } from "./wire.js";

export interface ModelChoice {
  model: string | undefined;
  effort: string | undefined;
}

/** How to open one conversation. */
export interface Opening {
  /** For `session.create` and `session.resume` alike: a resume drops whatever is not sent again. */
  params: Fields;
  /** What applies when a turn names no model or effort. */
  defaults: ModelChoice;
  denied: DenyRule[];
  sandbox: Fields | undefined;
  /** Overridden settings that have no effect on a session. */
  inert: string[];
}

function mcpServer(server: McpServerConfig, cwd: string): Fields {
  return "url" in server
    ? { type: "http", ...server, tools: ["*"] }
    : { type: "local", args: [], cwd, ...server, tools: ["*"] };
}

export function planOpening(
  config: ConversationConfig,
  host: { env: Record<string, string>; args: readonly string[]; settings: UserSettings },
): Opening {
  const { env, settings } = host;
  const { values } = settings;
  const native = splitNative(config.native, settings.keys);
  const defaults = {
    model: asString(native.settings.model) ?? modelOf(env) ?? asString(values.model),
    effort: asString(native.settings.effortLevel) ?? asString(values.effortLevel),
  };
  const model = config.model ?? defaults.model;
  if (!model && hasCustomProvider(env)) {
    throw new AgentyardError(
      "invalid_options",
      "Copilot needs a model for a custom provider. Set the session's model, or COPILOT_MODEL.",
    );
  }
  const { deny, ask } = asRecord(values.permissions);
  const servers = Object.entries(config.mcpServers);
  const params = {
    enableConfigDiscovery: true,
    disabledSkills: values.disabledSkills,
    skillDirectories: values.skillDirectories,
    contextTier: values.contextTier,
    ...native.options,
    clientName: "agentyard",
    workingDirectory: config.cwd,
    model,
    reasoningEffort: config.effort === undefined ? defaults.effort : effortLevel(config.effort),
    provider: customProvider(env, model),
    agent: config.agent,
    systemMessage: config.systemPrompt ? { mode: "append", content: config.systemPrompt } : undefined,
    // The engine gates these itself when it runs them.
    tools: config.tools.map(({ name, description, inputSchema }) => ({
      name: wireToolName(name),
      description,
      parameters: inputSchema,
      skipPermission: true,
      defer: "never",
    })),
    mcpServers:
      servers.length > 0
        ? Object.fromEntries(servers.map(([name, server]) => [name, mcpServer(server, config.cwd)]))
        : undefined,
    envValueMode: "direct",
    managedSettings:
      deny || ask ? { permissions: { deny: asStrings(deny), ask: asStrings(ask) } } : undefined,
    streaming: true,
    includeSubAgentStreamingEvents: true,
    hooks: true,
    requestPermission: true,
    requestUserInput: config.answersQuestions,
  };
  const sandbox = asRecord(values.sandbox);
  return {
    params,
    defaults,
    denied: denyRules(values, host.args),
    sandbox: sandbox.enabled === true ? sandbox : undefined,
    inert: native.inert,
  };
}

/** The id of the conversation to open. For a fork, this makes it. */
export async function sessionIdFor(call: Call, { origin }: ConversationConfig): Promise<string> {
  if (origin.type === "new") return randomUUID();
  if (origin.type === "fork") return forkAt(call, origin.id, origin.cursor);
  if (origin.cursor) await requireEvent(call, origin.id, origin.cursor);
  return origin.id;
}

/** Applies the user's restrictions that `session.create` has no field for. `call` is bound to the session. */
export async function restrict(call: Call, { denied, sandbox }: Opening): Promise<void> {
  if (sandbox)
    await call("session.options.update", { sandboxConfig: sandbox, sandboxConfigSource: "user_enabled" });
  if (denied.length === 0) return;
  // Without script safety, Copilot does not look for URLs in a command.
  await call("session.options.update", { enableScriptSafety: true });
  await call("session.permissions.configure", {
    rules: { approved: [], denied },
    urls: { unrestricted: false },
  });
}
