import { getEventListeners } from "node:events";
import { readdirSync } from "node:fs";
import { queryObjects } from "node:v8";
import { expect, onTestFinished, test } from "vitest";

import { processTrees } from "../../packages/testing/src/conformance/processes.js";
import { CLI_NAMES } from "../support/clis.js";
import { eventually, play, rig } from "./rig.js";

/** Sockets that wait in a keep-alive pool. */
const SPARE_HANDLES = 4;

test.each(CLI_NAMES)("%s: sessions that come and go leave nothing behind", async (cli) => {
  // Each of Claude's sessions is a process.
  const count = cli === "claude" ? 12 : 200;
  const { start, started, stopTelemetry } = rig(cli);
  const { signal } = new AbortController();
  const warnings = [];
  const warn = (warning) => warnings.push(warning.message);
  process.on("warning", warn);
  onTestFinished(() => void process.off("warning", warn));
  stopTelemetry();

  async function visit() {
    const session = await start({ signal });
    await session.query("Hello", { signal });
    await session.close();
    return session.constructor;
  }
  const Session = await visit();
  const census = async () => ({
    sessions: queryObjects(Session, { format: "count" }),
    processes: (await processTrees([process.pid])).length,
    listeners: getEventListeners(signal, "abort").length + process.eventNames().length,
  });
  const handles = () => readdirSync("/dev/fd").length;

  const [before, handlesBefore] = [await census(), handles()];
  for (let index = 0; index < count; index++) await visit();
  await eventually(async () => {
    for (const [what, now] of Object.entries(await census()))
      expect(now, what).toBeLessThanOrEqual(before[what]);
  });
  expect(handles()).toBeLessThanOrEqual(handlesBefore + SPARE_HANDLES);
  expect(warnings.filter((message) => /leak/i.test(message))).toEqual([]);
  if (cli !== "claude") expect(started()).toHaveLength(1);
  const open = await start();
  expect((await census()).sessions, "The census sees an open session").toBeGreaterThan(0);
  const { text } = await play(open, { report: true });
  expect(JSON.parse(text).open).toBeLessThanOrEqual(1);
});
