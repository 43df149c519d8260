import { AgentyardError } from "../errors/agentyard-error.js";
import { emitEvent } from "../telemetry.js";

export const DEFAULT_MAX_FRAME_BYTES = 64 * 1024 * 1024;

/** Turns bytes into JSON objects. `push` throws `overflow` for a frame past the limit. */
export interface FrameDecoder {
  push(chunk: Buffer): void;
  /** The stream is over: gives a last frame that lacks its terminator. */
  end(): void;
}

export interface Framing {
  encode(frame: unknown): string;
  decoder(onFrame: (frame: Record<string, unknown>) => void, maxFrameBytes?: number): FrameDecoder;
}

export function frameOverflow(limit: number): AgentyardError {
  emitEvent("overflow", { buffer: "frame", limit });
  return new AgentyardError(
    "overflow",
    `The CLI sent a frame of more than ${limit} bytes. Raise limits.maxFrameBytes if that is expected.`,
  );
}

/** The pieces of an unfinished frame. Growth by doubling keeps both time and memory linear in its size. */
export class FrameBuffer {
  length = 0;
  #bytes = Buffer.alloc(0);
  readonly #limit: number;

  constructor(limit: number) {
    this.#limit = limit;
  }

  add(piece: Buffer): void {
    const needed = this.length + piece.length;
    if (needed > this.#limit) {
      this.take();
      throw frameOverflow(this.#limit);
    }
    if (needed > this.#bytes.length) {
      const grown = Buffer.allocUnsafe(Math.min(this.#limit, needed * 2));
      this.#bytes.copy(grown, 0, 0, this.length);
      this.#bytes = grown;
    }
    piece.copy(this.#bytes, this.length);
    this.length = needed;
  }

  take(): string {
    const text = this.#bytes.toString("utf8", 0, this.length);
    this.#bytes = Buffer.alloc(0);
    this.length = 0;
    return text;
  }
}
