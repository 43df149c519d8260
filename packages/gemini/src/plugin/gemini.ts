// The parts of Gemini CLI 0.72 that the plugin uses, and how it finds them.

import { readFileSync, realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";

export type Json = Record<string, unknown>;

export interface ToolResult {
  llmContent: unknown;
  returnDisplay: unknown;
  error?: { message: string; type?: string };
  data?: { isError?: boolean; pid?: number; command?: string };
}

export interface Invocation {
  toolLocations(): { path: string }[];
  shouldConfirmExecute(
    signal: AbortSignal,
  ): Promise<false | { onConfirm(outcome: string, payload?: Json): Promise<void> }>;
  execute(options: { abortSignal: AbortSignal }): Promise<ToolResult>;
}

export interface Tool {
  name: string;
  description: string;
  kind: string;
  serverName?: string;
  serverToolName?: string;
  toolAnnotations?: Json;
  messageBus: { policyEngine: PolicyEngine };
  build(params: Json): Invocation;
}

export interface PolicyEngine {
  check(
    call: { name: string; args: Json },
    server?: string,
    annotations?: Json,
  ): Promise<{ decision: string; rule?: { denyMessage?: string } }>;
  addRule(rule: { toolName: string; decision: "deny"; priority: number; source: string }): void;
  removeRulesForTool(name: string, source: string): void;
}

export interface ModelRequest {
  model: string;
  config?: { systemInstruction?: unknown; thinkingConfig?: Json };
}

interface ContentGenerator {
  generateContentStream(request: ModelRequest, promptId: string, role: string): unknown;
}

export interface StreamEvent {
  type: string;
  value?: unknown;
}

export interface Client {
  config: Config;
  getChat(): { getLastPromptTokenCount(): number };
  setTools(): Promise<void>;
  sendMessageStream(parts: unknown, ...rest: unknown[]): AsyncGenerator<StreamEvent, unknown>;
  tryCompressChat(promptId: string, force: boolean, signal?: AbortSignal): Promise<Json>;
}

interface McpManager {
  cliConfig: Config;
  maybeDiscoverMcpServer(name: string, server: Json): Promise<void>;
  getMcpServers(): Json;
  getClient(name: string): { getStatus(): string } | undefined;
  getLastError(name: string): string | undefined;
}

interface Named {
  name: string;
  description?: string;
}

export interface Config {
  excludeTools?: string[];
  initialize(): Promise<void>;
  dispose(): Promise<void>;
  refreshAuth(type: string, ...rest: unknown[]): Promise<void>;
  isBrowserLaunchSuppressed(): boolean;
  refreshMcpContext(): Promise<void>;
  getSessionId(): string;
  getTargetDir(): string;
  getActiveModel(): string;
  getCompressionThreshold(): Promise<number | undefined>;
  getPolicyEngine(): PolicyEngine;
  getMessageBus(): { removeAllListeners(type: string): void };
  getContentGenerator(): ContentGenerator;
  getGeminiClient(): Client;
  getMcpClientManager(): McpManager;
  getToolRegistry(): { getAllTools(): Tool[] };
  getSkillManager(): { getAllSkills(): (Named & { disabled?: boolean })[] };
  getAgentRegistry(): { getAllDefinitions(): Named[] };
  getExtensions(): { name: string; isActive: boolean }[];
}

export interface Settings {
  readonly merged: {
    security: { auth: { selectedType?: string } };
    tools: { exclude?: string[]; sandbox?: boolean | string | { enabled?: boolean } };
  };
  user: { path: string; originalSettings: Json };
  setValue(scope: "User", key: string, value: unknown): void;
}

export interface SettingSchema {
  type: string;
  default?: unknown;
  description?: string;
  options?: { value: unknown }[];
  properties?: Record<string, SettingSchema>;
}

interface StoredSession {
  messages?: {
    type: string;
    content: unknown;
    toolCalls?: { id: string; name: string; args: unknown; status: string; result?: unknown }[];
  }[];
}

interface Storage {
  initialize(): Promise<void>;
}

/** What `@google/gemini-cli-core` exports, and the CLI's settings and session files. */
export interface Gemini {
  Config: { prototype: Config };
  GeminiClient: { prototype: Client };
  ToolRegistry: { prototype: { registerTool(tool: Tool): void } };
  Storage: { new (cwd: string): Storage; getOAuthCredsPath(): string };
  UserAccountManager: new () => { getCachedGoogleAccount(): string | null };
  ShellExecutionService: {
    onExit(pid: number, listener: () => void): void;
    kill(pid: number): Promise<void>;
  };
  CompressionStatus: { NOOP: unknown };
  coreEvents: Record<"prependListener" | "off", (event: string, listener: (payload: Json) => void) => void>;
  CoreEvent: { RetryAttempt: string; UserFeedback: string };
  tokenLimit(model: string): number;
  getAuthTypeFromEnv(): string | undefined;
  loadApiKey(): Promise<string | null>;
  saveApiKey(key: string): Promise<void>;
  clearApiKey(): Promise<void>;
  clearCachedCredentialFile(): Promise<void>;
  loadSettings(cwd?: string): Settings;
  getSettingsSchema(): Record<string, SettingSchema>;
  SessionSelector: new (
    storage: Storage,
  ) => {
    listSessions(): Promise<{ id: string; displayName?: string; lastUpdated?: string }[]>;
    resolveSessionById(id: string): Promise<{ sessionData: StoredSession }>;
  };
}

// What turns need. It is looked for at the start, while Gemini can still run without the plugin.
const EXPORTS: (keyof Gemini)[] = [
  "Config",
  "GeminiClient",
  "ToolRegistry",
  "Storage",
  "ShellExecutionService",
  "CompressionStatus",
  "coreEvents",
  "CoreEvent",
  "tokenLimit",
  "getAuthTypeFromEnv",
  "loadSettings",
];
const CONFIG_METHODS: (keyof Config)[] = [
  "dispose",
  "refreshMcpContext",
  "getSessionId",
  "getTargetDir",
  "getActiveModel",
  "getCompressionThreshold",
  "getPolicyEngine",
  "getMessageBus",
  "getContentGenerator",
  "getMcpClientManager",
];

/** The source of the script that Node is about to run, if that is Gemini CLI's. */
export function findEntry(): { url: URL; source: string } | undefined {
  try {
    const url = pathToFileURL(realpathSync(process.argv[1] ?? ""));
    const source = readFileSync(url, "utf8");
    return source.includes("GEMINI_CLI_NO_RELAUNCH") ? { url, source } : undefined;
  } catch {
    return undefined;
  }
}

/** Imports the very modules that the entry will. Their file names change with each release. */
export async function importGemini({ url, source }: { url: URL; source: string }): Promise<Gemini> {
  const locate = (text: string, pattern: RegExp): URL => {
    const file = pattern.exec(text)?.[1];
    if (!file) throw new Error("its bundle is laid out in an unknown way");
    return new URL(file, url);
  };
  const main = readFileSync(locate(source, /import\("(\.\/gemini-[\w-]+\.js)"\)/), "utf8");
  const core = await import(locate(source, /import\("(\.\/(?:dist|core)-[\w-]+\.js)"\)/).href);
  const cli = await import(locate(main, /\bloadSettings\b[^{}]*\} from "(\.\/[\w-]+\.js)"/).href);
  const gemini: Gemini = { ...cli, ...core };
  const missing =
    EXPORTS.find((name) => gemini[name] === undefined) ??
    CONFIG_METHODS.find((name) => !(name in gemini.Config.prototype));
  if (missing) throw new Error(`it has no ${missing}`);
  return gemini;
}

