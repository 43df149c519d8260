import {
  AgentyardError,
  asRecord,
  asString,
  type ConversationConfig,
  type EngineLink,
  type Handler,
  type HandlerServices,
  ignore,
  type TurnOutcome,
  type TurnRequest,
} from "@agentyard/core/backend";
import { abortUntil } from "./abort.js";
import { failureFrom, orSessionNotFound } from "./errors.js";
import type { Folder } from "./folders.js";
import { type Conversation, handlerServices } from "./handler-services.js";
import type { HostLink } from "./host-link.js";
import { modelName } from "./models.js";
import { listAgents, pickAgent } from "./open-session.js";
import type { PluginAnswer } from "./plugin-link.js";
import { Requests } from "./requests.js";
import type { SessionServers } from "./session-servers.js";
import { translate } from "./translate.js";
import { Turn } from "./turn.js";
import {
  type Fields,
  type ModelRef,
  readMessages,
  readModel,
  type SessionInfo,
  sessionPath,
  text,
  timeOf,
  type WireEvent,
} from "./wire.js";

const TITLE_CHARS = 80;

export interface Opening {
  host: HostLink;
  session: SessionInfo;
  config: ConversationConfig;
  engine: EngineLink;
  servers: SessionServers;
  onClose(): void;
}

/** One of OpenCode's sessions. */
export class OpenCodeHandler implements Handler, Conversation {
  readonly nativeId: string;
  readonly services: HandlerServices;
  readonly host: HostLink;
  readonly session: SessionInfo;
  readonly servers: SessionServers;
  readonly commands = new Set<() => Promise<void>>();
  agent: string | undefined;
  readonly #opening: Opening;
  readonly #requests: Requests;
  #turn: Turn | undefined;
  #compaction: Promise<unknown> | undefined;
  #isUntitled: boolean;
  /** Its last events can come after its turn has ended. */
  #lastAnswerId: unknown;

  constructor(opening: Opening) {
    const { host, session, config, engine, servers } = opening;
    this.nativeId = session.id;
    this.host = host;
    this.session = session;
    this.servers = servers;
    this.agent = config.agent;
    this.services = handlerServices(this);
    this.#opening = opening;
    this.#requests = new Requests(host, session, engine, servers);
    this.#isUntitled = config.origin.type === "new";
  }

  get isBusy(): boolean {
    return this.#turn !== undefined || this.#compaction !== undefined || this.commands.size > 0;
  }

  async send(request: TurnRequest): Promise<TurnOutcome> {
    const { id, directory } = this.session;
    // Before the turn is set, as a folder with a running turn is never reloaded.
    const folder = this.folder();
    const isInProcess = (tool: string): boolean => this.servers.isInProcess(tool);
    const turn = new Turn({ api: this.host.api, sessionId: id, directory, isInProcess }, request);
    this.#turn = turn;
    try {
      const outcome = await turn.run(folder.then((loaded) => this.#settings(loaded, request)));
      this.session.model = readModel(turn.log.lastAnswer) ?? this.session.model;
      const windowTokens = (await folder).models.find(this.session.model)?.contextWindow;
      this.#entitle(request.prompt);
      return { ...outcome, context: { ...outcome.context, windowTokens } };
    } finally {
      this.#lastAnswerId = turn.log.lastAnswer?.id;
      this.#turn = undefined;
    }
  }

  async steer(text: string): Promise<boolean> {
    return this.#turn?.steer(text) ?? false;
  }

  async interrupt(): Promise<void> {
    const { id, directory } = this.session;
    if (this.#compaction) await abortUntil(this.host.api, id, directory, this.#compaction);
    await this.#turn?.interrupt();
  }

  async compact(): Promise<{ cursor?: string }> {
    const { id, directory, model } = this.session;
    const { api } = this.host;
    await this.folder();
    const newest = async (): Promise<Fields | undefined> =>
      readMessages(await api.get(sessionPath(id, "/message?limit=1"), directory))[0]?.info;
    // A fork has no model of its own until its first prompt.
    const last = model ? undefined : await newest();
    const body = model ?? readModel(last?.model ?? last);
    if (!body) return {};
    this.#compaction = api.call("POST", sessionPath(id, "/summarize"), { directory, body, patient: true });
    await this.#compaction.catch(orSessionNotFound(id)).finally(() => {
      this.#compaction = undefined;
    });
    const summary = (await newest()) ?? {};
    this.#lastAnswerId = summary.id;
    if (!summary.error) return { cursor: asString(summary.id) };
    throw new AgentyardError(
      "turn_failed",
      `OpenCode could not compact: ${failureFrom(summary.error).message}`,
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.interrupt(), ...[...this.commands].map((stop) => stop())]);
    await this.servers.close();
    this.#opening.onClose();
  }

