import type {
  Backend,
  Capabilities,
  CatalogKind,
  Client,
  LoginOptions,
  Message,
  ResultMessage,
  Session,
  SessionOptions,
  TurnOptions,
} from "@agentyard/core";
import type { CliTools } from "../home/profile.js";
import type { ScriptedReply, ScriptedToolCall } from "../model/reply.js";
import type { ModelRequest } from "../model/request.js";
import type { Responder, ScriptedModel } from "../model/scripted-model.js";

/** Runs once, before the first check. */
export type ConformanceHarness = () => ConformanceTarget | Promise<ConformanceTarget>;

/** A backend whose agent calls a scripted model. An isolated home has `cwd`, `tools` and `otherModel`. */
export interface ConformanceTarget {
  backend: Backend;
  /** The suite scripts it. */
  model: ScriptedModel;
  /** An empty folder that the suite may fill. */
  cwd: string;
  /** Builds calls to the agent's own tools. The suite gives absolute paths. */
  tools: CliTools;
  /** A model other than the default. Requests may name it without its `provider/` prefix. */
  otherModel?: string;
  fixtures?: ConformanceFixtures;
  /** Runs after the last check, when no process is left. */
  close?(): Promise<void>;
}

/** What the suite cannot know about a backend. A claim that lacks its fixture passes only if it has `notes`. */
export interface ConformanceFixtures {
  /** A named agent, and some text of its instructions that the default agent's lack. */
  agent?: { name: string; instructions: string };
  /** A provider other than the default, which also calls the scripted model. */
  provider?: { id: string; model?: string; shows(request: ModelRequest): boolean };
  /** A model that takes an effort, if the default one does not. */
  effort?: { model: string };
  /** Builds a call that runs `command` as a background task. */
  stopTask?(command: string): ScriptedToolCall;
  /** One of the CLI's own settings, with a value that shows in a model request. */
  nativeConfig?: { key: string; value: unknown; shows(request: ModelRequest): boolean };
  /** A harmless setting, and the file that must hold it afterwards. */
  persistConfig?: { key: string; value: string | number | boolean; file: string };
  /** A login that needs no person, and the file that must then hold its `apiKey`. */
  login?: { options: LoginOptions & { apiKey: string }; file: string };
  /** An entry whose name, or else `text`, is in a model request only while it is enabled. */
  catalogToggle?: { kind: CatalogKind; name: string; text?: string };
  /** A mode, and whether a request was made in it. Default: any two modes must give different instructions. */
  collaborationModes?: { mode: string; shows(request: ModelRequest): boolean };
  /** For a native reviewer: the model's answer that reports one finding. */
  review?(finding: { title: string; body: string; path: string; line: number }): ScriptedReply;
  /** A native call that changes nothing, and some text that its result must hold as JSON. */
  raw?(session: Session): { method: string; params?: unknown; expect: string };
  /** Ends the agent abruptly. Default: SIGKILL to `session.info().pid`. */
  crash?(session: Session): unknown;
  // These have no effect that the suite could see by itself, so the fixture is the whole check.
  quota?: ConformanceProof;
  feedback?: ConformanceProof;
  tui?: ConformanceProof;
  realtime?: ConformanceProof;
}

/** Throws unless the behaviour holds. */
export type ConformanceProof = (context: ConformanceContext) => Promise<void>;

export interface ConformanceTurn {
  result: ResultMessage;
  messages: Message[];
  /** The text deltas, joined. */
  text: string;
  /** What the model received in this turn. */
  requests: ModelRequest[];
  /** The first and the last of `requests`. Reading one throws if there is none. */
  readonly first: ModelRequest;
  readonly last: ModelRequest;
}

export interface ConformanceTurnOptions extends TurnOptions {
  /** Text to send. A tag that selects the replies follows it. */
  prompt?: string;
  /** The status that the turn must end with. Default `completed`. */
  status?: ResultMessage["status"];
  /** Answers the requests that come after the listed replies. Default "ok". */
  otherwise?: ScriptedReply | Responder;
  onMessage?(message: Message): unknown;
}

export interface ConformanceContext {
  readonly target: ConformanceTarget;
  /** Shared by all checks. */
  readonly client: Client;
  readonly capabilities: Capabilities;
  /** Starts a session in `bypassPermissions` mode, unless the options say otherwise. It closes after the check. */
  start(options?: SessionOptions): Promise<Session>;
  /** Runs a turn in which the model gives these replies, and asserts that its stream is well formed. */
  turn(
    session: Session,
    replies?: (ScriptedReply | Responder)[],
    options?: ConformanceTurnOptions,
  ): Promise<ConformanceTurn>;
}
