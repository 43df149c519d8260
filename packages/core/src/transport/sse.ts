import { createParser } from "eventsource-parser";
import { isRecord, tryParseJson } from "../util/json.js";
import { DEFAULT_MAX_FRAME_BYTES, FrameBuffer, type Framing, frameOverflow } from "./frame-buffer.js";

const NEWLINE = 0x0a;

/** Server-sent events whose data is a JSON object. Other events are skipped. */
export const serverSentEvents: Framing = {
  encode: (frame) => `data: ${JSON.stringify(frame)}\n\n`,

  decoder(onFrame, maxFrameBytes = DEFAULT_MAX_FRAME_BYTES) {
    const partial = new FrameBuffer(maxFrameBytes);
    let unfinished = 0;
    const parser = createParser({
      onEvent({ data }) {
        unfinished = 0;
        if (data.length > maxFrameBytes) throw frameOverflow(maxFrameBytes);
        const frame = tryParseJson(data);
        if (isRecord(frame)) onFrame(frame);
      },
    });
    return {
      // The parser gets whole lines only: it would scan a long, unfinished line again for each piece.
      push(chunk) {
        const end = chunk.lastIndexOf(NEWLINE) + 1;
        if (end > 0) {
          let lines: string;
          if (partial.length > 0) {
            const first = chunk.indexOf(NEWLINE) + 1;
            partial.add(chunk.subarray(0, first));
            lines = partial.take() + chunk.toString("utf8", first, end);
          } else lines = chunk.toString("utf8", 0, end);
          unfinished = /\n\r?\n$/.test(lines.slice(-3)) ? 0 : unfinished + lines.length;
          parser.feed(lines);
          if (unfinished > maxFrameBytes) throw frameOverflow(maxFrameBytes);
        }
        if (end < chunk.length) partial.add(chunk.subarray(end));
      },
      end: () => parser.reset(),
    };
  },
};
