import { describe, expect, test } from "vitest";
import { CLI_NAMES } from "../support/clis.js";
import { begin, expectResumed, play, read, rig, script } from "./rig.js";

const MIB = 1024 * 1024;
const CODEX_PROMPT_LIMIT = MIB;
const NOISE = 'Update available!\n\nnull\n[1]\n\x1b[2K\x1b[1Gworking\r\n{"cut off\n';

describe.each(CLI_NAMES)("%s", (cli) => {
  test("text is exact however the bytes arrive, and whatever else the CLI prints", async () => {
    const session = await rig(cli, { quirks: { stdout: NOISE, stderrBytes: 5_000_000 } }).start();
    for (const delivery of ["bytes", "together"]) {
      const turn = await play(session, { delivery }, { say: "漢字 👩‍👩‍👧" }, { say: "\u2028é\r\n" });
      expect(turn).toMatchObject({ status: "completed", text: "漢字 👩‍👩‍👧\u2028é\r\n" });
    }
    const stderr = '{"type":"result","is_error":true}\n';
    const turn = await play(session, { say: "a" }, { stdout: NOISE }, { stderr }, { say: "b" });
    expect(turn).toMatchObject({ status: "completed", text: "ab" });
    expect(turn.messages.filter(({ type }) => type === "raw" || type === "error")).toEqual([]);
  });

  test("what a newer CLI adds is passed on, and its request gets an answer", async () => {
    const turn = await play(await rig(cli).start(), { drift: true });
    expect(turn).toMatchObject({ status: "completed", text: "answered" });
    const raw = JSON.stringify(turn.messages.filter(({ type }) => type === "raw"));
    expect(raw).toContain("novel_event");
    expect(raw).toContain("novel_part");
  });

  test("frames with any one field missing or mistyped do not stop a turn", async () => {
    const { start, started } = rig(cli);
    const session = await start();
    const turn = await play(session, { garble: true }, { say: "a" }, { tool: {} }, { drift: true });
    expect([turn.status, turn.error]).toEqual(["completed", undefined]);
    expect((await session.query("Next")).status).toBe("completed");
    expect(started()).toHaveLength(1);
  });

  test("a 32 MiB tool result arrives whole, and a frame with no end is an overflow", async () => {
    const { start, telemetry } = rig(cli);
    const session = await start();
    const large = await play(session, { tool: { bytes: 32 * MIB } }, { say: "Read." });
    expect([large.status, large.content]).toEqual(["completed", "Read."]);
    expect(large.messages.find(({ type }) => type === "tool_result").content.length).toBe(32 * MIB);

    const { error } = await play(session, { endlessFrame: true });
    expect(error).toMatchObject({ code: "overflow", message: expect.stringContaining("maxFrameBytes") });
    const overflows = telemetry.filter(({ name }) => name === "overflow");
    expect(overflows.map(({ attributes }) => attributes)).toEqual([{ buffer: "frame", limit: 64 * MIB }]);
    await expectResumed(session);
  });

  test("a CLI that exits while a long prompt is written fails that turn, once", async () => {
    const session = await rig(cli).start();
    await play(session, { say: "ok" }, { exitOnInput: true });
    const length = cli === "codex" ? CODEX_PROMPT_LIMIT : 8 * MIB;
    const { error } = await read(session.stream("x".repeat(length)));
    expect(error).toMatchObject({ code: "cli_crashed", message: expect.stringContaining("code 3") });
    await expectResumed(session);
  });

  test("a reader that stalls loses nothing within its buffer, is told beyond it, and holds up nobody", async () => {
    const { start, telemetry } = rig(cli);
    const [roomy, cramped, other] = await Promise.all([
      start(),
      start({ limits: { maxBufferBytes: 100_000 } }),
      start(),
    ]);
    const flood = { flood: { count: 5000, size: 100 } };
    const whole = Array.from({ length: 5000 }, (_, index) => String(index).padEnd(100, ".")).join("");
    const { ended } = await begin(other, { untilInterrupt: true });
    const unread = [roomy.stream(script(flood)), cramped.stream(script(flood, { untilInterrupt: true }))];
    // A turn that is queued behind each shows that it ended with nobody reading.
    for (const session of [roomy, cramped]) expect((await session.query("Next")).content).toBe("ok");

    const [kept, cut] = await Promise.all(unread.map((stream) => read(stream)));
    expect([kept.status, kept.text === whole]).toEqual(["completed", true]);
    expect(cut.error).toMatchObject({ code: "overflow", message: expect.stringContaining("maxBufferBytes") });
    expect(cut.text.length).toBeLessThan(101_000);
    expect(whole.startsWith(cut.text)).toBe(true);
    expect(telemetry.filter(({ name }) => name === "overflow")).toHaveLength(1);
    await other.interrupt();
    expect((await ended).status).toBe("interrupted");
  });
});
