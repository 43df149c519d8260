import { createInterface } from "node:readline";
import { setImmediate as nextTick } from "node:timers/promises";

const JUNK = [undefined, null, -1, "__proto__", [null], { toString: 0 }];
let queue = Promise.resolve();
let held = [];

function put(stream, bytes) {
  return new Promise((resolve) => stream.write(bytes, resolve));
}

export const wire = {
  /** "bytes" writes one at a time; "together" keeps a turn's frames for a single write. */
  delivery: "whole",
  exitOnInput: false,
  /** Whether each frame is followed by all its damaged forms. */
  garbles: false,
  async flush() {
    const [stream] = held[0] ?? [];
    const text = held.map(([, frame]) => frame).join("");
    held = [];
    Object.assign(wire, { delivery: "whole", garbles: false });
    if (stream) await write(stream, text);
  },
};

export function write(stream, text) {
  const { delivery } = wire;
  if (delivery === "together") {
    held.push([stream, text]);
    return Promise.resolve();
  }
  const size = delivery === "bytes" ? 1 : 64 * 1024;
  queue = queue.then(async () => {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += size) {
      await put(stream, bytes.subarray(at, at + size));
      if (size === 1) await nextTick();
    }
  });
  return queue;
}

/** Copies of `value`, each with one part, at any depth, missing or of another type. */
function damaged(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) =>
    [...JUNK, ...damaged(part)].map((junk) => Object.assign(structuredClone(value), { [key]: junk })),
  );
}

export function sendFrame(stream, frame, encode) {
  const frames = wire.garbles ? [frame, ...damaged(frame)] : [frame];
  return write(stream, frames.map((each) => encode(JSON.stringify(each))).join(""));
}

export function watchInput(stream) {
  stream.on("data", (chunk) => wire.exitOnInput && chunk.length > 10_000 && process.exit(3));
}

export const lines = {
  send: (frame) => sendFrame(process.stdout, frame, (json) => `${json}\n`),
  beginFrame: () => write(process.stdout, '{"text":"').then(() => process.stdout),
  read(onFrame) {
    watchInput(process.stdin);
    createInterface({ input: process.stdin }).on("line", (line) => onFrame(JSON.parse(line)));
  },
};

export const headed = {
  send: (frame) =>
    sendFrame(process.stdout, frame, (json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`),
  beginFrame: () => write(process.stdout, "Content-Length: 9999999999\r\n\r\n").then(() => process.stdout),
  read(onFrame) {
    let input = Buffer.alloc(0);
    watchInput(process.stdin);
    process.stdin.on("data", (chunk) => {
      input = Buffer.concat([input, chunk]);
      for (let start = input.indexOf("\r\n\r\n") + 4; start > 3; start = input.indexOf("\r\n\r\n") + 4) {
        const end = start + Number(/\d+/.exec(input.toString("latin1", 0, start))[0]);
        if (input.length < end) return;
        onFrame(JSON.parse(input.toString("utf8", start, end)));
        input = input.subarray(end);
      }
    });
  },
};

/** A JSON-RPC peer. A method that gives `null` replies later by itself; an unknown one gets `{}`. */
export function serveRpc(framing, methods) {
  const waiting = new Map();
  const send = (frame) => framing.send({ jsonrpc: "2.0", ...frame });
  framing.read((frame) => {
    const { id, method, params } = frame;
    if (!method) return waiting.get(id)?.(frame);
    const result = methods[method]?.(params, id);
    if (id !== undefined && result !== null) send({ id, result: result ?? {} });
  });
  return {
    send,
    notify: (method, params) => send({ method, params }),
    request(method, params) {
      const id = crypto.randomUUID();
      send({ id, method, params });
      return new Promise((resolve) => waiting.set(id, resolve));
    },
  };
}
