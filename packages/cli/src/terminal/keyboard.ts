import { openSync } from "node:fs";
import { createInterface, type Key } from "node:readline";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { ReadStream } from "node:tty";
import { screen } from "./screen.js";

const CTRL_C = 0x03;
const DRAIN_MS = 50;
const MARK_PASTES = "\x1b[?2004h";
const UNMARK_PASTES = "\x1b[?2004l";

/** Raw mode turns the terminal's own Ctrl-C off. */
const raiseCtrlC = (): boolean => process.emit("SIGINT", "SIGINT");

/** The person's terminal. It is read only while a line is asked for. */
export class Keyboard {
  readonly #input: ReadStream;

  private constructor(input: ReadStream) {
    // Unlike stdin, a paused /dev/tty would keep the process alive.
    this.#input = input.unref();
    // A terminal that has hung up fails every call; SIGHUP then ends the command.
    input.on("error", () => {});
  }

  /** `undefined` when nobody could see a question, or answer it. */
  static open(): Keyboard | undefined {
    if (!process.stderr.isTTY) return undefined;
    if (process.stdin.isTTY) return new Keyboard(process.stdin);
    try {
      // Stdin is a pipe that held the prompt.
      return new Keyboard(new ReadStream(openSync("/dev/tty", "r")));
    } catch {
      return undefined;
    }
  }

  /** What was typed before a question was shown must not answer it. */
  async discardTyped(): Promise<void> {
    const discard = (keys: Buffer): unknown => keys.includes(CTRL_C) && raiseCtrlC();
    this.#input.setRawMode(true).on("data", discard).resume();
    await sleep(DRAIN_MS);
    await nextTurn();
    this.#input.off("data", discard).pause().setRawMode(false);
  }

  /** One entry, which a paste may make of several lines. `undefined` on Ctrl-D, or when `signal` aborts. */
  read(prompt: string, signal: AbortSignal, history: string[] = []): Promise<string | undefined> {
    const input = this.#input;
    if (signal.aborted || input.readableEnded) return Promise.resolve(undefined);
    input.ref();
    const output = process.stderr;
    const editor = createInterface({ input, output, prompt, history, historySize: 1000, signal });
    const lines: string[] = [];
    let pasting = false;
    let entered = false;
    const onKey = (_text: string, key?: Key): void => {
      if (key?.name === "paste-start" || key?.name === "paste-end") pasting = key.name === "paste-start";
    };
    input.on("keypress", onKey);
    editor.on("line", (line) => {
      lines.push(line);
      editor.setPrompt("");
      if (pasting) return;
      entered = true;
      // A terminal that marks no pastes sends their lines in one piece.
      setImmediate(() => editor.close());
    });
    editor.on("error", () => setImmediate(() => editor.close()));
    editor.on("SIGINT", () => {
      if (editor.line === "" && lines.length === 0) return void raiseCtrlC();
      lines.length = 0;
      editor.setPrompt(prompt);
      editor.write(null, { ctrl: true, name: "e" });
      editor.write(null, { ctrl: true, name: "u" });
    });
    if (screen.rich) output.write(MARK_PASTES);
    editor.prompt();
    return new Promise((resolve) => {
      editor.once("close", () => {
        input.off("keypress", onKey).unref();
        if (screen.rich) output.write(UNMARK_PASTES);
        if (!entered || editor.line) output.write("\n");
        resolve(entered ? [...lines, editor.line].join("\n").trimEnd() : undefined);
      });
    });
  }
}
