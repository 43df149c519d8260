import type { Capabilities } from "../capabilities.js";
import type { Backend, ProbeResult } from "../contract/backend.js";
import type {
  AccountStatus,
  LoginFlow,
  LoginOptions,
  ModelInfo,
  NativeConversation,
  ProviderInfo,
  QuotaWindow,
} from "../contract/services.js";
import type { ClientStore } from "../contract/store.js";
import type { PolicyAction, PolicyDecision, PolicyProfile } from "../gate/policy.js";
import type { Message } from "../messages.js";
import type { RoutingDecision } from "../routing/routing.js";
import type { RedactorOptions } from "../secrets/redact.js";
import type { Middleware } from "../session/middleware.js";
import type { SessionOptions } from "../session/options.js";
import type { Session } from "../session/session.js";

export interface HostOptions {
  /** Sessions on one CLI process. Default 32, or fewer if the backend says so. */
  maxSessions?: number;
  /** A process with no session ends after this long. Default 60,000. */
  idleMs?: number;
  /** A process takes no new session once it has served this many. Default 500. */
  recycleAfterSessions?: number;
  /** CLIs starting at once. Default: the number of cores, at least 2. */
  maxConcurrentStarts?: number;
  /** After this many crashes within `restartWindowMs`, a backend rests until the window has passed. Default 5. */
  maxRestarts?: number;
  /** Default 60,000. */
  restartWindowMs?: number;
}

export interface ClientOptions {
  backends: Backend[];
  store?: ClientStore;
  middleware?: Middleware[];
  /** For sessions that do not say. `model`, `provider` and `agent` apply on the default backend only, if one is named. */
  defaults?: Pick<SessionOptions, "backend" | "provider" | "model" | "agent">;
  /** Policy profiles by name. */
  policies?: Record<string, PolicyProfile>;
  hosts?: HostOptions;
  /** `maxFrameBytes` limits one message from a CLI. Default 64 MiB. */
  limits?: { maxFrameBytes?: number };
  /** More keys and values to redact. */
  secrets?: RedactorOptions;
  /** `prompts` puts prompts and answers into telemetry. Default false. */
  telemetry?: { prompts?: boolean };
}

/** What a backend offers outside a session. What it lacks rejects with `unsupported`. `cwd` defaults to the process's. */
export interface BackendServices {
  models(cwd?: string): Promise<ModelInfo[]>;
  providers(cwd?: string): Promise<ProviderInfo[]>;
  account: {
    status(): Promise<AccountStatus>;
    /** Changes the CLI's own stored login. */
    login(options?: LoginOptions): Promise<LoginFlow>;
    logout(provider?: string): Promise<void>;
    /** Routing then skips the backend until a spent window resets. */
    quota(): Promise<QuotaWindow[]>;
  };
  /** Conversations in the CLI's own history. */
  history: {
    list(cwd?: string): Promise<NativeConversation[]>;
    read(id: string, cwd?: string): Promise<Message[]>;
    continue(id: string, options?: SessionOptions): Promise<Session>;
  };
  /** The user's own settings for the CLI, redacted. */
  readConfig(cwd?: string): Promise<Record<string, unknown>>;
}

export interface Client extends AsyncDisposable {
  readonly backendIds: readonly string[];
  /** Resolves when the session is ready. */
  startSession(options?: SessionOptions): Promise<Session>;
  /**
   * Reopens a session. Functions are not stored, so pass them again. One that is open is given as it is,
   * unless `options` ask for what it lacks: that is `session_busy`.
   */
  resumeSession(id: string, options?: SessionOptions): Promise<Session>;
  /** The open session with this id, if there is one. */
  session(id: string): Session | undefined;
  /** Where `startSession(options)` would go, and why. It starts nothing and moves no rotation. */
  route(options?: SessionOptions): Promise<RoutingDecision>;
  /** Starts a spare host for sessions with these options: on `backend`, or on all that are installed. */
  prewarm(options?: SessionOptions): Promise<void>;
  /** By backend id. */
  probe(): Promise<Record<string, ProbeResult>>;
  capabilities(backendId: string): Capabilities;
  backend(backendId: string): BackendServices;
  checkPolicy(
    policy: string | PolicyProfile,
    action: PolicyAction,
    facts?: Record<string, unknown>,
  ): Promise<PolicyDecision>;
  /** Closes every session, and resolves when no process is left. */
  close(): Promise<void>;
}
