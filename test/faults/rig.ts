import { subscribe, unsubscribe } from "node:diagnostics_channel";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createClient, TELEMETRY_CHANNEL } from "@agentyard/core";
import { expect, onTestFinished, vi } from "vitest";
import { listProcesses } from "../../packages/testing/src/conformance/processes.js";
import { FACTORIES } from "../support/backends.js";

export const FAKE_CLI = fileURLToPath(new URL("./fake-cli/main.mjs", import.meta.url));

/** Waits for a condition. The limit only catches a hang. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "agentyard-faults-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function exists(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export async function stillRunning(pids) {
  // The list costs far more, but it leaves out the dead that nobody has reaped.
  if (!pids.some(exists)) return [];
  return (await listProcesses()).filter(({ pid }) => pids.includes(pid));
}

/** Backend options that run the fake CLI, and a reader of the processes that it has logged. */
export function fakeCli(cli, quirks = {}, folder = temporaryFolder()) {
  const log = join(folder, "log");
  const protocol = cli === "gemini" ? "acp" : cli;
  const env = { HOME: folder, FAKE_CLI: JSON.stringify({ protocol, log, ...quirks }) };
  const started = () =>
    existsSync(log)
      ? readFileSync(log, "utf8")
          .split("\n")
          .slice(0, -1)
          .map((line) => JSON.parse(line))
      : [];
  return { folder, started, options: { cliPath: FAKE_CLI, inheritEnv: false, env } };
}

/** A client on the fake CLI. Every test ends by checking that `close` leaves no process. */
export function rig(cli, { quirks, backend: overrides = {}, client: clientOptions } = {}) {
  const { folder, started, options } = fakeCli(cli, quirks);
  const cwd = join(folder, "work");
  mkdirSync(cwd);
  const backend = FACTORIES[cli]({ ...options, ...overrides, env: { ...options.env, ...overrides.env } });
  const client = createClient({ backends: [backend], ...clientOptions });
  const telemetry = [];
  const listen = (event) => telemetry.push(event);
  const running = () => stillRunning(started().map(({ pid }) => pid));
  const stopTelemetry = () => unsubscribe(TELEMETRY_CHANNEL, listen);
  subscribe(TELEMETRY_CHANNEL, listen);
  onTestFinished(async () => {
    stopTelemetry();
    await client.close();
    expect(await running()).toEqual([]);
  });
  const start = (session = {}) => client.startSession({ backend: cli, cwd, ...session });
  return { backend, client, cwd, start, started, running, telemetry, stopTelemetry };
}

/** A file that the fake CLI waits for. */
export function latch() {
  const path = join(temporaryFolder(), "latch");
  return { path, open: () => writeFileSync(path, "") };
}

export const script = (...steps) => JSON.stringify(steps);

const textOf = (messages) => messages.map(({ type, content }) => (type === "text" ? content : "")).join("");

/** Reads a stream, which must end with its only result. */
export async function read(stream, onMessage = () => {}) {
  const messages = [];
  for await (const message of stream) {
    messages.push(message);
    onMessage(message);
  }
  const result = messages.at(-1);
  expect(messages.filter(({ type }) => type === "result")).toEqual([result]);
  return { ...result, messages, text: textOf(messages) };
}

export const play = (session, ...steps) => read(session.stream(script(...steps)));

/** Resolves once the turn is under way in the CLI. `ended` is what `play` gives. */
export function begin(session, ...steps) {
  return new Promise((resolve, reject) => {
    const stream = session.stream(script({ say: "Begun" }, ...steps));
    const ended = read(stream, ({ type }) => type === "text" && resolve({ ended }));
    ended.then(() => resolve({ ended }), reject);
  });
}

/** The next turn works, in the same conversation on a new process, and shows nothing of the old turns. */
export async function expectResumed(session) {
  const { status, text, error } = await play(session, { report: true });
  expect({ status, error }).toEqual({ status: "completed" });
  expect(JSON.parse(text).resumed).toBe(true);
}

export const rejection = (promise) =>
  promise.then(
    () => expect.unreachable("It should have been refused."),
    (error) => error,
  );
