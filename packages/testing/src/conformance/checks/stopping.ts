import assert from "node:assert/strict";
import { assertHas, assertNotMade, ofType, unique, until } from "../assertions.js";
import { type CapabilityChecks, refuses } from "../check.js";

export const STOP_CHECKS = {
  interrupt: {
    effects: {
      async "the turn ends as interrupted, and the next one works"(rig) {
        const session = await rig.start();
        const fact = unique("fact");
        await rig.turn(session, ["Noted."], { prompt: fact });
        const { pid } = session.info();
        const turn = rig.begin(session, [{ text: "Half an ans", stall: true }], { status: "interrupted" });
        const request = await turn.reaches(() => turn.requests[0], "the model was called");
        await Promise.all([session.interrupt(), session.interrupt()]);
        await turn.done;
        await request.closed;
        await session.interrupt();
        const next = await rig.turn(session, ["Next."]);
        assert.equal(next.text, "Next.");
        assertHas(next.first.allText, fact, "The next request");
        if (rig.isNative("interrupt") && rig.capabilities.interrupt.fidelity === "exact") {
          assert.equal(session.info().pid, pid, "The agent obeys an interrupt without being restarted.");
        }
      },

      async "an interrupt right after the prompt leaves nothing for the next turn"(rig) {
        const session = await rig.start();
        for (const delayMs of [0, 5]) {
          const signal = AbortSignal.timeout(delayMs);
          await rig.turn(session, [], { otherwise: { stall: true }, signal, status: "interrupted" });
          assert.equal((await rig.turn(session, ["Next."])).text, "Next.");
        }
      },

      async "a running shell command is stopped"(rig) {
        const session = await rig.start();
        const { command, isRunning } = rig.longCommand();
        const turn = rig.begin(session, [rig.tools.shell(command), { stall: true }], {
          status: "interrupted",
        });
        await turn.reaches(isRunning, "the command started");
        await session.interrupt();
        await turn.done;
        await until(async () => !(await isRunning()), "the interrupted command to end");
        assert.equal((await rig.turn(session, ["Next."])).text, "Next.");
      },

      async "a call that waits for approval never runs"(rig) {
        const start = () => rig.start({ permissionMode: "default", onPermission: "manual" });
        if (!rig.has("permissions")) return refuses(start)(rig);
        const session = await start();
        const path = rig.file("unanswered");
        const turn = rig.begin(session, [rig.touch(path), { stall: true }], { status: "interrupted" });
        await turn.reaches(() => ofType(turn.messages, "request")[0], "approval was asked for");
        await session.interrupt();
        await turn.done;
        assert.deepEqual(session.info().pendingRequests, []);
        assert.equal((await rig.turn(session, ["Next."])).text, "Next.");
        assertNotMade(path);
      },
    },
  },

  stopTask: {
    effects: {
      async "a background command ends"(rig) {
        const background = rig.fixtures.stopTask;
        if (!background) return rig.unproven("stopTask");
        const tasks: unknown[] = [];
        const session = await rig.start({
          onMessage(message) {
            if (message.type === "system" && message.subtype === "task_started")
              tasks.push(message.data?.taskId);
          },
        });
        const { command, isRunning } = rig.longCommand();
        await rig.turn(session, [background(command), "Started."]);
        await until(isRunning, "the background command to start");
        await session.stopTask(
          String(await until(() => tasks[0], "a task_started message with data.taskId")),
        );
        await until(async () => !(await isRunning()), "the stopped task to end");
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).stopTask("task")),
  },
} satisfies CapabilityChecks;
