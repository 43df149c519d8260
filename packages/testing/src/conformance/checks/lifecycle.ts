import assert from "node:assert/strict";
import { join } from "node:path";
import { assertCode, unique, until } from "../assertions.js";
import type { Checks } from "../check.js";
import { listProcesses, processTrees } from "../processes.js";
import { assertKnows, tell } from "./conversations.js";

export const LIFECYCLE_CHECKS: Checks = {
  async "bad input gets a typed error"(rig) {
    await assertCode("session_not_found", () => rig.client.resumeSession(unique("absent")));
    await assertCode("unknown_backend", () => rig.start({ backend: unique("absent") }));
    await assertCode("cwd_not_found", () => rig.start({ cwd: join(rig.target.cwd, unique("absent")) }));
    const session = await rig.start();
    await assertCode("invalid_prompt", () => session.query(""));
    assert.equal(rig.target.model.requests.length, 0);
  },

  async "a killed agent fails its turn once, and the next turn has the history"(rig) {
    const session = await rig.start();
    const fact = await tell(rig, session);
    const { command, isRunning } = rig.longCommand();
    const turn = rig.begin(session, [rig.tools.shell(command), { stall: true }], { status: "failed" });
    await turn.reaches(isRunning, "the command started");
    if (rig.fixtures.crash) await rig.fixtures.crash(session);
    else {
      const { pid } = session.info();
      assert.ok(
        pid && pid !== process.pid,
        "The host has no pid of its own. Give the harness fixtures.crash.",
      );
      process.kill(pid, "SIGKILL");
    }
    assert.equal((await turn.done).result.error?.code, "cli_crashed");
    await until(async () => !(await isRunning()), "the killed agent's command to end");
    await assertKnows(rig, session, [fact]);
  },

  async "closing the client leaves no process, a running command included"(rig) {
    const session = await rig.start();
    const { command, isRunning } = rig.longCommand();
    const turn = rig.begin(session, [rig.tools.shell(command), { stall: true }], { status: "interrupted" });
    await turn.reaches(isRunning, "the command started");
    const { pid } = session.info();
    if (pid && pid !== process.pid) rig.bench.pids.add(pid);
    const before = new Set((await processTrees(rig.bench.pids)).map((each) => each.pid));
    await rig.bench.closeClient();
    const left = (await listProcesses()).filter((each) => before.has(each.pid));
    assert.deepEqual(left, [], "These processes outlived close().");
    assert.equal(await isRunning(), false, "The command outlived close().");
    await turn.done;
    assert.equal(session.state, "closed");
    await assertCode("client_closed", () => rig.start());
  },
};
