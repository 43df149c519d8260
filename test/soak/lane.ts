import { randomInt } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client, Message, Session } from "@agentyard/core";
import type { ModelRequest, ScriptedReply } from "@agentyard/testing";
import { isGone } from "../../packages/core/src/process/is-gone.js";
import { listProcesses, processTrees } from "../../packages/testing/src/conformance/processes.js";
import type { CliSetup } from "../support/clis.js";
import type { Kind, Step } from "./plan.js";

const TURNS_A_SESSION = 25;
/** A turn with no result after this long is lost. */
const TURN_LIMIT_MS = 180_000;
/** A command that ends only when it is ended. Its digits tell it from any other process. */
export const ENDLESS = `sleep 3600.${randomInt(1e9)}`;

const OUTCOMES: Record<Kind, string[]> = {
  answer: ["completed"],
  command: ["completed"],
  retry: ["completed"],
  refusal: ["failed"],
  interruptRace: ["interrupted", "completed"],
  interruptStall: ["interrupted"],
  interruptCommand: ["interrupted"],
  killRace: ["cli_crashed", "completed"],
  killStall: ["cli_crashed"],
  killCommand: ["cli_crashed"],
  killBetween: ["completed"],
};

type Setup = Pick<CliSetup, "model" | "home">;

interface Turn extends Step {
  id: string;
  modelCalls: number;
  over: boolean;
}

const answerTo = (id: string): string[] => ["Re ", id.toUpperCase(), ": 完了", " 🙂"];

/** One CLI's share of the soak: its turns one after the other, each judged as it ends. */
export class Lane {
  readonly tally = { turns: 0, kills: 0, interrupts: 0, errors: 0, lost: 0, doubled: 0, wrong: 0, forgot: 0 };
  /** Every process that was seen under the CLI, as "pid command". */
  readonly seen = new Set<string>();
  readonly #client: Client;
  readonly #setup: Setup;
  readonly #endless: string;
  #turn: Turn | undefined;
  /** The session's last completed turn, which the model must still be told. */
  #remembered: string | undefined;
  #results = new Set<unknown>();

