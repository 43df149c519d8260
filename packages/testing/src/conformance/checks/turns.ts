import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { assertHas, assertLacks, ofType, said, toolOutput, unique } from "../assertions.js";
import type { Checks } from "../check.js";

const AWKWARD = [
  "你好，",
  "世界 🌍👩‍👩‍👧 ",
  `"double" 'single' \`back\` `,
  "\\n \\ $HOME <b>&amp;</b>\n\n",
  "end.",
];
const MIB = 1024 * 1024;

export const TURN_CHECKS: Checks = {
  async "the probe finds the agent, and sends nothing to the model"(rig) {
    const probe = (await rig.client.probe())[rig.id];
    assert.equal(probe?.installed, true);
    assert.match(probe.version ?? "", /\d/);
    assert.notEqual(
      probe.loggedIn,
      false,
      "An agent that can run a turn must not be reported as logged out.",
    );
    assert.equal(rig.target.model.requests.length, 0);
  },

  async "text is exact in both directions"(rig) {
    const session = await rig.start();
    const text = AWKWARD.join("");
    const turn = await rig.turn(session, [{ text: AWKWARD }], { prompt: text });
    assertHas(said(turn.first, "user"), text, "The prompt");
    assert.equal(turn.text, text);
    assert.equal(turn.result.content, text);
    assert.equal(turn.result.backend, rig.id);
    assert.equal(session.state, "ready");
  },

  async "a prompt of 1 MiB arrives whole"(rig) {
    const line = (index: number): string => `${String(index).padStart(6, "0")} "界" 🌍 ${"x".repeat(109)}\n`;
    const lines = Array.from({ length: MIB / Buffer.byteLength(line(0)) }, (_, index) => line(index));
    const prompt = `${lines.join("")}end`;
    const turn = await rig.turn(await rig.start(), ["Read."], { prompt });
    assertHas(said(turn.first, "user"), prompt, "The prompt");
    assert.equal(turn.text, "Read.");
  },

  async "the second turn's request holds the first, and queued prompts run in order"(rig) {
    const session = await rig.start();
    const [fact, answer] = [unique("fact"), unique("answer")];
    const [first, second] = await Promise.all([
      rig.turn(session, [answer], { prompt: fact }),
      rig.turn(session, ["Second."]),
    ]);
    assertHas(said(second.first, "user"), fact, "The second request");
    assertHas(said(second.first, "assistant"), answer, "The second request");
    assert.deepEqual([first.text, second.text], [answer, "Second."]);
  },

  async "a prompt that starts with a slash stays text"(rig) {
    const session = await rig.start();
    for (const prompt of ["/compact", "/init", "/help", "/etc/hosts is a file"]) {
      const turn = await rig.turn(session, ["Noted."], { prompt });
      assertHas(turn.first.lastUserText, `${prompt} (script`, "The prompt");
      assert.equal(turn.text, "Noted.");
    }
  },

  async "a shell call is reported with its command and its output"(rig) {
    const word = unique("output");
    const path = rig.file("notes", word);
    const calling = {
      text: "Looking. ",
      toolCalls: [rig.tools.shell(`cat '${path}' && echo hi > '${path}'`)],
    };
    const turn = await rig.turn(await rig.start(), [calling, "Found it."]);
    const [use, ...others] = ofType(turn.messages, "tool_use");
    const [result] = ofType(turn.messages, "tool_result");
    assert.deepEqual(others, [], "One call is one tool_use.");
    assert.equal(use?.kind, "shell");
    assertHas(use.command ?? "", basename(path), "The call's command");
    assert.equal(result?.isError, false);
    assertHas(result.content, word, "The tool_result");
    assertHas(toolOutput(turn.last), word, "What the model was told");
    assert.match(turn.text, /^Looking\.\s*Found it\.$/);
    assert.equal(turn.result.content, "Found it.");
  },

  async "a file write is reported as an edit of its path"(rig) {
    const path = rig.file("written");
    const turn = await rig.turn(await rig.start(), [rig.tools.writeFile(path, "héllo 世界\n"), "Done."]);
    assert.equal(readFileSync(path, "utf8"), "héllo 世界\n");
    const [use] = ofType(turn.messages, "tool_use");
    assert.equal(use?.kind, "edit");
    assert.deepEqual(
      use.paths?.map((each) => basename(each)),
      [basename(path)],
    );
  },

  async "sessions that run at once keep their own text, history and folder"(rig) {
    const open = async (cwd: string) => ({ cwd, session: await rig.start({ cwd }), word: unique("word") });
    const both = await Promise.all([open(rig.target.cwd), open(rig.folder("other"))]);
    const name = `${unique("here")}.txt`;
    await Promise.all(
      both.map(async ({ cwd, session, word }, index) => {
        const turn = await rig.turn(session, [rig.tools.shell(`echo ${word} > ${name}`), word]);
        assert.equal(turn.text, word);
        assert.equal(readFileSync(`${cwd}/${name}`, "utf8").trim(), word);
        assertLacks(turn.last.allText, both[1 - index]?.word ?? "", "One session's request");
      }),
    );
  },
};
