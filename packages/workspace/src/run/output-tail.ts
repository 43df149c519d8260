const NEWLINE = 0x0a;

/** The last `limit` bytes of a stream, in at most about twice that much memory. */
export class OutputTail {
  readonly #limit: number;
  #bytes = Buffer.alloc(0);
  #length = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get truncated(): boolean {
    return this.#length > this.#limit;
  }

  add(chunk: Buffer): void {
    // One byte more than the limit tells whether the tail starts on a line.
    const keep = this.#limit + 1;
    const piece = chunk.subarray(-keep);
    if (this.#length + piece.length > this.#bytes.length) {
      const kept = this.#bytes.subarray(Math.max(0, this.#length + piece.length - keep), this.#length);
      const size = 2 * (kept.length + piece.length);
      if (size > this.#bytes.length) this.#bytes = Buffer.allocUnsafe(size);
      this.#length = kept.copy(this.#bytes);
    }
    this.#length += piece.copy(this.#bytes, this.#length);
  }

  /** Cut at a line or, when the last line alone is too long, at a character. */
  text(): string {
    const bytes = this.#bytes.subarray(0, this.#length);
    if (!this.truncated) return bytes.toString();
    let start = bytes.length - this.#limit;
    const lineEnd = bytes.indexOf(NEWLINE, start - 1);
    if (lineEnd >= 0 && lineEnd < bytes.length - 1) start = lineEnd + 1;
    else while (((bytes[start] ?? 0) & 0xc0) === 0x80) start++;
    return bytes.toString("utf8", start);
  }
}
