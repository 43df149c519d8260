import { plain, safeJson } from "./text.js";

const STYLES = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 } as const;
export type Style = keyof typeof STYLES;

const FRAMES = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const FRAME_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Stdout for the answer and stderr for the rest, kept from garbling each other on one terminal. */
class Screen {
  /** Whether stderr is a terminal that takes cursor movements. */
  readonly rich = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  readonly #closed = new AbortController();
  #midLine = false;
  #spinner: NodeJS.Timeout | undefined;
  #spinnerShown = false;
  #held: (() => void)[] | undefined;

  /** Aborts when nobody reads stdout any more. */
  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  watchPipes(): void {
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE" && !this.closed.aborted)
        this.error(`Cannot write the output: ${error.message}`);
      this.#closed.abort();
    });
    process.stderr.on("error", () => {});
  }

  paint(text: string, style?: Style): string {
    return style && this.rich && !process.env.NO_COLOR ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  /** Writes to stdout as it is: the caller has made it safe. */
  write(text: string): void {
    this.#inTurn(() => {
      if (text === "" || this.closed.aborted) return;
      this.#hideSpinner();
      process.stdout.write(text);
      this.#midLine = !text.endsWith("\n");
    });
  }

  json(value: unknown): void {
    this.write(`${safeJson(JSON.stringify(value))}\n`);
  }

  endLine(): void {
    this.#inTurn(() => {
      if (this.#midLine && !this.closed.aborted) process.stdout.write("\n");
      this.#midLine = false;
    });
  }

  /** A line on stderr. */
  note(text: string, style?: Style): void {
    this.#inTurn(() => {
      this.#hideSpinner();
      // Only a terminal needs the break: in a pipe it would change the answer.
      if (process.stdout.isTTY) this.endLine();
      process.stderr.write(`${this.paint(plain(text), style)}\n`);
    });
  }

  error(error: unknown): void {
    this.spin(undefined);
    const message = error instanceof Error ? error.message : String(error);
    // Core's advice is for programs: the command has no such option.
    this.note(`agentyard: ${message.replaceAll("Set cliPath, or install", "Install")}`, "red");
  }

  /** Shows a spinner whenever the cursor is free. `undefined` stops it. */
  spin(label: string | undefined): void {
    clearInterval(this.#spinner);
    this.#hideSpinner();
    if (label === undefined || !this.rich) return;
    const started = Date.now();
    this.#spinner = setInterval(() => {
      if (this.#midLine || this.#held) return;
      const elapsed = Date.now() - started;
      const frame = FRAMES[Math.floor(elapsed / FRAME_MS) % FRAMES.length];
      process.stderr.write(
        CLEAR_LINE + this.paint(`${frame} ${label} ${Math.floor(elapsed / 1000)}s`, "dim"),
      );
      this.#spinnerShown = true;
    }, FRAME_MS).unref();
  }

  /** Gives the terminal to a question. Other output waits until it is answered. */
  async lend<T>(ask: () => Promise<T>): Promise<T> {
    this.#hideSpinner();
    this.endLine();
    const held: (() => void)[] = [];
    this.#held = held;
    try {
      return await ask();
    } finally {
      this.#held = undefined;
      for (const show of held) show();
    }
  }

  #inTurn(show: () => void): void {
    if (this.#held) this.#held.push(show);
    else show();
  }

  #hideSpinner(): void {
    if (this.#spinnerShown) process.stderr.write(CLEAR_LINE);
    this.#spinnerShown = false;
  }
}

export const screen = new Screen();
