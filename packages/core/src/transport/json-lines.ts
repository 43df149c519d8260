import { stripVTControlCharacters } from "node:util";
import { isRecord, tryParseJson } from "../util/json.js";
import { DEFAULT_MAX_FRAME_BYTES, FrameBuffer, type Framing, frameOverflow } from "./frame-buffer.js";

const NEWLINE = 0x0a;

function parseLine(line: string): unknown {
  const value = line.startsWith("{") ? tryParseJson(line) : undefined;
  if (value !== undefined || !line.includes("{")) return value;
  return tryParseJson(stripVTControlCharacters(line).trim());
}

/** One JSON object a line. Any other line is noise, and is skipped. */
export const jsonLines: Framing = {
  encode: (frame) => `${JSON.stringify(frame)}\n`,

  decoder(onFrame, maxFrameBytes = DEFAULT_MAX_FRAME_BYTES) {
    const partial = new FrameBuffer(maxFrameBytes);
    const deliver = (line: string): void => {
      const frame = parseLine(line);
      if (isRecord(frame)) onFrame(frame);
    };
    return {
      push(chunk) {
        const last = chunk.lastIndexOf(NEWLINE);
        let start = 0;
        if (last >= 0 && partial.length > 0) {
          start = chunk.indexOf(NEWLINE) + 1;
          partial.add(chunk.subarray(0, start - 1));
          deliver(partial.take());
        }
        if (last > start) {
          const mayOverflow = last - start > maxFrameBytes;
          // A newline byte is never part of a character, so whole lines decode safely in one go.
          for (const line of chunk.toString("utf8", start, last).split("\n")) {
            if (mayOverflow && Buffer.byteLength(line) > maxFrameBytes) throw frameOverflow(maxFrameBytes);
            deliver(line);
          }
        }
        if (last + 1 < chunk.length) partial.add(chunk.subarray(last + 1));
      },
      end: () => deliver(partial.take()),
    };
  },
};
