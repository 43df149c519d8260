import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import type { PermissionDecision, PermissionRequest, Session, SessionOptions } from "@agentyard/core";
import {
  assertCode,
  assertHas,
  assertLacks,
  assertMade,
  assertNotMade,
  ofType,
  toolOutput,
  unique,
} from "../assertions.js";
import { type CapabilityChecks, refusesOptions } from "../check.js";
import type { Rig } from "../rig.js";

/** A session in `default` mode whose person gives one answer to everything. */
export async function startAsking(
  rig: Rig,
  decide: (call: PermissionRequest) => PermissionDecision,
  options?: SessionOptions,
): Promise<{ session: Session; asked: PermissionRequest[] }> {
  const asked: PermissionRequest[] = [];
  const onPermission = (call: PermissionRequest): PermissionDecision => {
    asked.push(call);
    return decide(call);
  };
  return { session: await rig.start({ permissionMode: "default", onPermission, ...options }), asked };
}

/** Denies every call that names a file whose name starts with "denied". */
export function byFileName(call: Pick<PermissionRequest, "command" | "paths">): PermissionDecision {
  const isDenied = [call.command, ...(call.paths ?? [])].some((text) => text?.includes("denied-"));
  return isDenied ? { decision: "deny", reason: "Not this one." } : { decision: "allow" };
}

