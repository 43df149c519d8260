// biome-ignore-all lint/suspicious/noControlCharactersInRegex: finding them is this file's job

// A string sequence ends with its line at the latest, so that an unfinished one cannot swallow an answer.
const SEQUENCE =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x9c\n]{0,4096}(?:\x07|\x1b\\|\x9c)|\x1b[ -/]*[0-~]/g;
const UNFINISHED =
  /(?:(?:\x1b\[|\x9b)[0-?]{0,64}[ -/]{0,8}|(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x9c\n]{0,4096}\x1b?|\x1b[ -/]{0,8}|[\ud800-\udbff])$/;
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;
const INVISIBLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** Text with no escape sequence, and no control character but newline and tab. */
export function plain(text: string): string {
  return text.replace(SEQUENCE, "").replace(CONTROL, "");
}

/** For what a person approves: stripping would hide a part of it, so controls are spelled out. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, escaped);
}

/** JSON leaves DEL and the C1 controls as they are, and terminals obey those too. */
export function safeJson(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, escaped);
}

export function oneLine(text: string, width: number): string {
  const characters = [...plain(text.slice(0, 8192)).replace(/\s+/g, " ").trim()];
  return characters.length > width ? `${characters.slice(0, width - 1).join("")}…` : characters.join("");
}

/** `plain` for deltas, which may split a sequence or a surrogate pair. */
export class PlainStream {
  #held = "";

  push(delta: string): string {
    const text = this.#held + delta;
    this.#held = UNFINISHED.exec(text)?.[0] ?? "";
    return plain(text.slice(0, text.length - this.#held.length));
  }

  end(): string {
    const rest = plain(this.#held);
    this.#held = "";
    return rest;
  }
}

export function table(rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map((cell) => oneLine(cell, 1000)));
  const width = (column: number): number =>
    cells.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0);
  const widths = (cells[0] ?? []).map((_, column) => width(column));
  const lines = cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "));
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}

export function duration(ms: number): string {
  if (ms < 60_000) return `${(ms / 1000).toFixed(1)} s`;
  return ms < 7_200_000 ? `${Math.round(ms / 60_000)} min` : `${Math.round(ms / 3_600_000)} h`;
}
