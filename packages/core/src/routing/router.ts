import { type Capability, type CapabilityName, isNative } from "../capabilities.js";
import type { BackendSlot } from "../client/runtime.js";
import { AgentyardError } from "../errors/agentyard-error.js";
import type { SessionCore } from "../session/session-core.js";
import { ignore } from "../util/async.js";
import { asString, defined } from "../util/json.js";
import type { PassedOver, RoutingDecision, RoutingOptions } from "./routing.js";

function score({ capabilities }: BackendSlot, required: readonly CapabilityName[]): number {
  const worth = (capability: Capability): number =>
    capability.support === "missing"
      ? 0
      : 1 + Number(capability.support === "full") + Number(isNative(capability));
  const sum = (list: Capability[]): number =>
    list.reduce((total, capability) => total + worth(capability), 0);
  return sum(required.map((name) => capabilities[name])) * 1000 + sum(Object.values(capabilities));
}

function assertSound(session: SessionCore, routing: RoutingOptions): void {
  const { policy, preferred = [], fallback = [], exclude = [], models = {}, fallbackModels = {} } = routing;
  for (const id of [
    ...preferred,
    ...fallback,
    ...exclude,
    ...Object.keys({ ...models, ...fallbackModels }),
  ]) {
    session.runtime.slot(id);
  }
  if (policy === "explicit" && preferred.length === 0) {
    throw new AgentyardError(
      "invalid_options",
      'The "explicit" policy needs a backend. Name one in routing.preferred.',
    );
  }
  if (policy === "sticky" && routing.affinityKey === undefined) {
    throw new AgentyardError("invalid_options", 'The "sticky" policy needs a key. Set routing.affinityKey.');
  }
}

/** The backends that the session's policy considers, best first. Only `advance` moves a rotation. */
export async function candidatesFor(session: SessionCore, advance = false): Promise<string[]> {
  const { runtime, options } = session;
  const routing = options.routing ?? {};
  assertSound(session, routing);
  if (!session.routed) return [session.slot.id];
  const { policy, preferred = [], fallback, exclude = [] } = routing;
  const all = [...runtime.slots.keys()];
  const listed = [...preferred, ...(fallback ?? [])];
  const ordered = [...new Set(fallback ? listed : [...listed, ...all])];
  if (preferred.length === 0 && fallback) ordered.unshift(...all.filter((id) => !fallback.includes(id)));
  switch (policy) {
    case "explicit":
      return preferred.slice(0, 1);
    case "failover":
      return listed.length > 0 ? [...new Set(listed)] : all;
    case "round_robin": {
      const ring = (preferred.length > 0 ? preferred : all).filter(
        (id) => !exclude.includes(id) && !fallback?.includes(id),
      );
      const key = `rotation:${ring.join(",")}`;
      const count = advance
        ? (await runtime.routing.increment(key)) - 1
        : Number((await runtime.routing.get(key).catch(ignore)) ?? 0);
      // Among the healthy ones, so that the backend after a limited one does not get a double share.
      const outages = await Promise.all(ring.map((id) => runtime.health.outage(id)));
      const healthy = ring.filter((_, index) => !outages[index]);
      const start = count % (healthy.length || 1);
      return [...new Set([...healthy.slice(start), ...healthy.slice(0, start), ...ordered])];
    }
    case "sticky": {
      const last = asString(await runtime.routing.get(`affinity:${routing.affinityKey}`).catch(ignore));
      return ordered.toSorted((a, b) => Number(b === last) - Number(a === last));
    }
    case "capability_first":
      return ordered.toSorted((a, b) => {
        const [scoreA = 0, scoreB = 0] = [a, b].map((id) =>
          score(runtime.slot(id), [...(routing.require ?? []), ...session.settings.required(id)]),
        );
        return scoreB - scoreA;
      });
    default:
      return ordered;
  }
}

/** Why the session can never run on a backend, whatever its health. */
export async function unfitReason(
  session: SessionCore,
  id: string,
  needs: readonly CapabilityName[] = [],
): Promise<string | undefined> {
  const { exclude, require = [] } = session.options.routing ?? {};
  if (exclude?.includes(id)) return "it is excluded";
  const slot = session.runtime.slot(id);
  const lacking = [...require, ...session.settings.required(id), ...needs].filter(
    (name) => !slot.supports(name),
  );
  if (lacking.length > 0) return `it lacks ${[...new Set(lacking)].join(", ")}`;
  const verdict = await session.checkPolicy("backend", {
    backend: id,
    model: session.settings.get("model", id),
  });
  return verdict.decision === "deny" ? `policy denies it: ${verdict.reason}` : undefined;
}

/** Sorts candidates into those to try and those passed over. */
export async function decide(
  session: SessionCore,
  candidates: string[],
  needs?: readonly CapabilityName[],
): Promise<RoutingDecision> {
  const healthy: string[] = [];
  const lastResorts: string[] = [];
  let passedOver: PassedOver[] = [];
  for (const backend of candidates) {
    const reason = await unfitReason(session, backend, needs);
    const outage = reason || !session.routed ? undefined : await session.runtime.health.outage(backend);
    if (reason) passedOver.push({ backend, reason });
    else if (outage) passedOver.push({ backend, reason: outage.reason, until: outage.until });
    else healthy.push(backend);
    if (outage?.tentative) lastResorts.push(backend);
  }
  const [backend, ...fallbackChain] = healthy.length > 0 ? healthy : lastResorts;
  if (healthy.length === 0) passedOver = passedOver.filter((entry) => !lastResorts.includes(entry.backend));
  const policy = session.routed ? (session.options.routing?.policy ?? "preferred_then_fallback") : "explicit";
  const model = backend && asString(session.settings.get("model", backend));
  return defined({ backend, model, policy, candidates, fallbackChain, passedOver });
}

/** One text for when no backend is left, and the wait until the first of them is back. */
export async function describeOutage(
  session: SessionCore,
  passedOver: readonly PassedOver[],
): Promise<{ message: string; retryAfterMs?: number }> {
  const outages = await Promise.all(passedOver.map(({ backend }) => session.runtime.health.outage(backend)));
  const resets = outages.flatMap((outage) => (outage?.announced ? [outage.until] : []));
  const lines = passedOver.map(({ backend, reason }, index) => {
    const outage = outages[index];
    return `- ${backend}: ${reason}${outage?.announced ? ` (until ${new Date(outage.until).toISOString()})` : ""}`;
  });
  const earliest = Math.min(...resets);
  const fix =
    resets.length > 0
      ? `The earliest reset is at ${new Date(earliest).toISOString()}.`
      : "Mend one, or add another backend.";
  const message = ["No backend can serve this session.", ...lines, fix].join("\n");
  return resets.length > 0 ? { message, retryAfterMs: Math.max(0, earliest - Date.now()) } : { message };
}