export const PERMISSION_CHECKS = {
  permissions: {
    effects: {
      async "an approved call runs and a denied one does not, each after one question"(rig) {
        const { session, asked } = await startAsking(rig, byFileName);
        for (const make of [
          (path: string) => rig.touch(path),
          (path: string) => rig.tools.writeFile(path, "hi\n"),
        ]) {
          const [allowed, denied] = [rig.file("allowed"), rig.file("denied")];
          const turn = await rig.turn(session, [make(denied), make(allowed), "Done."]);
          assertNotMade(denied);
          assertMade(allowed);
          assert.equal(turn.result.content, "Done.", "A denial lets the turn go on.");
          const failed = ofType(turn.messages, "tool_result").map(({ isError }) => isError);
          assert.deepEqual(failed, [true, false], "Only the denied call's result is an error.");
        }
        assert.deepEqual(
          asked.map(({ kind }) => kind),
          ["shell", "shell", "edit", "edit"],
        );
      },

      async "with no onPermission, a call that would ask is denied with a reason"(rig) {
        const path = rig.file("unasked");
        const turn = await rig.turn(await rig.start({ permissionMode: "default" }), [
          rig.touch(path),
          "Done.",
        ]);
        assertNotMade(path);
        assertHas(
          turn.requests.map(({ allText }) => allText).join(),
          "onPermission",
          "What the model was told",
        );
      },

      async "each mode means the same as on every backend"(rig) {
        const cwd = rig.folder("modes");
        const { session, asked } = await startAsking(rig, () => ({ decision: "deny" }), { cwd });
        const expected = {
          default: { asks: ["edit", "shell"], runs: [] },
          acceptEdits: { asks: ["shell"], runs: ["edit"] },
          plan: { asks: [], runs: [] },
          dontAsk: { asks: [], runs: [] },
          bypassPermissions: { asks: [], runs: ["edit", "shell"] },
        } satisfies Record<string, { asks: string[]; runs: string[] }>;
        for (const mode of Object.keys(expected) as (keyof typeof expected)[]) {
          await session.setPermissionMode(mode);
          const word = unique("word");
          const paths = { edit: join(cwd, `${mode}-edit.txt`), shell: join(cwd, `${mode}-shell.txt`) };
          const source = rig.file(join(basename(cwd), "source"), word);
          const reads = rig.tools.readFile ? [rig.tools.readFile(source)] : [];
          const writes = [rig.tools.writeFile(paths.edit, "hi\n"), rig.touch(paths.shell)];
          const turn = await rig.turn(session, [...reads, ...writes, "Done."]);
          const runs: string[] = expected[mode].runs;
          for (const [kind, path] of Object.entries(paths))
            (runs.includes(kind) ? assertMade : assertNotMade)(path);
          if (reads.length > 0) assertHas(toolOutput(turn.last), word, `In ${mode} mode, the read's result`);
          const asks = asked.splice(0).map(({ kind }) => kind);
          assert.deepEqual({ mode, asks }, { mode, asks: expected[mode].asks });
        }
        await session.setPermissionMode("acceptEdits");
        const outside = rig.file("outside");
        await rig.turn(session, [rig.tools.writeFile(outside, "hi\n"), "Done."]);
        assertNotMade(outside);
      },

      async "allowing for the session covers that command, in that session"(rig) {
        const forSession = (): PermissionDecision => ({ decision: "allow", forSession: true });
        const { session, asked } = await startAsking(rig, forSession);
        const path = rig.file("twice");
        await rig.turn(session, [rig.touch(path), "Done."]);
        rmSync(path);
        await rig.turn(session, [rig.touch(path), "Done."]);
        assertMade(path);
        assert.equal(asked.length, 1, "The same command must not ask again.");
        await rig.turn(session, [rig.touch(rig.file("another")), "Done."]);
        assert.equal(asked.length, 2, "Another command must ask.");
        rmSync(path);
        await rig.turn(await rig.start({ permissionMode: "default" }), [rig.touch(path), "Done."]);
        assertNotMade(path);
      },

      async "a supplied result reaches the model in place of the call"(rig) {
        const [path, content] = [rig.file("replaced"), unique("supplied")];
        const { session } = await startAsking(rig, () => ({ decision: "result", content }));
        const turn = await rig.turn(session, [rig.touch(path), "Done."]);
        assertNotMade(path);
        assertHas(turn.last.allText, content, "What the model was told");
      },

      async "a manual request pauses the turn until respond"(rig) {
        const session = await rig.start({ permissionMode: "default", onPermission: "manual" });
        const path = rig.file("manual");
        const turn = rig.begin(session, [rig.touch(path), "Done."]);
        const { requestId } = await turn.reaches(() => ofType(turn.messages, "request")[0], "a request came");
        assertNotMade(path);
        await assertCode("request_not_found", () =>
          session.respond("no-such-request", { decision: "allow" }),
        );
        await session.respond(requestId, { decision: "allow" });
        await turn.done;
        assertMade(path);
      },

      async "a preToolUse deny stops a redirect, a write and a read under bypassPermissions"(rig) {
        const session = await rig.start({
          hooks: {
            preToolUse: (call) => (byFileName(call).decision === "deny" ? { decision: "deny" } : undefined),
          },
        });
        const read = rig.tools.readFile ?? ((path: string) => rig.tools.shell(`cat '${path}'`));
        const [hidden, open] = [unique("hidden"), unique("open")];
        const [redirected, written, echoed] = [rig.file("denied"), rig.file("denied"), unique("denied")];
        const turn = await rig.turn(session, [
          rig.touch(redirected),
          rig.tools.writeFile(written, "hi\n"),
          rig.tools.shell(`echo ${echoed} | tr a-z A-Z`),
          read(rig.file("denied", hidden)),
          read(rig.file("allowed", open)),
          "Done.",
        ]);
        assertNotMade(redirected);
        assertNotMade(written);
        assertLacks(turn.last.allText, echoed.toUpperCase(), "What the model was told");
        assertLacks(turn.last.allText, hidden, "What the model was told");
        assertHas(toolOutput(turn.last), open, "The allowed read's result");
      },

      async "a hook that throws or times out stops the call"(rig) {
        const [thrown, late, fine] = [rig.file("thrown"), rig.file("late"), rig.file("fine")];
        const finished: string[] = [];
        const handler = ({ command = "" }): Promise<undefined> | undefined => {
          if (command.includes(thrown)) throw new Error("The hook broke.");
          return command.includes(late) ? new Promise(() => {}) : undefined;
        };
        const postToolUse = ({ command = "" }): number => finished.push(command);
        const session = await rig.start({ hooks: { preToolUse: { handler, timeoutMs: 100 }, postToolUse } });
        await rig.turn(session, [rig.touch(thrown), rig.touch(late), rig.touch(fine), "Done."]);
        assertNotMade(thrown);
        assertNotMade(late);
        assert.equal(readFileSync(fine, "utf8").trim(), "hi");
        assert.deepEqual(
          finished.map((command) => command.includes(fine)),
          [true],
          "postToolUse sees the call that ran, and no other.",
        );
      },

      async "a policy holds under bypassPermissions, for calls made side by side"(rig) {
        const [denied, allowed] = [rig.file("denied"), rig.file("allowed")];
        const rule = { action: "command", effect: "deny", when: { command: { prefix: "touch" } } } as const;
        const session = await rig.start({ policy: { default: "allow", rules: [rule] } });
        await rig.turn(session, [
          { toolCalls: [rig.tools.shell(`touch '${denied}'`), rig.touch(allowed)] },
          "Done.",
        ]);
        assertNotMade(denied);
        assertMade(allowed);
      },
    },
    refusal: refusesOptions({ permissionMode: "default", onPermission: () => ({ decision: "allow" }) }),
  },
} satisfies CapabilityChecks;
