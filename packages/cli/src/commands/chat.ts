import { onAbort } from "@agentyard/core/backend";
import { EXIT, exitCodeOfError, exitCodeOfResult } from "../exit-codes.js";
import { type SessionFlags, withSession } from "../open-session.js";
import { showTurn } from "../render.js";
import { listenForStop } from "../signals.js";
import { Keyboard } from "../terminal/keyboard.js";
import { screen } from "../terminal/screen.js";
import { pipedLines } from "../terminal/stdin.js";
import { parseCommand, runCommand } from "./chat-commands.js";

async function* typedLines(
  keyboard: Keyboard,
  label: () => string,
  signal: AbortSignal,
): AsyncGenerator<string> {
  const history: string[] = [];
  for (;;) {
    const line = await keyboard.read(screen.paint(`${label()}> `, "bold"), signal, history);
    if (line === undefined) return;
    yield line;
  }
}

export async function chat(flags: SessionFlags): Promise<void> {
  const keyboard = process.stdin.isTTY ? Keyboard.open() : undefined;
  let turn: AbortController | undefined;
  const stop = listenForStop(() => {
    if (!keyboard || !turn || turn.signal.aborted) return false;
    turn.abort();
    return true;
  });
  onAbort(stop.signal, () => {
    turn?.abort();
    if (!keyboard) process.stdin.destroy();
  });

  await withSession(flags, { stop, keyboard, everyBackend: true }, async ({ client, session, recorded }) => {
    async function enter(line: string): Promise<number> {
      const command = parseCommand(line);
      if (command) {
        await runCommand(command, { client, session, files: flags.checkpoints === true });
        return EXIT.ok;
      }
      turn = new AbortController();
      const prompt = line.replace(/^\/\//, "/");
      const shown = showTurn(session, prompt, { signal: turn.signal }).finally(() => {
        turn = undefined;
      });
      return exitCodeOfResult(await shown);
    }

    if (keyboard) screen.note(`In ${session.cwd}. /help lists the commands; Ctrl-D leaves.`, "dim");
    let exitCode: number = EXIT.ok;
    for await (const line of keyboard
      ? typedLines(keyboard, () => session.backend, stop.signal)
      : pipedLines()) {
      if (stop.signal.aborted || /^\/(exit|quit)\s*$/.test(line)) break;
      if (line.trim() === "") continue;
      const code = await enter(line).catch((error: unknown) => {
        screen.error(error);
        return exitCodeOfError(error);
      });
      // A person can try again. A script's later lines rest on the one that failed.
      if (keyboard || code === EXIT.ok) continue;
      exitCode = code;
      break;
    }
    if (recorded && session.info().turns > 0)
      screen.note(`To go on: agentyard chat --resume ${session.id}`, "dim");
    return exitCode;
  });
}
