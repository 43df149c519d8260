import { z } from "zod";
import type { CatalogEntry, CatalogKind } from "../contract/services.js";
import type { ToolCall } from "../messages.js";
import { coreOf } from "../session/facade.js";
import { startSession } from "../session/lifecycle.js";
import type { Middleware } from "../session/middleware.js";
import { type Tool, tool } from "../tools/tool.js";
import { defined } from "../util/json.js";
import { parseOptions, suggest } from "../util/parse-options.js";
import {
  type Extension,
  type ExtensionOptions,
  extensionOptionsSchema,
  type LoadedExtension,
  loadExtensions,
} from "./load-extensions.js";

const MAX_AGENT_DEPTH = 3;

function named<T extends Extension>(list: readonly T[], name: string): T {
  const found = list.find((one) => one.name === name);
  if (found) return found;
  throw new Error(
    `There is no "${name}". ${suggest(
      name,
      list.map((one) => one.name),
    )}`,
  );
}

function listing(title: string, list: readonly Extension[]): string[] {
  if (list.length === 0) return [];
  return [
    [title, ...list.map(({ name, description }) => `- ${name}${description ? `: ${description}` : ""}`)].join(
      "\n",
    ),
  ];
}

function skillTool(skills: readonly LoadedExtension[]): Tool {
  return tool({
    name: "load_skill",
    description: "Gives the instructions of one of the skills that the system prompt lists.",
    input: z.object({ name: z.string() }),
    readOnly: true,
    handler({ name }) {
      const { prompt, folder } = named(skills, name);
      return folder ? `${prompt}\n\nThe files that this skill names are in ${folder}` : prompt;
    },
  });
}

function agentTool(agents: readonly Extension[]): Tool {
  return tool({
    name: "run_agent",
    description: "Hands a task to one of the agents that the system prompt lists, and gives its answer.",
    input: z.object({
      agent: z.string(),
      task: z.string().min(1).describe("All that it needs: it sees nothing else."),
    }),
    timeoutMs: Infinity,
    async handler({ agent, task }, { session, signal, toolUseId }) {
      if (!session) throw new Error("run_agent works only within a session.");
      const parent = coreOf(session);
      if (parent.lineage.length > MAX_AGENT_DEPTH)
        throw new Error("Agents are nested too deeply. Do the task yourself.");
      const systemPrompt = named(agents, agent).prompt;
      const call: ToolCall = { toolUseId, toolName: "run_agent", toolInput: { agent, task }, kind: "agent" };
      const verdict = await parent.hooks.filter(
        "subagentStart",
        call,
        { turnId: parent.turn?.id, signal },
        call,
      );
      if (verdict.decision === "deny") throw new Error(verdict.reason);
      const { facade: child } = await startSession(
        parent.runtime,
        parent.childOptions({ systemPrompt, signal }),
      );
      try {
        const { status, content, error } = await child.startTurn(task).result;
        const output = { content: error?.message ?? content, isError: status !== "completed" };
        parent.hooks.observe("subagentStop", { ...call, ...output }, call);
        return output;
      } finally {
        await child.close();
      }
    },
  });
}

function expand(template: string, args: string): string {
  const words = args.split(/\s+/);
  const placeholders = /\$(?:ARGUMENTS|([1-9])(?!\d))/g;
  if (!placeholders.test(template)) return args ? `${template}\n\n${args}` : template;
  return template.replace(placeholders, (_all, position?: string) =>
    position ? (words[Number(position) - 1] ?? "") : args,
  );
}

/**
 * Middleware that gives every backend the app's skills, agents and slash commands. The agent loads a skill
 * and runs an agent through a tool; a prompt that starts with `/name` becomes that command's text.
 */
export async function extensions(options: ExtensionOptions): Promise<Middleware> {
  const { skills, agents, commands, plugins } = await loadExtensions(
    parseOptions(extensionOptionsSchema, options, "extensions()"),
  );
  const entries = (kind: CatalogKind, list: readonly Omit<Extension, "prompt">[]): CatalogEntry[] =>
    list.map(({ name, description }) => defined({ kind, name, description, enabled: true }));
  return {
    name: "extensions",
    systemPrompt: [
      ...listing("Skills. When one fits the task, call load_skill first and follow what it says:", skills),
      ...listing("Agents that you can hand a task to with run_agent:", agents),
    ].join("\n\n"),
    tools: [
      ...(skills.length > 0 ? [skillTool(skills)] : []),
      ...(agents.length > 0 ? [agentTool(agents)] : []),
    ],
    catalog: [
      ...entries("skill", skills),
      ...entries("agent", agents),
      ...entries("command", commands),
      ...entries(
        "plugin",
        plugins.map((name) => ({ name })),
      ),
    ],
    beforeTurn({ prompt }) {
      const [, name, args = ""] = /^\/(\S+)\s*([\s\S]*)$/.exec(prompt) ?? [];
      const command = commands.find((candidate) => candidate.name === name);
      return command && { prompt: expand(command.prompt, args.trim()) };
    },
  };
}
