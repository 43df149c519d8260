import type { CapabilityClaims, CapabilityName } from "../capabilities.js";
import type { ConversationConfig, EngineLink, Handler } from "./handler.js";
import type { HostServices } from "./services.js";

export interface ProbeResult {
  installed: boolean;
  path?: string;
  version?: string;
  /** The CLI version that this backend is tested against. */
  testedVersion?: string;
  /** Absent when the backend cannot tell without running a turn. */
  loggedIn?: boolean;
  /** The command that installs, upgrades or logs in, when one is needed. */
  fix?: string;
}

/** One account of one agent CLI. Making one starts nothing. */
export interface Backend {
  readonly id: string;
  readonly capabilities: CapabilityClaims;
  /** Spare hosts to keep ready. Default 0. */
  readonly warm?: number;
  /** How many conversations one host can serve at once. With 1, a host is never used twice. */
  readonly sessionsPerHost: number;
  /** Never rejects, and sends nothing to a model. */
  probe(): Promise<ProbeResult>;
  /**
   * Conversations share a host, or take a warm spare, only when their keys are equal. Put in it
   * whatever `startHost` reads from the config. Default: one key for all.
   */
  hostKey?(config: ConversationConfig): string;
  /** Whether a conversation must have a host to itself. That host is unused before, and ends with it. */
  exclusive?(config: ConversationConfig): boolean;
  /**
   * Starts the CLI and resolves once it answers. When it rejects, or `signal` aborts, it must leave
   * no process behind.
   */
  startHost(context: HostContext): Promise<Host>;
}

export interface HostContext {
  /** The conversation that the host is started for. For a spare: one with the same `hostKey`. */
  config: ConversationConfig;
  /** Aborts when the start takes too long or the client closes. Never aborts after the start. */
  signal: AbortSignal;
  maxFrameBytes: number;
  /** Makes core blank the values of `source`'s sensitive keys in errors. `Cli` does it for the environment. */
  protect?(source: Record<string, unknown>): void;
  /** Blanks the app's secrets and the protected ones. `Cli` applies it to stderr and error replies. */
  redact?(text: string): string;
}

/** One CLI process. Core pools hosts, and closes or replaces them. */
export interface Host {
  readonly pid?: number;
  /**
   * Resolves, with the reason, when the host can serve no more. Core then fails the running turns
   * itself, so handlers need not. Never rejects.
   */
  readonly exited: Promise<Error>;
  readonly services?: HostServices;
  /** Claims that the installed CLI turned out not to meet. Core withdraws them from the backend, with a warning. */
  readonly lacks?: { capabilities: readonly CapabilityName[]; reason: string };
  /** Rejects with `session_not_found` when `config.origin` names a conversation that the CLI lacks. */
  open(config: ConversationConfig, engine: EngineLink): Promise<Handler>;
  /** Resolves when the process and all that it started are gone. May be called twice. */
  close(): Promise<void>;
}
