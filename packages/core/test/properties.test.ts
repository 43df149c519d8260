import { classifyError, redact } from "@agentyard/core";
import { contentLength, jsonLines, serverSentEvents } from "@agentyard/core/backend";
import { fakeBackend } from "@agentyard/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clientOf, collect, ofType } from "./support.js";

const seed = 20261220;

function decode(framing, chunks, limit?) {
  const frames = [];
  const decoder = framing.decoder((frame) => frames.push(frame), limit);
  for (const chunk of chunks) decoder.push(chunk);
  decoder.end();
  return frames;
}

function cut(bytes, sizes) {
  const chunks = [];
  for (let at = 0, index = 0; at < bytes.length; index++) {
    const size = sizes[index % sizes.length];
    chunks.push(bytes.subarray(at, at + size));
    at += size;
  }
  return chunks;
}

describe.each(Object.entries({ jsonLines, contentLength, serverSentEvents }))("%s", (_name, framing) => {
  test("any chunking of any frames, with noise between them, decodes the same", () => {
    const frame = fc.record({ text: fc.string({ unit: "grapheme" }), value: fc.jsonValue({ maxDepth: 2 }) });
    const noise = fc.constantFrom("", "\n", "Welcome!\r\n", "null\n", "\u001b[2K\n", "{broken\n");
    const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
    fc.assert(
      fc.property(fc.array(fc.tuple(noise, frame)), sizes, (parts, chunkSizes) => {
        const bytes = Buffer.from(parts.map(([before, one]) => before + framing.encode(one)).join(""));
        const expected = JSON.stringify(parts.map(([, one]) => one));
        expect(JSON.stringify(decode(framing, cut(bytes, chunkSizes)))).toBe(expected);
        expect(JSON.stringify(decode(framing, cut(bytes, [1])))).toBe(expected);
      }),
      { seed },
    );
  });

  test("a frame past the limit is an overflow, in one piece or many, and many small ones are not", () => {
    const big = Buffer.from(framing.encode({ text: "x".repeat(2000) }));
    for (const size of [64, 4096]) {
      expect(() => decode(framing, cut(big, [size]), 1000)).toThrow(
        expect.objectContaining({ code: "overflow" }),
      );
      expect(
        decode(framing, cut(Buffer.from(framing.encode({ a: 1 }).repeat(500)), [size]), 1000),
      ).toHaveLength(500);
    }
  });
});

test("a line behind terminal codes is still read", () => {
  expect(decode(jsonLines, [Buffer.from('\u001b[0m{"a":1}\r\n{"b":2}')])).toEqual([{ a: 1 }, { b: 2 }]);
});

test("classifying and redacting never throw", () => {
  const words = fc.constantFrom(
    "resets",
    "try again in",
    "at",
    "99:99",
    "Feb 31",
    "(Not/AZone)",
    "1e999",
    "h",
    "token=",
    '"',
    "|",
    "9999999999",
  );
  const text = fc.array(fc.oneof(words, fc.string())).map((parts) => parts.join(" "));
  fc.assert(
    fc.property(text, (given) => {
      expect(classifyError(given).retryAfterMs ?? 0).toBeGreaterThanOrEqual(0);
      expect(typeof redact(given)).toBe("string");
    }),
    { seed, numRuns: 300 },
  );
});

test("any interleaving of prompt, interrupt, crash and close gives each turn exactly one result", async () => {
  const step = fc.constantFrom(
    "answer",
    "stall",
    "tool",
    "limit",
    "deaf",
    "interrupt",
    "crash",
    "close",
    "tick",
    "wait",
    "steer",
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 14 }),
      fc.constantFrom("a", "auto"),
      async (steps, backend) => {
        const fakes = [fakeBackend({ id: "a" }), fakeBackend({ id: "b" })];
        const replies = {
          answer: "ok",
          stall: { text: "so", stall: true },
          tool: fakes[0].tools.shell("ls"),
          limit: { retry: { category: "subscription_exhausted" }, stall: true },
          deaf: { ignoreInterrupt: true, stall: true },
        };
        for (const fake of fakes)
          fake.respond((turn) => (turn.step === 0 ? replies[turn.prompt.match(/\w+$/)[0]] : "ok"));
        const client = clientOf(fakes);
        const session = await client.startSession({
          backend,
          onPermission: "manual",
          timeouts: { interruptMs: 2 },
        });
        const everything = collect(session.events());
        const streams = [];
        let closed = false;
        for (const name of steps) {
          if (name in replies && !closed) streams.push(collect(session.stream(name)));
          else if (name === "interrupt") void session.interrupt();
          else if (name === "steer") session.steer("more").catch(() => {});
          else if (name === "crash") for (const fake of fakes) fake.hosts.at(-1)?.crash();
          else if (name === "close") closed = Boolean(session.close());
          else
            await new Promise((resolve) =>
              name === "tick" ? queueMicrotask(resolve) : setTimeout(resolve, 1),
            );
        }
        await client.close();
        for (const messages of await Promise.all(streams)) {
          expect(ofType(messages, "result")).toEqual([messages.at(-1)]);
          expect(ofType(messages, "tool_result")).toHaveLength(ofType(messages, "tool_use").length);
        }
        expect(ofType(await everything, "result")).toHaveLength(streams.length);
        expect(fakes.flatMap(({ hosts }) => hosts).filter(({ state }) => state === "running")).toEqual([]);
      },
    ),
    { seed, numRuns: 300 },
  );
});
