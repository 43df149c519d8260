import type { Message } from "../messages.js";

export interface ModelInfo {
  /** What `model` and `setModel` take. */
  id: string;
  name?: string;
  provider?: string;
  contextWindow?: number;
  isDefault?: boolean;
}

export interface ProviderInfo {
  id: string;
  name?: string;
  connected?: boolean;
  authMethods: { id: string; type: "oauth" | "api_key" | "other"; label?: string }[];
}

export interface AccountStatus {
  loggedIn: boolean;
  source: "subscription" | "api_key" | "none" | "unknown";
  /** An e-mail address or user name. */
  user?: string;
  plan?: string;
}

export interface QuotaWindow {
  name: string;
  /** From 0 to 1. */
  remaining: number;
  resetsAt?: number;
}

export interface LoginOptions {
  provider?: string;
  /** The id of one of the provider's `authMethods`. */
  method?: string;
  apiKey?: string;
}

/** A login under way. One that needs no person comes back with `done` already resolved. */
export interface LoginFlow {
  /** Where the person authorizes. */
  url?: string;
  /** A code for the person to type there. */
  userCode?: string;
  /** Rejects when the login fails or is cancelled. */
  done: Promise<void>;
  /** Hands over the code from an OAuth callback, where the flow needs one. */
  callback?(code: string): Promise<void>;
  cancel(): Promise<void>;
}

export type CatalogKind = "tool" | "skill" | "plugin" | "agent" | "command" | "mcpServer" | "app";

export interface CatalogEntry {
  kind: CatalogKind;
  name: string;
  description?: string;
  enabled?: boolean;
}

export interface NativeConversation {
  id: string;
  title?: string;
  cwd?: string;
  updatedAt?: number;
}

export interface ConfigKey {
  key: string;
  type: "string" | "number" | "boolean" | "object" | "array";
  values?: unknown[];
  default?: unknown;
  description?: string;
}

export type ReviewTarget =
  { type: "uncommitted" } | { type: "commit"; sha: string } | { type: "branch"; base: string };

export interface Review {
  summary: string;
  findings: {
    title: string;
    body: string;
    severity: "critical" | "high" | "medium" | "low";
    path?: string;
    line?: number;
  }[];
}

export interface McpServerStatus {
  name: string;
  status: "connected" | "pending" | "failed" | "disabled";
  error?: string;
}

/** A command that runs inside the backend. */
export interface BackendCommand {
  result: Promise<{ exitCode: number | undefined; output: string }>;
  /** Absent where the CLI gives a command no stdin. */
  write?(data: string, options?: { close?: boolean }): Promise<void>;
  stop(): Promise<void>;
}

export interface RealtimeControls {
  start(options?: { voice?: string }): Promise<void>;
  appendText(text: string): Promise<void>;
  /** 16-bit mono PCM at 24 kHz. */
  appendAudio(audio: Uint8Array): Promise<void>;
  /** Ends the input and asks for an answer. */
  commit(): Promise<void>;
  interrupt(): Promise<void>;
  stop(): Promise<void>;
}

/**
 * What a CLI offers with no conversation open. Each member backs the capability of its name; leave out
 * what the CLI lacks. A host that serves one conversation is never given one after these were called.
 */
export interface HostServices {
  models?(cwd: string): Promise<ModelInfo[]>;
  providers?(cwd: string): Promise<ProviderInfo[]>;
  account?(): Promise<AccountStatus>;
  login?: {
    start(options: LoginOptions): Promise<LoginFlow>;
    logout(provider?: string): Promise<void>;
  };
  quota?(): Promise<QuotaWindow[]>;
  history?: {
    list(cwd: string): Promise<NativeConversation[]>;
    /** `user`, `text` and tool messages, oldest first. Rejects with `session_not_found`. */
    read(id: string, cwd: string): Promise<Message[]>;
  };
  /** The user's own settings for the CLI. `write` takes dotted keys, and applies all or none. */
  persistConfig?: {
    read(cwd: string): Promise<Record<string, unknown>>;
    write(values: Record<string, unknown>, cwd: string): Promise<void>;
  };
}

/** What a CLI offers within a conversation. Each member backs the capability of its name. */
export interface HandlerServices {
  /** Calls any native method. */
  raw?(method: string, params?: unknown): Promise<unknown>;
  mcpStatus?(): Promise<McpServerStatus[]>;
  stopTask?(taskId: string): Promise<void>;
  /** The well-known keys of `ConversationConfig.native`. */
  nativeConfig?(): Promise<ConfigKey[]>;
  catalog?(): Promise<CatalogEntry[]>;
  /** For this conversation only; core calls it again after a reopen. Rejects a kind it cannot toggle. */
  catalogToggle?(kind: CatalogKind, name: string, enabled: boolean): Promise<void>;
  /** Called between turns. */
  review?(target: ReviewTarget): Promise<Review>;
  /** Core calls `set` again after a reopen. */
  collaborationModes?: { list(): Promise<string[]>; set(mode: string): Promise<void> };
  feedback?(feedback: { rating: "good" | "bad"; text?: string }): Promise<void>;
  /** Starts a shell command that the gate has already allowed. */
  exec?(command: string): Promise<BackendCommand>;
  tui?: { appendPrompt(text: string): Promise<void>; openHelp(): Promise<void> };
  /** Its output goes through `EngineLink.emit`. */
  realtime?: RealtimeControls;
}