  constructor(client: Client, setup: Setup, index: number) {
    this.#client = client;
    this.#setup = setup;
    this.#endless = `${ENDLESS}${index}`;
    setup.model.respond((request) => this.#reply(request));
  }

  async run(steps: Step[], afterTurn: () => void): Promise<void> {
    for (let first = 0; first < steps.length; first += TURNS_A_SESSION) {
      const session = await this.#open();
      for (const step of steps.slice(first, first + TURNS_A_SESSION)) {
        const id = `turn-${this.tally.turns++}-${this.#setup.home.cli}`;
        await this.#play(session, { ...step, id, modelCalls: 0, over: false });
        afterTurn();
      }
      await this.#noteProcesses(session);
      await session.close();
    }
  }

  #open(): Promise<Session> {
    const { cli, cwd } = this.#setup.home;
    this.#remembered = undefined;
    this.#results = new Set();
    return this.#client.startSession({
      backend: cli,
      cwd,
      onPermission: () => ({ decision: "allow" }),
      timeouts: { startupMs: TURN_LIMIT_MS },
      onMessage: ({ type, turnId }) => {
        if (type !== "result") return;
        if (this.#results.has(turnId)) this.#fault("doubled", "a result was announced twice");
        this.#results.add(turnId);
      },
    });
  }

  #reply(request: ModelRequest): ScriptedReply {
    const turn = this.#turn;
    // The model answers what it was asked, so an answer that strays into another turn shows.
    const asked = request.allText.match(/(?<=Please do )turn-\d+-[a-z]+/g)?.at(-1) ?? "nothing";
    if (asked !== turn?.id) return { text: answerTo(asked) };
    const first = turn.modelCalls++ === 0;
    if (first && this.#remembered && !request.allText.includes(answerTo(this.#remembered).join(""))) {
      this.#fault("forgot", `the model was not told the answer to ${this.#remembered}`);
    }
    const { shell } = this.#setup.home.tools;
    if (turn.kind === "refusal") return { error: { status: 400, message: "The request was refused." } };
    if (turn.kind === "retry" && first) {
      return { error: { status: 429, message: "Rate limit. Please try again in 0.1s.", retryAfterMs: 100 } };
    }
    if (turn.kind.endsWith("Stall")) return { text: "Half", stall: true };
    if (turn.kind.endsWith("Command")) return first ? shell(this.#endless) : { stall: true };
    if (turn.kind !== "command") return { text: answerTo(asked) };
    if (first) return shell(`printf 'out-%s' ${asked}`);
    const ran = request.toolResults.some(({ content }) => content.includes(`out-${asked}`));
    return { text: ran ? answerTo(asked) : "The command's output is missing." };
  }

  async #play(session: Session, turn: Turn): Promise<void> {
    this.#turn = turn;
    if (turn.kind === "killBetween") await this.#noteProcesses(session).then(() => this.#kill(session));
    if (turn.kind === "refusal" || turn.kind === "retry") this.tally.errors++;
    const messages: Message[] = [];
    const read = async (): Promise<void> => {
      for await (const message of session.stream(`Please do ${turn.id}.`)) messages.push(message);
    };
    const limit = new AbortController();
    const late = sleep(TURN_LIMIT_MS, undefined, { signal: limit.signal }).catch(() => {});
    const struck = this.#strike(session, turn);
    await Promise.race([read().catch((error) => this.#fault("wrong", `stream threw ${error}`)), late]);
    turn.over = true;
    limit.abort();
    await struck;
    this.#judge(turn, messages);
  }

  async #strike(session: Session, turn: Turn): Promise<void> {
    const [, fault, moment] = /^(interrupt|kill)(Race|Stall|Command)$/.exec(turn.kind) ?? [];
    if (!fault) return;
    const isDue = async (): Promise<boolean> =>
      moment === "Command"
        ? (await listProcesses()).some(({ command }) => command === this.#endless)
        : // A kill waits for the model's call, so that it strikes the process that took this turn.
          turn.modelCalls > 0 || turn.kind === "interruptRace";
    while (!turn.over && !(await isDue())) await sleep(moment === "Command" ? 200 : 2);
    if (moment !== "Race") await this.#noteProcesses(session);
    await sleep(turn.kind === "killRace" ? turn.delayMs / 10 : turn.delayMs);
    if (fault === "kill") return this.#kill(session);
    this.tally.interrupts++;
    await session.interrupt();
  }

  async #kill(session: Session): Promise<void> {
    const { pid } = session.info();
    if (pid === undefined || isGone(pid)) return;
    process.kill(pid, "SIGKILL");
    this.tally.kills++;
    // Linux shows the kill at once. Elsewhere, a turn that is sent before the exit would fail.
    while (!isGone(pid)) await sleep(10);
  }

  async #noteProcesses(session: Session): Promise<void> {
    const { pid } = session.info();
    for (const each of await processTrees(pid ? [pid] : [])) this.seen.add(`${each.pid} ${each.command}`);
  }

  #judge({ id, kind }: Turn, messages: Message[]): void {
    const result = messages.find((message) => message.type === "result");
    if (!result) {
      this.#fault("lost", "no result");
      return;
    }
    if (messages.at(-1) !== result) this.#fault("doubled", "more came after the result");
    const outcome = result.error?.code === "cli_crashed" ? "cli_crashed" : result.status;
    const text = messages.map((message) => (message.type === "text" ? message.content : "")).join("");
    const whole = kind.endsWith("Stall") ? "Half" : answerTo(id).join("");
    const fits =
      outcome === "completed" ? text === whole && result.content === whole : whole.startsWith(text);
    const explained = outcome !== "failed" || result.error?.message.includes("was refused");
    if (!OUTCOMES[kind].includes(outcome) || !fits || !explained) {
      this.#fault("wrong", `${outcome} with ${JSON.stringify(text)} ${result.error?.message ?? ""}`);
    } else if (outcome === "completed") this.#remembered = id;
  }

  #fault(kind: "lost" | "doubled" | "wrong" | "forgot", detail: string): void {
    this.tally[kind]++;
    console.error(`${this.#turn?.id} (${this.#turn?.kind}): ${detail}`);
  }
}
