import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CLI_NAMES } from "../support/clis.js";
import { begin, eventually, expectResumed, latch, play, read, rig, script } from "./rig.js";

describe.each(CLI_NAMES)("%s", (cli) => {
  test("a kill fails each turn on that process once, leaves no child, and every session resumes", async () => {
    const { start, running } = rig(cli);
    const sessions = await Promise.all([start(), start(), start()]);
    await play(sessions[2], { say: "Idle from here on" });
    const turns = [await begin(sessions[0], { hang: true }), await begin(sessions[1], { hang: true })];
    await play(sessions[2], { daemon: true });
    for (const pid of new Set(sessions.map((session) => session.info().pid))) process.kill(pid, "SIGKILL");
    for (const { ended } of turns) {
      expect(await ended).toMatchObject({ status: "failed", text: "Begun", error: { code: "cli_crashed" } });
    }
    await eventually(() => expect(sessions.map(({ state }) => state)).toEqual(["error", "error", "error"]));
    expect(await running()).toEqual([]);
    await Promise.all(sessions.map(expectResumed));

    // The next turn comes while the process is dying and its child is still being ended.
    await play(sessions[0], { daemon: true });
    process.kill(sessions[0].info().pid, "SIGKILL");
    if (process.platform !== "linux") await eventually(() => expect(sessions[0].state).toBe("error"));
    await expectResumed(sessions[0]);
  });

  test("a CLI that keeps exiting with no result is restarted up to the cap, good turns or not", async () => {
    const { start, started } = rig(cli, { client: { hosts: { maxRestarts: 2, restartWindowMs: 600_000 } } });
    const session = await start();
    for (let crash = 0; crash < 2; crash++) {
      expect((await session.query("Hello")).content).toBe("ok");
      const { error } = await play(session, { say: "Half" }, { exit: 0 });
      expect(error).toMatchObject({ code: "cli_crashed", message: expect.stringContaining("code 0") });
    }
    expect((await play(session, { say: "Never" })).error.code).toBe("crash_loop");
    expect(started()).toHaveLength(2);
  });

  test("silence and mere heartbeats time out, but a tool may take its time", async () => {
    const idleMs = 300;
    const session = await rig(cli).start({ timeouts: { idleMs, interruptMs: 60_000 } });
    const toolDone = latch();
    // The clock moves only when the test moves it, so a busy machine cannot look like a silent CLI.
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const steps = script({ tool: { until: toolDone.path } }, { untilInterrupt: true });
    const turn = await read(session.stream(steps), ({ type }) => {
      if (type === "tool_use" || type === "tool_result") vi.advanceTimersByTime(3 * idleMs);
      if (type === "tool_use") toolDone.open();
    });
    vi.useRealTimers();
    expect(turn.error.code).toBe("idle_timeout");
    const result = turn.messages.find(({ type }) => type === "tool_result");
    expect([result.content, result.outcomeUnknown]).toEqual(["xx", undefined]);

    const beating = await play(session, { heartbeatsUntilInterrupt: true });
    expect(beating.error).toMatchObject({ code: "idle_timeout", message: expect.stringContaining("idleMs") });
  });

  test("an interrupt may come early, twice or late, and an ignored one ends the CLI", async () => {
    const { start, running } = rig(cli);
    const patient = await start({ timeouts: { interruptMs: 60_000 } });
    const { pid } = patient.info();
    await patient.interrupt();
    for (const delayMs of [0, 1, 5, 20]) {
      const ended = play(patient, { untilInterrupt: true });
      if (delayMs) await sleep(delayMs);
      await Promise.all([patient.interrupt(), patient.interrupt()]);
      expect((await ended).status).toBe("interrupted");
      await patient.interrupt();
      expect(await play(patient, { say: "Next" })).toMatchObject({ status: "completed", text: "Next" });
    }
    expect(patient.info().pid).toBe(pid);
    await patient.close();

    const session = await start({ timeouts: { interruptMs: 100 } });
    const { ended } = await begin(session, { hang: true });
    await session.interrupt();
    expect((await ended).status).toBe("interrupted");
    expect(await running()).toEqual([]);
    await expectResumed(session);
  });
});

// Copilot's events name no turn: it takes prompts in order, and its own tests cover an end that comes before that.
test.each(CLI_NAMES.filter((cli) => cli !== "copilot"))(
  "%s: the last turn's end, sent again, neither ends nor shows in the next",
  async (cli) => {
    const session = await rig(cli).start();
    await play(session, { say: "First" });
    const turn = await play(session, { say: "Sec" }, { stale: true }, { pause: 50 }, { say: "ond" });
    expect(turn).toMatchObject({ status: "completed", text: "Second", content: "Second" });
  },
);
