import { exitCodeOfResult } from "../exit-codes.js";
import { type SessionFlags, withSession } from "../open-session.js";
import { showTurn } from "../render.js";
import { listenForStop } from "../signals.js";
import { Keyboard } from "../terminal/keyboard.js";
import { readPrompt } from "../terminal/stdin.js";

export async function run(words: string[], flags: SessionFlags & { json?: boolean }): Promise<void> {
  const prompt = await readPrompt(words);
  const stop = listenForStop();
  await withSession(flags, { stop, keyboard: Keyboard.open() }, async ({ session, recorded }) => {
    const footer = recorded ? ` · session ${session.id}` : "";
    return exitCodeOfResult(
      await showTurn(session, prompt, { signal: stop.signal, json: flags.json, footer }),
    );
  });
}
