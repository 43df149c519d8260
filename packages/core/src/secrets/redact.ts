import { findSensitiveKey, SENSITIVE_KEYS, type SensitiveKey } from "./sensitive-keys.js";

const REDACTED = "[redacted]";
/** A shorter value would blank ordinary words. */
const MIN_SECRET_LENGTH = 6;
const MAX_DEPTH = 64;

/** `key: `, `"key"=`, or a flag such as `--api-key `. */
const LABEL =
  /(?<![\w-])(?:([\w-]{3,80})\\?["']?[ \t]{0,8}(?:=>|[:=])[ \t]{0,8}|--([\w-]{3,80}) (?!-|[a-z]{1,5}(?![\w-])))/g;
/** A quotation may lack its end, as at the edge of a text that was cut. */
const VALUE =
  /\\"[^"\n]*"?|"(?:[^"\\\n]|\\.){0,8192}"?|'[^'\n]*'?|(?:(?:Bearer|Basic|token) +)?[^\s,;&"'}\]]+/iy;
const SHAPES = [
  // Not a plain word, as in "Bearer authentication".
  /(?<=\b[Bb][Ee][Aa][Rr][Ee][Rr] )(?![A-Za-z][a-z]{11,14}\.?(?![\w.~+/=-]))[\w.~+/=-]{12,}/g,
  /(?<=:\/\/[^\s:/@]{0,200}:)[^\s@/]{1,500}(?=@)/g,
  /\b(?:sk-[\w-]{16,}|gh[pousr]_\w{20,}|github_pat_\w{20,}|AIza[\w-]{30,}|ya29\.[\w.-]{20,}|A[KS]IA[A-Z\d]{16}\b)/g,
  /\b(?:(?:xox[abprs]|glpat)-[\w-]{16,}|(?:xai-|gsk_|hf_|npm_|[sr]k_live_)[A-Za-z\d]{24,})/g,
  /(?<![\w-])eyJ[\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]*/g,
  /-----BEGIN [A-Z ]*PRIVATE KEY-----[\s\S]*?(?:-----END [A-Z ]*PRIVATE KEY-----|$)/g,
];

export interface RedactorOptions {
  /** Keys beyond the built-in ones. A plain name is a credential to redact. */
  keys?: readonly (string | SensitiveKey)[];
  /** Values to blank wherever they appear. */
  values?: readonly string[];
}

/** In a list of arguments, a value's key is the flag before it. */
function flagBefore(list: unknown[], index: number): string {
  const previous = list[index - 1];
  return typeof previous === "string" && /^--[\w-]+$/.test(previous) && !String(list[index]).startsWith("-")
    ? previous
    : "";
}

/** Blanks secrets: the values of sensitive keys, known values, and strings shaped like API keys. */
export class Redactor {
  readonly #keys: SensitiveKey[];
  readonly #values: string[];

  constructor({ keys = [], values = [] }: RedactorOptions = {}) {
    const added = keys.map(
      (key): SensitiveKey =>
        typeof key === "string" ? { name: key, category: "credential", handling: "redact" } : key,
    );
    this.#keys = [...SENSITIVE_KEYS, ...added];
    const forms = values.flatMap((value) => [value, JSON.stringify(value).slice(1, -1)]);
    this.#values = [...new Set(forms)]
      .filter((value) => value.length >= MIN_SECRET_LENGTH)
      .sort((a, b) => b.length - a.length);
  }

  /** A redactor that also knows the secrets in `source`, such as an environment or headers. */
  learn(source: unknown): Redactor {
    const values = [...this.#values];
    const walk = (node: unknown, depth: number): void => {
      if (typeof node !== "object" || node === null || depth > MAX_DEPTH) return;
      for (const [key, value] of Object.entries(node)) {
        if (typeof value !== "string") walk(value, depth + 1);
        else if (this.keyOf(Array.isArray(node) ? flagBefore(node, Number(key)) : key))
          values.push(value, value.replace(/^(?:Bearer|Basic) /i, ""));
      }
    };
    walk(source, 0);
    return new Redactor({ keys: this.#keys.slice(SENSITIVE_KEYS.length), values });
  }

  keyOf(key: string): SensitiveKey | undefined {
    return findSensitiveKey(key, this.#keys);
  }

  text(text: string): string {
    let clean = text;
    for (const value of this.#values) clean = clean.replaceAll(value, REDACTED);
    for (const shape of SHAPES) clean = clean.replace(shape, REDACTED);
    return this.#labelled(clean);
  }

  /** A deep copy with no secret in it. */
  value<T>(value: T): T {
    return this.#copy(value, []) as T;
  }

  #copy(value: unknown, parents: object[]): unknown {
    if (typeof value === "string") return this.text(value);
    if (typeof value !== "object" || value === null || value instanceof Date) return value;
    if (parents.includes(value) || parents.length > MAX_DEPTH) return "[nested]";
    const path = [...parents, value];
    if (Array.isArray(value)) return value.map((item) => this.#copy(item, path));
    const fields = value instanceof Error ? { ...value, name: value.name, message: value.message } : value;
    return Object.fromEntries(
      Object.entries(fields).map(([key, item]) => [
        key,
        item != null && typeof item !== "boolean" && this.keyOf(key) ? REDACTED : this.#copy(item, path),
      ]),
    );
  }

  #labelled(text: string): string {
    let clean = "";
    let copied = 0;
    for (const label of text.matchAll(LABEL)) {
      const start = label.index + label[0].length;
      if (label.index < copied || text.startsWith(REDACTED, start) || !this.keyOf(label[1] ?? label[2] ?? ""))
        continue;
      VALUE.lastIndex = start;
      const value = VALUE.exec(text)?.[0];
      if (!value) continue;
      const quote = /^\\?["']/.exec(value)?.[0] ?? "";
      clean += `${text.slice(copied, start)}${quote}${REDACTED}${quote}`;
      copied = start + value.length;
      if (value.endsWith(REDACTED.slice(0, -1))) copied += 1;
    }
    return clean + text.slice(copied);
  }
}

/** Blanks what looks like a secret in free text. */
export function redactText(text: string): string {
  return new Redactor().text(text);
}

/** A deep copy of `value` with no secret in it. */
export function redact<T>(value: T, options?: RedactorOptions): T {
  return new Redactor(options).learn(value).value(value);
}
