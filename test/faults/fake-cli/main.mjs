// A CLI that speaks any backend's protocol and misbehaves to order. FAKE_CLI holds its quirks as JSON,
// and the last line of each prompt is a JSON list of steps.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { wire, write } from "./wire.mjs";

const quirks = JSON.parse(process.env.FAKE_CLI);
const PIECE = 64 * 1024;
const forever = () => new Promise(() => setInterval(() => {}, 60_000));
const note = (entry) => appendFileSync(quirks.log, `${JSON.stringify(entry)}\n`);
const complain = (text) => new Promise((resolve) => process.stderr.write(text, resolve));

async function until(path) {
  while (!existsSync(path)) await sleep(20);
}

/** What a protocol tells the steps about its conversations. */
const state = { open: new Set(), resumed: false, turns: new Map() };

const STEPS = {
  say: (text, turn) => turn.say(text),
  flood: async ({ count, size }, turn) => {
    for (let index = 0; index < count; index++) await turn.say(String(index).padEnd(size, "."));
  },
  delivery: (delivery) => Object.assign(wire, { delivery }),
  garble: () => Object.assign(wire, { garbles: true }),
  stdout: (text) => write(process.stdout, text),
  stderr: complain,
  tool: async ({ bytes = 2, until: path }, turn) => {
    await turn.beginTool();
    if (path) await until(path);
    await turn.endTool("x".repeat(bytes));
  },
  async endlessFrame(_, turn) {
    const stream = await turn.beginFrame();
    for (;;) await write(stream, "x".repeat(PIECE));
  },
  drift: async (_, turn) => turn.say((await turn.drift()) ? "answered" : "unanswered"),
  async heartbeatsUntilInterrupt(_, turn) {
    const timer = setInterval(turn.heartbeat, 20);
    await turn.interrupted;
    clearInterval(timer);
  },
  pause: (delayMs) => sleep(delayMs),
  until: (path) => until(path),
  untilInterrupt: (_, turn) => turn.interrupted,
  stale: (_, turn) => turn.previous.say("Stale").then(turn.previous.end),
  fail: (message, turn) => Object.assign(turn, { failure: message }),
  report: (_, turn) => turn.say(JSON.stringify({ open: state.open.size, resumed: state.resumed })),
  /** A process in a group of its own, with no environment, that holds stdout and ignores SIGTERM. */
  async grandchild() {
    const script = "trap '' TERM; echo >&2; exec sleep 600";
    const env = { PATH: process.env.PATH };
    const child = spawn("/bin/sh", ["-c", script], { detached: true, env, stdio: ["ignore", 1, "pipe"] });
    await once(child.stderr, "data");
    note({ pid: child.pid });
  },
  /** The same with the environment kept, and a parent that is gone at once. */
  async daemon() {
    const script = "trap '' TERM; sleep 600 & echo $! >&2";
    const child = spawn("/bin/sh", ["-c", script], { detached: true, stdio: ["ignore", 1, "pipe"] });
    note({ pid: Number(await once(child.stderr, "data")) });
  },
  exitOnInput: () => Object.assign(wire, { exitOnInput: true }),
  exit: (code) => process.exit(code),
  hang: forever,
};

const agent = {
  quirks,
  state,
  async play(id, prompt, turn) {
    const interrupted = new Promise((resolve) => Object.assign(turn, { interrupt: resolve }));
    Object.assign(turn, { interrupted, previous: state.turns.get(id) });
    state.turns.set(id, turn);
    const line = prompt.split("\n").at(-1);
    for (const step of line.startsWith("[") ? JSON.parse(line) : [{ say: "ok" }]) {
      for (const [name, value] of Object.entries(step)) await STEPS[name](value, turn);
    }
    turn.previous = undefined;
    await turn.end(turn.failure);
    await wire.flush();
  },
  interrupt: (id) => state.turns.get(id)?.interrupt(),
};

if (process.argv.includes("--version")) {
  await write(process.stdout, "0.0.7\n");
  process.exit(0);
}
note({ pid: process.pid, argv: process.argv.slice(2), env: process.env, time: Date.now() });
if (quirks.stubborn) {
  process.on("SIGTERM", () => {});
  void forever();
}
if (quirks.stderrBytes) await complain("log line\n".repeat(quirks.stderrBytes / 9));
if (quirks.stderr) await complain(quirks.stderr);
if (quirks.stdout) await write(process.stdout, quirks.stdout);
if (quirks.exit !== undefined) process.exit(quirks.exit);
if (quirks.readyAfter) await until(quirks.readyAfter);
const protocol = process.argv[2] === "exec" ? "codex-exec" : quirks.protocol;
(await import(`./${protocol}.mjs`)).serve(agent);
