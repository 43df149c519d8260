// From the prompt to the answer, when the first backend's model says 429 with a 30 s delay.
import assert from "node:assert/strict";
import { createClient } from "@agentyard/core";
import { FACTORIES } from "../support/backends.js";
import { CLI_NAMES, setUpCli } from "../support/clis.js";
import { printTable, spread, verdict } from "./report.js";

const SAMPLES = 3;
const LIMITED = { error: { status: 429, message: "Rate limit reached.", retryAfterMs: 30_000 } };

const rows: string[][] = [];
for (const [index, from] of CLI_NAMES.entries()) {
  const to = CLI_NAMES[(index + 1) % CLI_NAMES.length] as typeof from;
  const [first, second] = [await setUpCli(from), await setUpCli(to)];
  first.model.respond(({ lastUserText }) => (lastUserText.includes("limited") ? LIMITED : "noted"));
  const times: number[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const client = createClient({
      backends: [FACTORIES[from](first.options), FACTORIES[to](second.options)],
    });
    const { cwd } = first.home;
    await client.prewarm({ cwd });
    const session = await client.startSession({ cwd });
    await session.query("first");
    const started = performance.now();
    assert.equal((await session.query("limited")).backend, to);
    times.push(performance.now() - started);
    await client.close();
  }
  rows.push([`${from} → ${to}`, spread(times), verdict(Math.max(...times), 5000)]);
  await Promise.all([first.close(), second.close()]);
}
printTable(
  "A 429 to the answer from a prewarmed fallback, ms",
  ["Backends", "Agentyard", "Target, for the slowest"],
  rows,
);