  /** The loaded folder, with this session's MCP servers connected. */
  async folder(): Promise<Folder> {
    const folder = await this.host.folders.open(this.#opening.config.cwd);
    await this.servers.connect(folder);
    return folder;
  }

  /** Takes an event of this session, or of one of its subagents. */
  receive(event: WireEvent): void {
    const { type, properties } = event;
    this.show(event);
    if (type === "permission.asked") this.answer("permission", properties);
    else if (type === "question.asked") this.answer("question", properties);
    else if (this.#turn) this.#turn.read(event);
    else if (!this.#compaction) this.#betweenTurns(event);
  }

  show(event: WireEvent): void {
    this.#opening.engine.native(event);
  }

  answer(kind: "permission" | "question", request: Fields): void {
    // On a shared server, what is asked outside our turns is for the client that prompted.
    if (this.#turn || this.host.isGated) this.#requests.take(kind, request, this.#turn);
  }

  async restore(): Promise<void> {
    await this.#turn?.restore();
  }

  async decide(request: Fields): Promise<PluginAnswer> {
    const turn = this.#turn;
    if (request.agentyard === "tool") return this.#requests.tool(request, turn);
    // The engine has already run the hooks for a compaction that it asked for.
    if (this.#compaction) return { allow: true };
    const { allow, reason = "A preCompact hook refused." } = await this.#opening.engine.beforeCompact();
    if (allow) return { allow };
    if (turn && request.sessionID === this.nativeId) {
      turn.refusal = {
        category: "context_exceeded",
        message: `The context is full and was not compacted: ${reason}`,
      };
    }
    return { allow, reason };
  }

  #betweenTurns(event: WireEvent): void {
    const { engine } = this.#opening;
    const part = asRecord(event.properties.part);
    const isForeign = part.messageID !== this.#lastAnswerId;
    if (isForeign && part.type === "text" && timeOf(part, "end") !== undefined && !part.synthetic) {
      engine.emit({ type: "system", subtype: "background", content: text(part.text) });
    }
    for (const message of translate(event, Date.now())) if (message.type === "raw") engine.emit(message);
  }

  async #settings(folder: Folder, request: TurnRequest): Promise<Fields> {
    const { provider, systemPrompt } = this.#opening.config;
    const { effort, attachments } = request;
    const model = folder.models.choose(request.model, provider);
    const settings = { model, agent: this.agent, system: systemPrompt };
    if (effort === undefined && attachments.length === 0) return settings;
    const used = model ?? (await this.#defaultModel(folder));
    // OpenCode would swap the file for a note to the model.
    const refused = attachments.find(({ type }) => folder.models.find(used)?.input[type] === false);
    if (used && refused) {
      throw new AgentyardError(
        "unsupported",
        `The model ${modelName(used)} takes no ${refused.type} input. Remove ${refused.name}, or choose another model.`,
      );
    }
    return { ...settings, variant: effort === undefined ? undefined : folder.models.variant(used, effort) };
  }

  async #defaultModel({ directory, models }: Folder): Promise<ModelRef | undefined> {
    if (this.session.model) return this.session.model;
    const { api } = this.host;
    const [agents, config] = await Promise.all([listAgents(api, directory), api.get("/config", directory)]);
    return (
      readModel(pickAgent(agents, this.agent).model) ??
      models.choose(asString(asRecord(config).model), undefined)
    );
  }

  #entitle(prompt: string): void {
    if (!this.#isUntitled) return;
    this.#isUntitled = false;
    const { id, directory } = this.session;
    const title = [
      ...prompt
        .trimStart()
        .slice(0, TITLE_CHARS * 2)
        .replace(/\s+/g, " "),
    ]
      .slice(0, TITLE_CHARS)
      .join("");
    this.host.api.call("PATCH", sessionPath(id), { directory, body: { title } }).catch(ignore);
  }
}
