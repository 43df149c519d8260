import { AgentyardError } from "../errors/agentyard-error.js";
import { parsePolicyProfile } from "../gate/policy.js";
import { probeSafely } from "../routing/health.js";
import { previewPlacement } from "../routing/placement.js";
import { candidatesFor } from "../routing/router.js";
import { closeSession, draftSession, resumeSession, startSession } from "../session/lifecycle.js";
import type { SessionOptions } from "../session/options.js";
import { parseSessionOptions } from "../session/options-schema.js";
import { createBackendServices } from "../surface/backend-services.js";
import { followChange } from "../surface/config.js";
import { keepAlive } from "../util/async.js";
import { KeyedLock } from "../util/keyed-lock.js";
import { parseOptions } from "../util/parse-options.js";
import { requireFolder } from "../util/paths.js";
import type { Client, ClientOptions } from "./client.js";
import { clientOptionsSchema } from "./options-schema.js";
import { Runtime } from "./runtime.js";

async function prewarm(runtime: Runtime, options: SessionOptions): Promise<void> {
  const session = draftSession(runtime, { backend: "auto", ...options });
  await requireFolder(session.cwd);
  const ids = (await candidatesFor(session)).filter((id) => !options.routing?.exclude?.includes(id));
  session.settings.home = (session.routed ? options.routing?.preferred?.[0] : undefined) ?? ids[0];
  const outcomes = await Promise.allSettled(
    ids.map((id) => runtime.slot(id).pool.prewarm(session.settings.conversationConfig(runtime.slot(id)))),
  );
  const faults = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason] : []));
  // Routing passes over a backend that cannot start, so only the failure of all is one here.
  if (faults.length > 0 && faults.length === ids.length) throw faults[0];
}

/** Starts nothing, unless a backend asks for `warm` spares. Throws `invalid_options`. */
export function createClient(options: ClientOptions): Client {
  parseOptions(clientOptionsSchema, options, "createClient()");
  const runtime = new Runtime(options);
  const slots = [...runtime.slots.values()];
  const { backend: defaultBackend = "auto" } = runtime.defaults;
  if (defaultBackend !== "auto") runtime.slot(defaultBackend);
  for (const slot of slots.filter(({ backend }) => backend.warm)) {
    slot.pool.expect(draftSession(runtime, { backend: slot.id }).settings.conversationConfig(slot), 0);
  }
  const stopFollowing = runtime.store?.onSetting((key, value) => {
    for (const session of runtime.sessions.values()) void followChange(session, key, value);
  });
  const resuming = new KeyedLock();
  let closing: Promise<void> | undefined;

  async function shutDown(): Promise<void> {
    runtime.closed = true;
    stopFollowing?.();
    await Promise.all([...runtime.sessions.values()].map(closeSession));
    await Promise.all(slots.map(({ pool }) => pool.close()));
    await runtime.writesSettled();
  }

  const close = (): Promise<void> => {
    closing ??= keepAlive(shutDown());
    return closing;
  };

  return {
    backendIds: slots.map(({ id }) => id),

    startSession: async (given) =>
      (await keepAlive(startSession(runtime, parseSessionOptions(given, "startSession()")))).facade,

    async resumeSession(id, given) {
      runtime.assertOpen();
      if (typeof id !== "string")
        throw new AgentyardError("invalid_options", "resumeSession() needs a session's id, as a string.");
      const parsed = parseSessionOptions(given, "resumeSession()");
      // Callers take turns: the first opens the session, and the others find it open.
      return (await keepAlive(resuming.run(id, () => resumeSession(runtime, id, parsed)))).facade;
    },

    session(id) {
      const session = runtime.sessions.get(id);
      return session?.opened && !session.closing ? session.facade : undefined;
    },

    route: async (given) =>
      keepAlive(previewPlacement(draftSession(runtime, parseSessionOptions(given, "route()")))),
    prewarm: async (given) => keepAlive(prewarm(runtime, parseSessionOptions(given, "prewarm()"))),

    async probe() {
      const results = slots.map(async ({ id, backend }) => [id, await probeSafely(backend)] as const);
      return Object.fromEntries(await keepAlive(Promise.all(results)));
    },

    capabilities: (backendId) => structuredClone(runtime.slot(backendId).capabilities),
    backend: (backendId) => createBackendServices(runtime, runtime.slot(backendId)),
    checkPolicy: async (policy, action, facts = {}) =>
      runtime.checkPolicy(typeof policy === "string" ? policy : parsePolicyProfile(policy), action, facts),
    close,
    [Symbol.asyncDispose]: close,
  };
}
