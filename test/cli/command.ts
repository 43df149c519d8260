import { type Place, type Program, ROOT, startProgram } from "../examples/programs.js";

export const BIN = `${ROOT}packages/cli/dist/bin.js`;

export function start(place: Place, args: string[]): Program {
  return startProgram(process.execPath, [BIN, ...args], place);
}

/** Runs the command to its end, with `input` on stdin. */
export function agentyard(place: Place, args: string[], input: string | Buffer = ""): Program["done"] {
  const { child, done } = start(place, args);
  child.stdin.end(input);
  return done;
}

export function jsonLines(text: string): Record<string, unknown>[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}
