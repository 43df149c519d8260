import { z } from "zod";
import { unsupported } from "../capabilities.js";
import type { HandlerServices, RealtimeControls } from "../contract/services.js";
import type { Session } from "../session/session.js";
import type { SessionCore } from "../session/session-core.js";
import { abortable, deferred, ignore, keepAlive, onAbort } from "../util/async.js";
import { parseOptions } from "../util/parse-options.js";

type Service<Name extends keyof HandlerServices> = NonNullable<HandlerServices[Name]>;

/** Finds one of the handler's optional services, and opens the conversation if need be. Call it from the queue. */
export async function openService<Name extends keyof HandlerServices>(
  session: SessionCore,
  name: Name,
): Promise<Service<Name>> {
  const { slot, connection } = session;
  if (!slot.supports(name)) throw unsupported(slot.id, name, slot.capabilities[name].notes);
  const { turn } = session;
  const live = (turn && connection.live) || (await connection.ensure(turn?.signal ?? session.signal));
  if (turn && session.turn === turn) session.setPhase("active_query");
  const { services } = live.handler;
  const service = services?.[name];
  if (!service) throw unsupported(slot.id, name);
  return (typeof service === "function" ? service.bind(services) : service) as Service<Name>;
}

/** Uses a service at once during a turn, so that a hook or a tool can, and otherwise after what is queued. */
export async function useService<Name extends keyof HandlerServices, T>(
  session: SessionCore,
  name: Name,
  use: (service: Service<Name>) => Promise<T>,
): Promise<T> {
  session.assertOpen();
  const find = (): Promise<Service<Name>> => openService(session, name);
  // Behind a turn that has only just been queued, it would wait for that turn's end.
  while (!session.turn && session.turns.first) await session.turns.first.begun.promise;
  const service = await (session.turn ? find() : session.enqueue(find));
  return keepAlive(abortable(use(service), session.signal));
}

export function createCatalog(session: SessionCore): Session["catalog"] {
  return {
    async list(kind) {
      const own = [
        ...session.tools.map(({ name, description }) => ({
          kind: "tool" as const,
          name,
          description,
          enabled: true,
        })),
        ...session.middleware.flatMap(({ catalog }) => catalog ?? []),
      ];
      const onlyOwn = own.length > 0 && !session.slot.supports("catalog");
      const native = onlyOwn ? [] : await useService(session, "catalog", (list) => list());
      const others = native.filter(
        (entry) => !own.some(({ kind, name }) => kind === entry.kind && name === entry.name),
      );
      return [...others, ...own].filter((entry) => kind === undefined || entry.kind === kind);
    },
    async setEnabled(kind, name, enabled) {
      if (kind === "mcpServer" && session.options.mcpServers?.[name])
        return session.facade.mcp.toggle(name, enabled);
      await useService(session, "catalogToggle", (toggle) => toggle(kind, name, enabled));
      session.settings.replayOnReopen(`${kind}/${name}`, ({ services }) =>
        services?.catalogToggle?.(kind, name, enabled),
      );
    },
  };
}

export function createCollaborationModes(session: SessionCore): Session["collaborationModes"] {
  return {
    list: () => useService(session, "collaborationModes", (modes) => modes.list()),
    async set(mode) {
      await useService(session, "collaborationModes", (modes) => modes.set(mode));
      session.settings.replayOnReopen("collaborationMode", ({ services }) =>
        services?.collaborationModes?.set(mode),
      );
    },
  };
}

export function createTui(session: SessionCore): Session["tui"] {
  return {
    appendPrompt: (text) => useService(session, "tui", (tui) => tui.appendPrompt(text)),
    openHelp: () => useService(session, "tui", (tui) => tui.openHelp()),
  };
}

export function createRaw(session: SessionCore): Session["raw"] {
  return {
    request: <Result>(method: string, params?: unknown) =>
      useService(session, "raw", (call) => call(method, params) as Promise<Result>),
    events: <Event>() => session.outlet.nativeEvents.subscribe() as AsyncIterableIterator<Event>,
  };
}

const feedbackSchema = z.strictObject({ rating: z.enum(["good", "bad"]), text: z.string().optional() });

export async function sendFeedback(session: SessionCore, given: unknown): Promise<void> {
  const feedback = parseOptions(feedbackSchema, given, "feedback()");
  await useService(session, "feedback", (send) => send(feedback));
}

/** Ends the hold that a running realtime conversation has on the event loop. */
const holds = new WeakMap<SessionCore, () => void>();

export function createRealtime(session: SessionCore): RealtimeControls {
  const use = (call: (realtime: RealtimeControls) => Promise<void>): Promise<void> =>
    useService(session, "realtime", call);
  return {
    async start(options) {
      await use((realtime) => realtime.start(options));
      holds.get(session)?.();
      const stopped = deferred();
      holds.set(session, stopped.resolve);
      keepAlive(stopped.promise).then(onAbort(session.signal, stopped.resolve), ignore);
    },
    appendText: (text) => use((realtime) => realtime.appendText(text)),
    appendAudio: (audio) => use((realtime) => realtime.appendAudio(audio)),
    commit: () => use((realtime) => realtime.commit()),
    interrupt: () => use((realtime) => realtime.interrupt()),
    stop: () => use((realtime) => realtime.stop()).finally(holds.get(session)),
  };
}
