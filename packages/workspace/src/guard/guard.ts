import { redact, type Session } from "@agentyard/core";
import { abortable, defined, emitEvent, ignore, messageOf, withTimeout } from "@agentyard/core/backend";
import { parseCommand, programName } from "../shell/parse.js";
import { SHELLS } from "../shell/wrappers.js";
import { type Breach, Monitor } from "./monitor.js";
import {
  type CommandRecord,
  type GuardContext,
  type GuardOptions,
  type GuardVerdict,
  verdictSchema,
} from "./options.js";
import { readOnlyVerdict, staticVerdict, strictest } from "./static-verdict.js";

export interface GuardRequest {
  command: string;
  cwd: string;
  env: Record<string, string | undefined>;
  shell?: string;
  session?: Session;
  metadata?: Record<string, unknown>;
  signal?: AbortSignal;
}

export interface Admission {
  verdict: GuardVerdict;
  /** Present when the command may go ahead. Call it once the command has ended. */
  ended?(outcome: { failed: boolean; exitCode?: number | null }): void;
}

const HISTORY_LENGTH = 100;
const VALIDATOR_TIMEOUT_MS = 60_000;

function observe<T>(observer: ((event: T) => unknown) | undefined, event: T): void {
  (async () => observer?.(event))().catch(ignore);
}

export class Guard {
  readonly monitor: Monitor;
  readonly #options: GuardOptions;
  readonly #enabled: boolean;
  readonly #readOnly: boolean;
  readonly #history: CommandRecord[] = [];

  constructor(options: GuardOptions | false, readOnly: boolean) {
    this.#options = options || {};
    this.#enabled = options !== false;
    this.#readOnly = readOnly;
    this.monitor = new Monitor(this.#options);
  }

  history(): CommandRecord[] {
    return this.#history.map((record) => ({ ...record }));
  }

  /** What would be decided now. Nothing is counted, reported or locked. */
  async check(request: GuardRequest): Promise<GuardVerdict> {
    const context = await this.#context(request);
    return strictest([await this.#validated(context, request.signal), this.#limited(context)]);
  }

  /** Decides about a command that is to run, and counts it. `asker` says who settles an `ask`. */
  async admit(request: GuardRequest, asker: "onAsk" | "session"): Promise<Admission> {
    const { command, session, signal } = request;
    const context = await this.#context(request);
    let verdict = await this.#validated(context, signal);
    if (verdict.decision === "ask" && asker === "onAsk" && this.#limited(context).decision === "allow") {
      verdict = await this.#asked(verdict, context, signal);
    }
    signal?.throwIfAborted();

    // Nothing is awaited between reading the limits and counting, so parallel commands cannot slip through.
    const now = Date.now();
    if (verdict.decision !== "deny") {
      const breaches = this.monitor.lockdown ? [] : this.monitor.breaches(context.parsed.commands, now);
      verdict = strictest([verdict, this.monitor.verdict(breaches)]);
      for (const breach of breaches) this.#alert(breach, command);
    }
    const proceeds = verdict.decision === "allow" || (verdict.decision === "ask" && asker === "session");
    if (proceeds) this.monitor.started(context.parsed.commands, now);
    await this.#report(request, verdict);
    if (!proceeds) return { verdict };

    const record: CommandRecord = defined({ command, startedAt: now, sessionId: session?.id });
    if (this.#history.push(record) > HISTORY_LENGTH) this.#history.shift();
    return {
      verdict,
      ended: (outcome) => {
        Object.assign(record, outcome, { durationMs: Date.now() - now });
        const breach = this.monitor.ended(outcome.failed, Date.now());
        if (breach) this.#alert(breach, command);
        observe(this.#options.onExecution, { ...record });
      },
    };
  }

  async #context({ command, cwd, env, shell, session, metadata }: GuardRequest): Promise<GuardContext> {
    const judged = this.#enabled || this.#readOnly;
    const parsed = judged ? await parseCommand(command) : { commands: [], writes: [], forkBomb: false };
    if (shell && !SHELLS.has(programName(shell))) parsed.unclear ??= `${shell} has a grammar of its own`;
    return {
      raw: command,
      parsed,
      backend: session?.backend,
      session: session && { id: session.id, state: session.state },
      cwd,
      env,
      history: this.history(),
      staticResult: strictest([
        ...(this.#enabled ? [staticVerdict(parsed, this.#options)] : []),
        ...(this.#readOnly ? [readOnlyVerdict(parsed)] : []),
      ]),
      metadata: { ...this.#options.metadata, ...metadata },
    };
  }

  #limited({ parsed }: GuardContext): GuardVerdict {
    return this.monitor.verdict(this.monitor.breaches(parsed.commands, Date.now()));
  }

  async #validated(context: GuardContext, signal: AbortSignal | undefined): Promise<GuardVerdict> {
    const { validate } = this.#options;
    const { staticResult, parsed } = context;
    if (!validate) return staticResult;
    try {
      // Copies, so that a validator cannot change a decision or a command by changing what it is shown.
      const shown = { ...context, ...structuredClone({ staticResult, parsed }), env: { ...context.env } };
      const answering = abortable((async () => validate(context.raw, shown))(), signal);
      const answer = await withTimeout(answering, VALIDATOR_TIMEOUT_MS, () => new Error("it timed out"));
      if (answer === undefined) return staticResult;
      const { data } = verdictSchema.safeParse(answer);
      if (!data) throw new Error('it must return { decision: "allow", "ask" or "deny" }, or nothing');
      return staticResult.decision === "deny" || parsed.unclear ? strictest([staticResult, data]) : data;
    } catch (error) {
      return strictest([
        staticResult,
        { decision: "deny", reason: `The validator failed: ${messageOf(error)}` },
      ]);
    }
  }

  async #asked(
    verdict: GuardVerdict,
    context: GuardContext,
    signal: AbortSignal | undefined,
  ): Promise<GuardVerdict> {
    const { onAsk } = this.#options;
    if (!onAsk) return verdict;
    try {
      const shown = { ...context, reason: verdict.reason };
      const approved = await abortable((async () => onAsk(context.raw, shown))(), signal);
      return approved === true
        ? { decision: "allow", reason: "It was approved." }
        : { decision: "deny", reason: "It was not approved." };
    } catch (error) {
      return { decision: "deny", reason: `onAsk failed: ${messageOf(error)}` };
    }
  }

  #alert({ name, action, reason }: Breach, command: string): void {
    if (action === "lockdown") this.monitor.lockdown ??= reason;
    emitEvent("workspace.guard.alert", { name, action, reason });
    observe(this.#options.onAlert, { name, action, reason, command });
  }

  async #report({ command, cwd, session }: GuardRequest, { decision, reason }: GuardVerdict): Promise<void> {
    const scope = defined({ sessionId: session?.id });
    emitEvent("workspace.guard", { decision, reason, ...scope });
    try {
      await this.#options.store?.port.audit({
        kind: "command",
        decision,
        reason: redact(reason),
        scope,
        details: redact(defined({ command, cwd, backend: session?.backend })),
      });
    } catch (error) {
      emitEvent("workspace.guard.audit_failed", { message: messageOf(error), ...scope });
    }
  }
}
