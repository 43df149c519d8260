import { AgentyardError } from "../errors/agentyard-error.js";
import type { SessionCore } from "../session/session-core.js";
import { traced } from "../telemetry.js";
import { failureFrom } from "../turn/turn.js";
import { abortable, ignore } from "../util/async.js";
import { defined } from "../util/json.js";
import { LOCAL } from "./health.js";
import { candidatesFor, decide, describeOutage, unfitReason } from "./router.js";
import type { RoutingDecision } from "./routing.js";

/** Errors that another backend would give too. */
const NOT_THE_BACKENDS_FAULT = ["cwd_not_found", "session_closed", "client_closed", "aborted"];

/** Opens the conversation on another backend. If that fails, the session stays where it was. */
export async function moveTo(session: SessionCore, backendId: string, signal: AbortSignal): Promise<void> {
  const previous = session.slot;
  session.slot = session.runtime.slot(backendId);
  try {
    await session.connection.ensure(signal);
  } catch (error) {
    const failure = failureFrom(error);
    if (
      !signal.aborted &&
      !NOT_THE_BACKENDS_FAULT.includes(failure.code ?? "") &&
      failure.code !== "invalid_options"
    ) {
      session.runtime.health.failed(backendId, session.redact(failure));
    }
    session.slot = previous;
    throw error;
  }
  if (session.slot !== previous) session.thread.context = {};
  const { policy, affinityKey } = session.options.routing ?? {};
  if (policy === "sticky")
    await session.runtime.routing.set(`affinity:${affinityKey}`, backendId).catch(ignore);
}

async function assertFit(session: SessionCore, backendId: string): Promise<void> {
  session.settings.assertServable(session.runtime.slot(backendId));
  const reason = await unfitReason(session, backendId);
  if (reason === undefined) return;
  const code = reason.startsWith("it lacks") ? "unsupported" : "denied";
  throw new AgentyardError(
    code,
    `Backend "${backendId}" cannot serve this session: ${reason}. Choose another backend.`,
  );
}

/** The options' model is meant for the backend that would serve but for its limit, not for its stand-in. */
async function keepHomeOfLimited(session: SessionCore, candidates: readonly string[]): Promise<void> {
  const { settings, runtime } = session;
  if (settings.home !== undefined) return;
  for (const id of candidates) {
    if (await unfitReason(session, id)) continue;
    const outage = await runtime.health.outage(id);
    // One that is not installed or not logged in is no backend that the app can have meant.
    if (outage && !outage.tentative && LOCAL.includes(outage.category)) continue;
    if (outage) settings.home = id;
    return;
  }
}

/** Says where a session would go, with each backend's probe taken into account. */
export async function previewPlacement(session: SessionCore): Promise<RoutingDecision> {
  const { runtime, options } = session;
  session.settings.home ??= session.routed ? options.routing?.preferred?.[0] : session.slot.id;
  const candidates = await candidatesFor(session);
  if (session.routed)
    await Promise.all(candidates.map((id) => runtime.health.examine(runtime.slot(id).backend)));
  const ordered = await candidatesFor(session);
  await keepHomeOfLimited(session, ordered);
  return decide(session, ordered);
}

async function placeRouted(session: SessionCore, lastOn: string | undefined): Promise<RoutingDecision> {
  const { runtime, signal } = session;
  const ordered = await candidatesFor(session, lastOn === undefined);
  const candidates = ordered.toSorted((a, b) => Number(b === lastOn) - Number(a === lastOn));
  await keepHomeOfLimited(session, candidates);
  const faults = new Map<string, unknown>();
  for (;;) {
    const decision = await decide(session, candidates);
    const backend = [decision.backend, ...decision.fallbackChain].find(
      (id) => id !== undefined && !faults.has(id),
    );
    if (backend === undefined) {
      // With one backend there is nothing to list, and its own error has the more useful code.
      if (candidates.length === 1 && faults.size === 1) throw faults.values().next().value;
      const passedOver = candidates.map(
        (id) =>
          decision.passedOver.find((entry) => entry.backend === id) ?? {
            backend: id,
            reason: failureFrom(faults.get(id)).message,
          },
      );
      const { message, retryAfterMs } = await describeOutage(session, passedOver);
      throw Object.assign(
        new AgentyardError("no_backend_available", message),
        defined({ passedOver, retryAfterMs }),
      );
    }
    try {
      // Some CLIs start well when logged out, so the probe runs beside the start.
      const examined =
        candidates.length > 1 ? runtime.health.examine(runtime.slot(backend).backend) : undefined;
      await moveTo(session, backend, signal);
      await abortable(Promise.resolve(examined), signal);
      const outage = await runtime.health.outage(backend);
      if (!outage || outage.tentative) return { ...decision, backend };
      faults.set(backend, new Error(outage.reason));
    } catch (error) {
      if (signal.aborted || NOT_THE_BACKENDS_FAULT.includes(failureFrom(error).code ?? "")) throw error;
      faults.set(backend, error);
    }
  }
}

/** Chooses a new or resumed session's backend, and opens it there. */
export async function placeSession(session: SessionCore, lastOn: string | undefined): Promise<void> {
  const { runtime, settings, options } = session;
  if (session.routed) {
    settings.home ??= options.routing?.preferred?.[0];
    const policy = options.routing?.policy ?? "preferred_then_fallback";
    const decision = await traced("routing", { sessionId: session.id, policy }, () =>
      placeRouted(session, lastOn),
    );
    session.routing = decision;
    session.audit("routing", session.slot.id, undefined, { ...decision });
    settings.home ??= session.slot.id;
    for (const id of decision.fallbackChain.filter((other) => other !== session.slot.id)) {
      const slot = runtime.slot(id);
      if (slot.backend.warm) slot.pool.expect(settings.conversationConfig(slot), 0);
    }
  } else {
    settings.home ??= session.slot.id;
    await candidatesFor(session);
    await assertFit(session, session.slot.id);
    await moveTo(session, session.slot.id, session.signal);
  }
}

export async function switchBackend(session: SessionCore, to: string): Promise<void> {
  const from = session.slot.id;
  if (session.runtime.slot(to).id === from) return;
  await assertFit(session, to);
  await moveTo(session, to, session.signal);
  session.chosenByApp = true;
  session.audit("routing", to, "requested", { from });
  session.outlet.note({ type: "handoff", from, to, reason: "requested" });
}
