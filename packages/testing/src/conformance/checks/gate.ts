import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { basename } from "node:path";
import type { Question, ToolCall } from "@agentyard/core";
import type { ScriptedToolCall } from "../../model/reply.js";
import {
  assertHas,
  assertLacks,
  assertMade,
  assertNotMade,
  toolOutput,
  unique,
  until,
} from "../assertions.js";
import type { CapabilityChecks, Check } from "../check.js";
import type { Rig } from "../rig.js";
import { byFileName, PERMISSION_CHECKS, startAsking } from "./permissions.js";

/** A backend that cannot ask refuses every session that would need it to. */
function needingGate(check: Check): Check {
  return (rig) => (rig.has("permissions") ? check(rig) : PERMISSION_CHECKS.permissions.refusal(rig));
}

/** Has a hook or the person point a call at another file. Gives whether that file was made. */
async function redirect(
  rig: Rig,
  by: "hook" | "person",
  make: (path: string) => ScriptedToolCall,
): Promise<boolean> {
  const [original, edited] = [rig.file("original"), rig.file("edited")];
  const edit = ({ toolInput }: ToolCall): { decision: "allow"; toolInput: Record<string, unknown> } => ({
    decision: "allow",
    toolInput: {
      ...JSON.parse(JSON.stringify(toolInput).replaceAll(basename(original), basename(edited))),
      // A backend that shows no input gives nothing to replace.
      ...(!JSON.stringify(toolInput).includes(basename(original)) && { path: edited }),
    },
  });
  const session =
    by === "hook" ? await rig.start({ hooks: { preToolUse: edit } }) : (await startAsking(rig, edit)).session;
  await rig.turn(session, [make(original), "Done."]);
  assertNotMade(original);
  return existsSync(edited);
}

async function denyWithReason(rig: Rig): Promise<{ reason: string; told: string[] }> {
  const reason = unique("reason");
  const { session } = await startAsking(rig, () => ({ decision: "deny", reason }));
  const turn = await rig.turn(session, [rig.touch(rig.file("denied")), "Done."]);
  return { reason, told: turn.requests.slice(1).map(({ allText }) => allText) };
}

export const GATE_CHECKS = {
  editToolInput: {
    effects: {
      async "a hook's edit changes the file that a command makes"(rig) {
        assert.ok(await redirect(rig, "hook", (path) => rig.touch(path)), "The edited command did not run.");
      },
      async "a person's edit changes the file that a write makes"(rig) {
        const made = await redirect(rig, "person", (path) => rig.tools.writeFile(path, "hi\n"));
        // Partial support may deny the call, but never runs it as it was.
        assert.ok(
          made || rig.capabilities.editToolInput.support === "partial",
          "The edited write did not run.",
        );
      },
    },
    refusal: needingGate(async (rig) => {
      const made = await redirect(rig, "hook", (path) => rig.touch(path));
      assert.ok(!made, "An edit that is not claimed must deny the call.");
    }),
  },

  denyReason: {
    effects: {
      async "the model reads the reason right after the call"(rig) {
        const { reason, told } = await denyWithReason(rig);
        const isExact = rig.isNative("denyReason") && rig.capabilities.denyReason.support === "full";
        assertHas((isExact ? told[0] : told.at(-1)) ?? "", reason, "The request after the denial");
      },
    },
    refusal: needingGate(async (rig) => {
      const { reason, told } = await denyWithReason(rig);
      assertHas(told.at(-1) ?? "", reason, "The engine's follow-up");
    }),
  },

  questions: {
    effects: {
      async "the agent's question is asked, and the model reads the answer"(rig) {
        const { question } = rig.tools;
        if (!question) return rig.unproven("questions", "tools.question");
        const asked: Question[] = [];
        const session = await rig.start({
          onQuestion({ questions }) {
            asked.push(...questions);
            return asked.length === 1
              ? { answers: ["Teal"] }
              : { decision: "deny", reason: "Nobody is here." };
          },
        });
        const call = question("Which colour?", ["Amber", "Teal"]);
        const answered = await rig.turn(session, [call, "Done."]);
        assert.deepEqual(
          asked.map((each) => [each.question, each.options.map(({ label }) => label)]),
          [["Which colour?", ["Amber", "Teal"]]],
        );
        assertHas(toolOutput(answered.last), "Teal", "The question's result");
        const declined = await rig.turn(session, [call, "Went on."]);
        assert.equal(declined.result.content, "Went on.", "A declined question lets the turn go on.");
      },
    },
    // `onQuestion` is accepted everywhere, so a question that cannot be asked must not hold up the turn.
    async refusal(rig) {
      const session = await rig.start({ onQuestion: "manual" });
      const call = rig.tools.question?.("Which colour?", ["Amber", "Teal"]);
      const turn = await rig.turn(session, [...(call ? [call] : []), "Done."]);
      assert.equal(turn.result.content, "Done.");
    },
  },

  subagents: {
    effects: {
      async "a subagent's calls are asked about, and its text is not the turn's"(rig) {
        const { subagent, subagentAnswer = (text: string) => text } = rig.tools;
        if (!subagent) return rig.unproven("subagents", "tools.subagent");
        const { session, asked } = await startAsking(rig, byFileName);
        const [denied, allowed, report] = [rig.file("denied"), rig.file("allowed"), unique("report")];
        const child = rig.scripts.add([rig.touch(denied), rig.touch(allowed), subagentAnswer(report)]);
        // Not every agent waits for its subagent.
        const finish = async (): Promise<string> => {
          await until(() => child.requests.length >= 3, "the subagent to make its calls");
          return "Parent done.";
        };
        const turn = await rig.turn(session, [subagent(`Make two files. ${child.tag}`), finish]);
        assertNotMade(denied);
        assertMade(allowed);
        const calls = asked.filter(({ kind }) => kind === "shell");
        assert.equal(calls.length, 2, "Each of the subagent's commands asks once.");
        assert.ok(calls[0]?.parentToolUseId, "A subagent's call has a parentToolUseId.");
        assertLacks(turn.text, report, "The turn's text");
        assertHas(turn.text, "Parent done.", "The turn's text");
      },
    },
    refusal: needingGate(async (rig) => {
      const { subagent, subagentAnswer = (text: string) => text } = rig.tools;
      if (!subagent) return;
      const { session } = await startAsking(rig, byFileName);
      const denied = rig.file("denied");
      const child = rig.scripts.add([rig.touch(denied), subagentAnswer("Done.")]);
      await rig.turn(session, [subagent(`Make a file. ${child.tag}`), "Parent done."]);
      assertNotMade(denied);
    }),
  },
} satisfies CapabilityChecks;
