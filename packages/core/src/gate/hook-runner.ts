import { messageOf } from "../errors/agentyard-error.js";
import type { ToolCall } from "../messages.js";
import type { SessionCore } from "../session/session-core.js";
import { abortable, onAbort, promised, settlesWithin, withTimeout } from "../util/async.js";
import { asRecord, asString, defined } from "../util/json.js";
import type { Scope } from "./gate.js";
import type { HookEntry, HookName, Hooks, HookTypes } from "./hooks.js";

type Event<Name extends HookName> = HookTypes[Name][0];
export type Denial = { decision: "deny"; reason: string };

const OBSERVERS_MS = 1000;
/** How hooks answer in other libraries. Such an answer must not pass for no opinion. */
const FOREIGN_FIELDS = ["behavior", "permissionDecision", "hookSpecificOutput", "allow", "deny", "block"];

function matches(matcher: string | RegExp | undefined, call: ToolCall | undefined): boolean {
  if (!matcher || call === undefined) return true;
  // `search` ignores `lastIndex`, which would make a global pattern miss every second call.
  if (matcher instanceof RegExp) return call.toolName.search(matcher) >= 0;
  return matcher.split("|").some((part) => {
    const source = part
      .trim()
      .replaceAll(".*", "*")
      .replace(/[.+?^${}()[\]\\]/g, "\\$&")
      .replaceAll("*", ".*");
    const pattern = new RegExp(`^${source}$`, "i");
    return pattern.test(call.toolName) || pattern.test(call.kind);
  });
}

/** Runs one session's hooks. */
export class HookRunner {
  readonly #session: SessionCore;
  readonly #sources: readonly Hooks[];
  /** Observers run one after another, in the order of their events. */
  #observing: Promise<void> | undefined;

  constructor(session: SessionCore, sources: readonly Hooks[]) {
    this.#session = session;
    this.#sources = sources;
  }

  entries<Name extends HookName>(name: Name, call?: ToolCall): HookEntry<Name>[] {
    return this.#sources
      .flatMap((hooks) => (hooks[name] ?? []) as HookEntry<Name> | HookEntry<Name>[])
      .map((entry) => (typeof entry === "function" ? { handler: entry } : entry) as HookEntry<Name>)
      .filter((entry) => matches(entry.matcher, call));
  }

  /** Runs one blocking hook. A throw, a timeout or an answer that it may not give is a denial. */
  async ask<Name extends HookName>(
    name: Name,
    entry: HookEntry<Name>,
    event: Event<Name>,
    scope: Scope,
  ): Promise<Denial | Record<string, unknown>> {
    try {
      const given = await this.#call(name, entry, event, scope);
      const answer = asRecord(given);
      const extra = name === "preToolUse" ? "ask" : name === "permissionRequest" ? "result" : undefined;
      if (answer.decision === "deny" || given === false) {
        return { decision: "deny", reason: asString(answer.reason) || `A ${name} hook denied this.` };
      }
      const known =
        answer.decision === undefined
          ? typeof given !== "string" && !FOREIGN_FIELDS.some((field) => field in answer)
          : answer.decision === "allow" || answer.decision === extra;
      if (known && (answer.prompt === undefined || typeof answer.prompt === "string")) return defined(answer);
      throw new Error(
        `it returned ${JSON.stringify(given)}; return { decision: "allow" | "deny" }, or nothing`,
      );
    } catch (error) {
      return { decision: "deny", reason: this.#session.redact(`A ${name} hook failed: ${messageOf(error)}`) };
    }
  }

  /** Runs a chain in which each hook may deny, or replace fields of the event for those after it. */
  async filter<Name extends HookName>(
    name: Name,
    event: Event<Name>,
    scope: Scope,
    call?: ToolCall,
  ): Promise<Denial | { decision: "allow"; event: Event<Name> }> {
    let current = event;
    for (const entry of this.entries(name, call)) {
      const { decision, ...changes } = await this.ask(name, entry, current, scope);
      if (decision === "deny") return { decision, reason: String(changes.reason) };
      current = { ...current, ...changes };
    }
    return { decision: "allow", event: current };
  }

  observe<Name extends HookName>(name: Name, event: Event<Name>, call?: ToolCall): void {
    const entries = this.entries(name, call);
    if (entries.length === 0) return;
    const scope = { turnId: this.#session.turn?.id, signal: new AbortController().signal };
    const run = async (): Promise<void> => {
      for (const entry of entries) {
        await this.#call(name, entry, event, scope).catch((error: unknown) => {
          this.#session.outlet.warn(`A ${name} hook failed: ${messageOf(error)}`, { hook: name });
        });
      }
    };
    const observing = (this.#observing?.then(run) ?? run()).then(() => {
      if (this.#observing === observing) this.#observing = undefined;
    });
    this.#observing = observing;
  }

  /** Waits for the observers, but not for long: one may itself be waiting for the session. */
  async settled(): Promise<void> {
    if (this.#observing) await settlesWithin(this.#observing, OBSERVERS_MS);
  }

  async #call<Name extends HookName>(
    name: Name,
    entry: HookEntry<Name>,
    event: Event<Name>,
    scope: Scope,
  ): Promise<unknown> {
    const timeoutMs = entry.timeoutMs ?? this.#session.timeouts.hookMs;
    const unwanted = new AbortController();
    const stopListening = onAbort(scope.signal, () => unwanted.abort(scope.signal.reason));
    const context = { session: this.#session.facade, turnId: scope.turnId, signal: unwanted.signal };
    // A copy, so that changing the event in place cannot slip past the checks that came before.
    const answer = promised(() => entry.handler(structuredClone(event), context));
    return withTimeout(abortable(answer, scope.signal), timeoutMs, () => {
      unwanted.abort();
      return new Error(`${name} timed out after ${timeoutMs} ms`);
    }).finally(stopListening);
  }
}
