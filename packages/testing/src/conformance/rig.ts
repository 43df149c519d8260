import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type {
  BackendServices,
  Capabilities,
  CapabilityName,
  Client,
  Message,
  ResultMessage,
  Session,
  SessionOptions,
} from "@agentyard/core";
import { ignore } from "@agentyard/core/backend";
import type { CliTools } from "../home/profile.js";
import type { ScriptedToolCall } from "../model/reply.js";
import type { ModelRequest } from "../model/request.js";
import { assertWellFormed, joined, shorten, unique, until } from "./assertions.js";
import type {
  ConformanceContext,
  ConformanceFixtures,
  ConformanceTarget,
  ConformanceTurn,
  ConformanceTurnOptions,
} from "./harness.js";
import { listProcesses } from "./processes.js";
import type { Scripts, Step } from "./scripts.js";

/** What all checks of one run share. */
export interface Bench {
  target: ConformanceTarget;
  scripts: Scripts;
  client: Client;
  /** The processes that the client's sessions have run on. */
  pids: Set<number>;
  idleSession?: Session;
  /** Closes the client. The next check gets a new one. */
  closeClient(): Promise<void>;
}

export interface RunningTurn {
  /** These two grow while the turn runs. */
  messages: Message[];
  requests: ModelRequest[];
  done: Promise<ConformanceTurn>;
  /** Waits for `read` to give something, and fails if the turn ends first. */
  reaches<T>(read: () => T | Promise<T>, what: string): Promise<NonNullable<T>>;
}

/** One check's view of the bench. It closes what the check opened. */
export class Rig implements ConformanceContext {
  readonly target: ConformanceTarget;
  readonly client: Client;
  readonly scripts: Scripts;
  readonly id: string;
  readonly capabilities: Capabilities;
  readonly tools: CliTools;
  readonly fixtures: ConformanceFixtures;
  readonly #cleanups: (() => unknown)[] = [];
  #lastTurn: Message[] = [];

  constructor(readonly bench: Bench) {
    ({ target: this.target, client: this.client, scripts: this.scripts } = bench);
    this.id = this.target.backend.id;
    this.capabilities = this.client.capabilities(this.id);
    this.tools = this.target.tools;
    this.fixtures = this.target.fixtures ?? {};
    // A fixture may destructure its context.
    this.start = this.start.bind(this);
    this.turn = this.turn.bind(this);
  }

  get services(): BackendServices {
    return this.client.backend(this.id);
  }

  has(name: CapabilityName): boolean {
    return this.capabilities[name].support !== "missing";
  }

  isNative(name: CapabilityName): boolean {
    return this.has(name) && this.capabilities[name].implementation === "native";
  }

  /** For a claim whose effect cannot be shown here. */
  unproven(name: CapabilityName, lacking = `fixtures.${name}`): void {
    assert.ok(
      this.capabilities[name].notes,
      `"${name}" is claimed, but the harness has no ${lacking} to prove it with. ` +
        "Add that, or say in the claim's notes what it was tested against.",
    );
  }

  options(options?: SessionOptions): SessionOptions {
    // A slow start on a busy machine is no fault, and each check has a limit of its own.
    const timeouts = { startupMs: Infinity, ...options?.timeouts };
    return {
      backend: this.id,
      cwd: this.target.cwd,
      permissionMode: "bypassPermissions",
      ...options,
      timeouts,
    };
  }

  async start(options?: SessionOptions): Promise<Session> {
    return this.own(await this.client.startSession(this.options(options)));
  }

  /** One session for all calls that must be refused: some agents need a process for each. */
  async idleSession(): Promise<Session> {
    this.bench.idleSession ??= await this.client.startSession(this.options());
    this.#notePid(this.bench.idleSession);
    return this.bench.idleSession;
  }

  own(session: Session): Session {
    this.#notePid(session);
    this.defer(() => session.close());
    return session;
  }

  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  /** A new path in the work folder. With `content`, the file is made. */
  file(label: string, content?: string | Uint8Array, extension = "txt"): string {
    const path = join(this.target.cwd, `${unique(label)}.${extension}`);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  }

  folder(label: string): string {
    const path = join(this.target.cwd, unique(label));
    mkdirSync(path);
    return path;
  }

  /** A shell call that makes the file at `path`. */
  touch(path: string): ScriptedToolCall {
    return this.tools.shell(`echo hi > '${path}'`);
  }

  /** A command that runs for minutes. It is found by its arguments, as a sandbox may hide its pid. */
  longCommand(): { command: string; isRunning(): Promise<boolean> } {
    const sleep = `sleep 300.${randomInt(100_000, 999_999)}`;
    // In a script, since some agents refuse a bare `sleep`.
    const script = this.file("wait", `${sleep}\ntrue\n`, "sh");
    return {
      command: `sh '${script}'`,
      isRunning: async () => (await listProcesses()).some(({ command }) => command === sleep),
    };
  }

  turn(session: Session, replies?: Step[], options?: ConformanceTurnOptions): Promise<ConformanceTurn> {
    return this.begin(session, replies, options).done;
  }

  begin(session: Session, replies: Step[] = [], options: ConformanceTurnOptions = {}): RunningTurn {
    const { prompt = "Go on.", status = "completed", otherwise, onMessage, ...turnOptions } = options;
    const { tag, requests } = this.scripts.add(replies, otherwise);
    const messages: Message[] = [];
    const request = (index: number): ModelRequest =>
      requests.at(index) ?? assert.fail("The prompt never reached the model.");
    this.#lastTurn = messages;
    let ended = false;
    const run = async (): Promise<ConformanceTurn> => {
      for await (const message of session.stream(`${prompt} ${tag}`, turnOptions)) {
        messages.push(message);
        await onMessage?.(message);
      }
      this.#notePid(session);
      assertWellFormed(messages);
      const result = messages.at(-1) as ResultMessage;
      assert.ok(result.status === status, `The turn must end as ${status}, but is ${result.status}.`);
      return {
        result,
        messages,
        requests,
        text: joined(messages, "text"),
        get first() {
          return request(0);
        },
        get last() {
          return request(-1);
        },
      };
    };
    const done = run().finally(() => {
      ended = true;
    });
    done.catch(ignore);
    const reaches: RunningTurn["reaches"] = (read, what) =>
      until(async () => {
        const wasOver = ended;
        const value = await read();
        if (value || !wasOver) return value;
        await done;
        return assert.fail(`The turn ended before ${what}.`);
      }, what);
    return { messages, requests, done, reaches };
  }

  /** The end of the last turn, to go with a failure. */
  describe(): string {
    const lines = this.#lastTurn
      .filter(({ type }) => type !== "raw")
      .slice(-12)
      .map(({ turnId: _, ...message }) => `  ${shorten(JSON.stringify(message), 500)}`);
    return lines.length > 0 ? `\n\nThe last turn's messages:\n${lines.join("\n")}` : "";
  }

  async dispose(): Promise<void> {
    const failures: unknown[] = [];
    for (const cleanup of this.#cleanups.splice(0).reverse()) {
      try {
        await cleanup();
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  #notePid(session: Session): void {
    const { pid } = session.info();
    if (pid !== undefined && pid !== process.pid) this.bench.pids.add(pid);
  }
}
