import { ignore } from "../util/async.js";
import { isRecord, tryParseJson } from "../util/json.js";
import { DEFAULT_MAX_FRAME_BYTES, FrameBuffer, type Framing, frameOverflow } from "./frame-buffer.js";

const NEWLINE = 0x0a;
const MAX_HEADER_LINE = 1024;

/** `Content-Length` headers, a blank line, then that many bytes. Lines between frames are skipped. */
export const contentLength: Framing = {
  encode(frame) {
    const body = JSON.stringify(frame);
    return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  },

  decoder(onFrame, maxFrameBytes = DEFAULT_MAX_FRAME_BYTES) {
    const body = new FrameBuffer(maxFrameBytes);
    let line = "";
    let length: number | undefined;
    let inBody = false;

    function readHeader(chunk: Buffer, start: number): number {
      const newline = chunk.indexOf(NEWLINE, start);
      const end = newline < 0 ? chunk.length : newline;
      line = (line + chunk.toString("latin1", start, end)).slice(-MAX_HEADER_LINE);
      if (newline < 0) return end;
      const declared = /content-length:\s*(\d+)\s*$/i.exec(line)?.[1];
      if (declared !== undefined) length = Number(declared);
      else inBody = length !== undefined && line.trim() === "";
      line = "";
      if (length !== undefined && length > maxFrameBytes) throw frameOverflow(maxFrameBytes);
      return end + 1;
    }

    function readBody(chunk: Buffer, start: number, total: number): number {
      const end = Math.min(chunk.length, start + total - body.length);
      const whole = end - start === total;
      if (!whole) body.add(chunk.subarray(start, end));
      if (!whole && body.length < total) return end;
      const frame = tryParseJson(whole ? chunk.toString("utf8", start, end) : body.take());
      inBody = false;
      length = undefined;
      if (isRecord(frame)) onFrame(frame);
      return end;
    }

    return {
      push(chunk) {
        for (let at = 0; at < chunk.length; ) {
          at = inBody ? readBody(chunk, at, length ?? 0) : readHeader(chunk, at);
        }
      },
      end: ignore,
    };
  },
};
