import type { AcpSession, AcpSessionExtras } from "@agentyard/acp";
import {
  AgentyardError,
  type CatalogEntry,
  type ConfigKey,
  type Effort,
  effortBudget,
  effortLevel,
  type McpServerConfig,
  type McpServerStatus,
} from "@agentyard/core/backend";
import { rethrow } from "./errors.js";
import { questionsOf } from "./translate.js";
import { ASK, BEFORE_COMPACT, METHODS } from "./wire.js";

/** Gives the plugin what ACP has no field for, and adds the plugin's services to the conversation. */
export async function openConversation(
  { config, engine, request }: AcpSession,
  servers: Record<string, McpServerConfig>,
): Promise<AcpSessionExtras> {
  const call = <Result = void>(method: string, params?: Record<string, unknown>): Promise<Result> =>
    request(method, params).catch(rethrow) as Promise<Result>;
  const { systemPrompt, answersQuestions } = config;
  const toolServer = Object.keys(servers).find((name) => !Object.hasOwn(config.mcpServers, name));
  await call(METHODS.open, { systemPrompt, answersQuestions, servers, toolServer });

  let current: Effort | undefined;
  return {
    async setEffort(effort) {
      if (effort === current) return;
      const amount =
        effort === undefined ? undefined : { level: effortLevel(effort), budget: effortBudget(effort) };
      await call(METHODS.setEffort, { effort: amount });
      current = effort;
    },
    onRequest(method, params) {
      if (method === ASK) return engine.ask(questionsOf(params.questions));
      return method === BEFORE_COMPACT ? engine.beforeCompact() : undefined;
    },
    services: {
      mcpStatus: async () =>
        (await call<McpServerStatus[]>(METHODS.mcpStatus)).filter(({ name }) => name !== toolServer),
      catalog: async () =>
        (await call<CatalogEntry[]>(METHODS.catalog)).filter(
          ({ kind, name }) => kind !== "mcpServer" || name !== toolServer,
        ),
      async catalogToggle(kind, name, enabled) {
        if (kind !== "tool") {
          throw new AgentyardError(
            "unsupported",
            `Gemini can toggle tools only. Toggle a ${kind} in its settings.`,
          );
        }
        await call(METHODS.toggleTool, { name, enabled });
      },
      stopTask: (taskId) => call(METHODS.stopTask, { taskId }),
      nativeConfig: () => call<ConfigKey[]>(METHODS.settingKeys),
    },
  };
}
