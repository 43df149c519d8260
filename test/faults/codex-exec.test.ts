import { expect, test } from "vitest";
import { begin, expectResumed, play, rig } from "./rig.js";

test("Codex's exec transport, which starts a process for each turn, survives the same faults", async () => {
  const { start, running } = rig("codex", {
    quirks: { stdout: "A banner\nnull\n" },
    backend: { transport: "exec" },
    client: { limits: { maxFrameBytes: 100_000 } },
  });
  const session = await start({ permissionMode: "bypassPermissions" });
  const { ended } = await begin(session, { daemon: true }, { hang: true });
  await session.interrupt();
  expect((await ended).status).toBe("interrupted");
  expect(await running()).toEqual([]);

  expect((await play(session, { endlessFrame: true })).error.code).toBe("overflow");
  expect((await play(session, { say: "Half" }, { exit: 0 })).error.code).toBe("cli_crashed");
  const turn = await play(session, { delivery: "bytes" }, { say: "漢字 🙂" }, { drift: true });
  expect([turn.status, turn.text]).toEqual(["completed", expect.stringContaining("漢字 🙂")]);
  expect(JSON.stringify(turn.messages.filter(({ type }) => type === "raw"))).toMatch(
    /novel_event.*novel_part/,
  );
  await expectResumed(session);
});