/** If `install` throws, puts back all that it may have replaced, so that Gemini runs as it would alone. */
export function restoreOnFault(gemini: Gemini, install: () => void): void {
  const classes = [gemini.Config, gemini.GeminiClient, gemini.ToolRegistry, Map];
  const prototypes = [
    ...classes.map(({ prototype }) => prototype),
    Object.getPrototypeOf(gemini.loadSettings()),
  ];
  const before = prototypes.map((prototype) => Object.getOwnPropertyDescriptors(prototype));
  try {
    install();
  } catch (error) {
    for (const [index, members] of before.entries()) Object.defineProperties(prototypes[index], members);
    throw error;
  }
}

/** Replaces a method with what `around` makes of it. Throws if Gemini no longer has it. */
export function wrap<Owner extends object, Key extends keyof Owner & string>(
  owner: Owner,
  key: Key,
  around: (original: Owner[Key]) => Owner[Key] & ThisType<Owner>,
): void {
  if (typeof owner[key] !== "function") throw new Error(`it has no method ${key}`);
  owner[key] = around(owner[key]);
}

/** The text in one of the model API's parts, or in a list of them. */
export function textIn(parts: unknown): string {
  if (Array.isArray(parts)) return parts.map(textIn).join("");
  if (typeof parts !== "object" || parts === null) return typeof parts === "string" ? parts : "";
  const { text, thought, functionResponse } = parts as Json;
  const response = (functionResponse as { response?: Json } | undefined)?.response;
  return thought ? "" : textIn(text ?? response?.output ?? response?.error);
}

/** A tool's output without the tags that Gemini puts around it for the model. */
export function outputIn(parts: unknown): string {
  return textIn(parts).replace(/<untrusted_context[^>\n]*>\n|\n<\/untrusted_context>/g, "");
}
