import type {
  AgentMessage,
  ConversationConfig,
  Effort,
  EngineLink,
  Failure,
  HandlerServices,
  Host,
  HostServices,
  JsonRpcPeer,
  McpServerConfig,
  ToolCall,
} from "@agentyard/core/backend";
import type { AgentFeatures, Update } from "./wire.js";

/** A conversation that has just been opened. */
export interface AcpSession {
  config: ConversationConfig;
  engine: EngineLink;
  /** Calls a method of the agent with this conversation's `sessionId`. */
  request(method: string, params?: Record<string, unknown>): Promise<unknown>;
}

/** What a dialect adds to one conversation. */
export interface AcpSessionExtras {
  services?: HandlerServices;
  setEffort?(effort: Effort | undefined): Promise<void>;
  /** Answers a request that is not part of the protocol. `undefined` means that the method is unknown. */
  onRequest?(method: string, params: Record<string, unknown>): Promise<unknown> | undefined;
}

/** What a running agent turned out to offer beyond the protocol. */
export interface AcpExtension {
  /** Replaces what `initialize` said. */
  features?: AgentFeatures;
  lacks?: Host["lacks"];
  /** The agent reads a denial's `reason` and an edited `toolInput` from a permission reply's `_meta`. */
  readsVerdicts?: boolean;
  /** Gives the host's services, given those that the protocol has. */
  services?(standard: Required<Pick<HostServices, "models" | "history">>): HostServices;
  /** Sets up a conversation. It must attach `servers`, which `session/new` then leaves out. */
  open?(session: AcpSession, servers: Record<string, McpServerConfig>): Promise<AcpSessionExtras>;
}

/** How one agent departs from the protocol, or goes beyond it. */
export interface AcpDialect {
  /** Runs after `initialize`. `greetings` has the notifications that came before its reply, by method. */
  connect?(rpc: JsonRpcPeer, features: AgentFeatures, greetings: ReadonlyMap<string, Update>): AcpExtension;
  /** False for an id that the agent would take for something else. */
  isSessionId?(id: string): boolean;
  /** Gets each update first, and gives `undefined` to leave it to the protocol's reading. Must be pure. */
  translate?(update: Update): AgentMessage[] | undefined;
  /** Corrects a call. `fields` has all that the agent has said of it. */
  describe?(call: ToolCall, fields: Update, cwd: string): ToolCall;
  /** Reads the error reply to a prompt. */
  failure?(message: string, rpcCode: number): Failure;
  /** Stop reasons that mean something else than the protocol says. */
  stops?: ReadonlyMap<string, Failure>;
}
