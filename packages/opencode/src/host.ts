import { randomBytes } from "node:crypto";
import {
  AgentyardError,
  asString,
  type ConversationConfig,
  type EngineLink,
  type Handler,
  type Host,
  type HostContext,
  type HostServices,
  ignore,
  settlesWithin,
} from "@agentyard/core/backend";
import type { Bridge } from "@agentyard/mcp";
import type { Api } from "./api.js";
import { EventStream } from "./event-stream.js";
import { Folders } from "./folders.js";
import { globalConfig } from "./global-config.js";
import { OpenCodeHandler } from "./handler.js";
import type { HostLink } from "./host-link.js";
import { hostServices } from "./host-services.js";
import { SPEC } from "./launch.js";
import { createSession, findSession, forkSession, listAgents, pickAgent } from "./open-session.js";
import { Router } from "./router.js";
import type { Server, Writes } from "./server.js";
import { appendRules, HIDE_OTHERS, showOwn } from "./session-rules.js";
import { SessionServers } from "./session-servers.js";
import { OWN_PREFIX } from "./tool-call.js";
import type { SessionInfo, WireEvent } from "./wire.js";

const FAREWELL_MS = 3000;

/** One OpenCode server, with any number of sessions in any number of folders. */
export class OpenCodeHost implements Host, HostLink {
  readonly pid: number | undefined;
  readonly exited: Promise<Error>;
  readonly services: HostServices;
  readonly api: Api;
  readonly folders: Folders;
  readonly isGated: boolean;
  readonly #server: Server;
  readonly #router: Router;
  readonly #stream: EventStream;
  readonly #tags = new Set<string>();
  #bridge: Promise<Bridge> | undefined;

  /** Also loads the first folder, which is most of the cost of a first turn. */
  static async start(server: Server, context: HostContext, writes: Writes): Promise<Host> {
    const host = new OpenCodeHost(server, context, writes);
    await Promise.all([host.#stream.connect(), host.folders.open(context.config.cwd)]);
    return host;
  }

  private constructor(server: Server, context: HostContext, writes: Writes) {
    const { api, plugin } = server;
    const router = new Router(api);
    this.pid = server.pid;
    this.api = api;
    this.isGated = plugin !== undefined;
    this.folders = new Folders(server, writes, (directory) => router.isBusy(directory));
    this.services = hostServices(
      this,
      context,
      globalConfig(this, server, writes, () => router.isBusy()),
    );
    this.#server = server;
    this.#router = router;
    this.#stream = new EventStream(api, context.maxFrameBytes, {
      event: (event, directory) => this.#receive(event, directory),
      resumed: () => router.catchUp().catch(server.fail),
      failed: server.fail,
    });
    if (plugin) {
      plugin.decide = (request) => router.decide(request);
      plugin.onDisposed = (directory) => this.folders.forget(directory);
    }
    this.exited = server.exited.then(async (reason) => {
      this.#stream.close();
      api.close();
      await this.#bridge?.then((bridge) => bridge.close()).catch(ignore);
      return reason;
    });
  }

  bridge(): Promise<Bridge> {
    this.#bridge ??= import("@agentyard/mcp").then(({ createBridge }) => createBridge());
    return this.#bridge;
  }

  async open(config: ConversationConfig, engine: EngineLink): Promise<Handler> {
    const { origin, cwd } = config;
    const folder = await this.folders.open(cwd);
    const { directory, models } = folder;
    if (models.isEmpty) {
      throw new AgentyardError("not_logged_in", `OpenCode has no model provider. Log in with: ${SPEC.login}`);
    }
    models.choose(config.model, config.provider);
    const source = origin.type === "new" ? undefined : await findSession(this.api, origin.id, directory);
    const servers = new SessionServers(this, this.#takeTag(source), config, engine);
    try {
      const { names, tag } = servers;
      const needsAgent = names.length > 0 || config.agent !== undefined;
      const agent = needsAgent ? pickAgent(await listAgents(this.api, directory), config.agent) : {};
      const rules = [
        ...(this.isGated ? HIDE_OTHERS : []),
        ...(names.length > 0 ? showOwn(tag, agent, names) : []),
      ];
      await servers.connect(folder);
      let session = source ?? (await createSession(this.api, directory, rules));
      if (source && origin.type === "fork") {
        session = await forkSession(this.api, source, origin.cursor);
        // A fork drops its source's rules.
        await appendRules(this.api, session, [...source.permission, ...rules]);
      } else await appendRules(this.api, session, rules);
      const onClose = (): void => {
        this.#router.remove(handler);
        this.#tags.delete(tag);
      };
      const handler = new OpenCodeHandler({ host: this, session, config, engine, servers, onClose });
      this.#router.add(handler);
      return handler;
    } catch (error) {
      await servers.close();
      this.#tags.delete(servers.tag);
      throw error;
    }
  }

  async close(): Promise<void> {
    // A server that is not ours would carry on with our turns.
    if (!this.isGated) await settlesWithin(this.#router.closeAll(), FAREWELL_MS);
    this.#stream.close();
    await this.#server.stop();
    await this.exited;
  }

  /** A conversation keeps its tag where it can, as its history holds tool names that start with it. */
  #takeTag(source: SessionInfo | undefined): string {
    const earlier = source?.permission.findLast(({ permission }) => OWN_PREFIX.test(permission));
    let tag = earlier?.permission.split("_")[0];
    while (tag === undefined || this.#tags.has(tag)) tag = `ay-${randomBytes(3).toString("hex")}`;
    this.#tags.add(tag);
    return tag;
  }

  #receive(event: WireEvent, directory: string | undefined): void {
    if (event.type === "global.disposed") this.folders.unloaded();
    if (event.type === "server.instance.disposed")
      this.folders.unloaded(asString(event.properties.directory));
    this.#router.route(event, directory);
  }
}
