import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { listProcesses, processTrees } from "../../packages/testing/src/conformance/processes.js";
import { CLI_NAMES, setUpCli } from "../support/clis.js";
import { fakeCli, latch, script, stillRunning, temporaryFolder } from "./rig.js";

const APP = fileURLToPath(new URL("./app.mjs", import.meta.url));
const LIMIT_MS = 360_000;

function startApp(agents, ending) {
  const temp = temporaryFolder();
  const env = { PATH: process.env.PATH, HOME: temp, TMPDIR: temp, APP: JSON.stringify({ agents, ending }) };
  // In a group of its own, so that a signal can go to the whole group, as a terminal's Ctrl-C does.
  const child = spawn(process.execPath, [APP], { env, detached: true });
  onTestFinished(() => void child.kill("SIGKILL"));
  const app = { pid: child.pid, temp, reports: [], stderr: "", ended: once(child, "close") };
  createInterface({ input: child.stdout }).on("line", (line) => app.reports.push(JSON.parse(line)));
  child.stderr.on("data", (chunk) => Object.assign(app, { stderr: app.stderr + chunk }));
  const died = async () => expect.unreachable(`The app ended early: ${await app.ended} ${app.stderr}`);
  const reaches = (check) => Promise.race([vi.waitFor(check, { timeout: LIMIT_MS, interval: 200 }), died()]);
  return Object.assign(app, { reaches });
}

async function expectNothingLeft(app, pids) {
  await vi.waitFor(
    async () => {
      expect(await stillRunning(pids)).toEqual([]);
      expect(readdirSync(app.temp)).toEqual([]);
    },
    { timeout: 60_000, interval: 100 },
  );
}

const pidsUnder = async (app) => (await processTrees([app.pid])).map(({ pid }) => pid);

describe("an app on the five real CLIs", { timeout: LIMIT_MS }, () => {
  let setups = [];
  beforeAll(async () => {
    setups = await Promise.all(CLI_NAMES.map((cli) => setUpCli(cli)));
  });
  afterAll(() => Promise.all(setups.map(({ close }) => close())));
  const agents = () =>
    setups.map(({ home, options }) => ({ cli: home.cli, cwd: home.cwd, options, prompt: "Go." }));

  test("ends by itself when its work is done, with tools and spares still open", async () => {
    for (const { model } of setups) model.reply({ name: "ping", input: {} }, "Done.");
    const app = startApp(agents(), "finish");
    expect([await app.ended, app.stderr]).toEqual([[0, null], ""]);
    expect(app.reports.at(-1).results).toEqual(CLI_NAMES.map(() => "Done."));
    for (const { model } of setups) expect(model.requests.at(-1).toolResults[0].content).toContain("pong");
    await expectNothingLeft(
      app,
      app.reports.map(({ pid }) => pid),
    );
  });

  // The watchdog sees every ending as one closed pipe, so the others run on the fakes below, which start sooner.
  test.each([
    { ending: "SIGINT", signal: "SIGINT", status: [null, "SIGINT"] },
    { ending: "SIGKILL", signal: "SIGKILL", status: [null, "SIGKILL"] },
  ])("leaves no process or file after $ending during a command", async ({ ending, signal, status }) => {
    const command = `sleep 600.${randomInt(1e9)}`;
    for (const { model, home } of setups) {
      model.reset();
      // One child is orphaned at once, and the other waits.
      model.reply(home.tools.shell(`(${command} >/dev/null 2>&1 &); ${command}`));
      model.respond(() => ({ stall: true }));
    }
    const commands = async () => (await listProcesses()).filter((each) => each.command === command);
    const app = startApp(agents(), ending);
    await app.reaches(() =>
      expect(setups.filter(({ model }) => model.requests.length === 0)).toHaveLength(0),
    );
    await app.reaches(async () => expect(await commands()).toHaveLength(2 * setups.length));
    const pids = [...(await pidsUnder(app)), ...(await commands()).map(({ pid }) => pid)];
    const modes = readdirSync(app.temp).map((name) => statSync(join(app.temp, name)).mode & 0o777);
    expect(new Set(modes)).toEqual(new Set([0o700]));

    process.kill(ending === "SIGINT" ? -app.pid : app.pid, signal);
    expect([await app.ended, app.stderr]).toEqual([status, ""]);
    expect(app.reports.map(({ signalListeners }) => signalListeners)).toEqual(CLI_NAMES.map(() => 0));
    await expectNothingLeft(app, pids);
  });
});

describe("an app on CLIs that ignore SIGTERM, as do their children", { timeout: LIMIT_MS }, () => {
  async function startStubborn(ending, lastStep) {
    const fakes = CLI_NAMES.map((cli) => ({ cli, ...fakeCli(cli, { stubborn: true }) }));
    const prompt = script({ grandchild: true }, { daemon: true }, lastStep, { say: "Done." });
    const app = startApp(
      fakes.map(({ cli, folder, options }) => ({ cli, cwd: folder, options, prompt })),
      ending,
    );
    const logged = () => fakes.flatMap(({ started }) => started().map(({ pid }) => pid));
    await app.reaches(() => expect(logged()).toHaveLength(3 * fakes.length));
    return { app, pids: [...logged(), ...(await pidsUnder(app))] };
  }

  test.each([
    { ending: "exit", signal: "SIGUSR2", status: [7, null] },
    { ending: "throw", signal: "SIGUSR2", status: [1, null] },
    { ending: "SIGTERM", signal: "SIGTERM", status: [null, "SIGTERM"] },
    { ending: "SIGKILL", signal: "SIGKILL", status: [null, "SIGKILL"] },
  ])("leaves nothing after $ending", async ({ ending, signal, status }) => {
    const { app, pids } = await startStubborn(ending, { hang: true });
    process.kill(-app.pid, signal);
    expect(await app.ended).toEqual(status);
    await expectNothingLeft(app, pids);
  });

  test("keeps its agents through a Ctrl-C that it handles", async () => {
    const done = latch();
    const { app, pids } = await startStubborn("handle", { until: done.path });
    process.kill(-app.pid, "SIGINT");
    await app.reaches(() => expect(app.reports).toContainEqual({ handled: true }));
    done.open();
    expect([await app.ended, app.stderr]).toEqual([[0, null], ""]);
    expect(app.reports.at(-1).results).toEqual(CLI_NAMES.map(() => "Done."));
    await expectNothingLeft(app, pids);
  });
});
