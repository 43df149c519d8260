// The engine's own costs, with no real CLI. Run it with --expose-gc.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";
import { fakeBackend } from "@agentyard/testing";
import { figure, median, printTable, spread, verdict } from "./report.js";

const SAMPLES = 9;
const MIB = 1024 * 1024;
const cliPath = fileURLToPath(new URL("./flood-cli.js", import.meta.url));
const client = createClient({ backends: [claude({ cliPath, inheritEnv: false })] });

async function timed(work) {
  globalThis.gc();
  const started = performance.now();
  await work();
  return performance.now() - started;
}

async function throughEngine(count, size) {
  const session = await client.startSession({ backend: "claude" });
  const read = async (prompt) => {
    let length = 0;
    for await (const message of session.stream(prompt))
      if (message.type === "text") length += message.content.length;
    return length;
  };
  await read("1 1");
  const ms = await timed(async () => assert.equal(await read(`${count} ${size}`), count * size));
  await session.close();
  return ms;
}

async function throughBareLoop(count, size) {
  const child = spawn(process.execPath, [cliPath], { stdio: ["pipe", "pipe", "inherit"] });
  let rest = "";
  let length = 0;
  let done;
  child.stdout.setEncoding("utf8").on("data", (chunk) => {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop();
    for (const line of lines) {
      const { type, event } = JSON.parse(line);
      if (type === "result") done(length);
      else length += event.delta.text.length;
    }
  });
  const read = (content) =>
    new Promise((resolve) => {
      [length, done] = [0, resolve];
      child.stdin.write(
        `${JSON.stringify({ type: "user", uuid: crypto.randomUUID(), message: { content } })}\n`,
      );
    });
  await read("1 1");
  const ms = await timed(async () => assert.equal(await read(`${count} ${size}`), count * size));
  child.kill();
  return ms;
}

async function withSessions(count, inspect) {
  const own = createClient({ backends: [fakeBackend({ record: false })] });
  const ms = await timed(() =>
    Promise.all(
      Array.from({ length: count }, async () =>
        assert.equal((await (await own.startSession({ backend: "fake" })).query("hi")).content, "ok"),
      ),
    ),
  );
  inspect?.();
  await own.close();
  return ms;
}

async function compare(name, first, second, factor) {
  const [a, b] = [[], []];
  for (let round = 0; round < SAMPLES; round++) {
    a.push(await first());
    b.push(await second());
  }
  return [
    name,
    spread(a),
    spread(b),
    verdict(median(b) / median(a), factor).replace(":", ` ×: ${figure(median(b) / median(a))} ×,`),
  ];
}

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const rows = [
  await compare(
    "200,000 deltas: a bare loop, then the engine",
    () => throughBareLoop(200_000, 8),
    () => throughEngine(200_000, 8),
    2,
  ),
  await compare(
    "20,000, then 200,000 deltas",
    () => throughEngine(20_000, 8),
    () => throughEngine(200_000, 8),
    12,
  ),
  await compare(
    "A frame of 3.2, then 32 MiB",
    () => throughEngine(1, Math.round(3.2 * MIB)),
    () => throughEngine(1, 32 * MIB),
    12,
  ),
  await compare(
    "100, then 1,000 sessions with a turn each",
    () => withSessions(100),
    () => withSessions(1000),
    12,
  ),
];
await client.close();
const before = heap();
await withSessions(1000, () => {
  const kib = (heap() - before) / 1000 / 1024;
  rows.push(["Heap for each of 1,000 idle sessions, KiB", "", figure(kib), verdict(kib, 50)]);
});
printTable("The engine alone, ms", ["Measure", "First", "Second", "Target"], rows);
