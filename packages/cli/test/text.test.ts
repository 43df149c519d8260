import fc from "fast-check";
import { expect, test } from "vitest";
import { oneLine, PlainStream, plain, safeJson, visible } from "../src/terminal/text.js";

const NOISY = "a\x1b[1;31mb\x1b]0;title\x07c\x1b]8;;http://x\x1b\\d\x9b2Je\x1bcf\r\x08🌍\n\tg\x1bPq\x1b\\";
const isControl = (character) => /\p{Cc}/u.test(character) && !"\n\t".includes(character);

function streamed(deltas) {
  const stream = new PlainStream();
  return [...deltas.map((delta) => stream.push(delta)), stream.end()];
}

test("escape sequences go, wherever the deltas split them", () => {
  expect(plain(NOISY)).toBe("abcdef🌍\n\tg");
  for (let at = 0; at <= NOISY.length; at++) {
    const pieces = streamed([NOISY.slice(0, at), NOISY.slice(at)]);
    expect(pieces.map((piece) => Buffer.from(piece).toString()).join("")).toBe("abcdef🌍\n\tg");
  }
  expect(streamed(NOISY.split("")).join("")).toBe("abcdef🌍\n\tg");
});

test("a sequence that never ends swallows no text", () => {
  expect(streamed(["a\x1b]title", " and\nmore"]).join("")).toBe("atitle and\nmore");
});

test("no control character gets through", () => {
  const unit = fc.constantFrom(..."\x1b\x9b\x9d\x9c\x07\r\n[]\\;0mP");
  fc.assert(
    fc.property(fc.array(fc.string({ unit })), (deltas) => {
      const text = deltas.join("");
      const shown = [...streamed(deltas), visible(text), oneLine(text, 9), safeJson(JSON.stringify(text))];
      expect([...shown.join("")].filter(isControl)).toEqual([]);
      expect(JSON.parse(safeJson(JSON.stringify(text)))).toBe(text);
    }),
  );
});

test("an approval shows all that a sequence would hide", () => {
  expect(visible("ls \x1b]0;; touch x\x07\u202e")).toBe("ls \\u001b]0;; touch x\\u0007\\u202e");
});
