import assert from "node:assert/strict";
import type { Session } from "@agentyard/core";
import type { ModelRequest } from "../../model/request.js";
import { assertCode, assertHas, assertLacks, assertMade, said, toolOutput, unique } from "../assertions.js";
import { type CapabilityChecks, refuses } from "../check.js";
import type { Rig } from "../rig.js";
import { wordTool } from "./tools.js";

/** Runs a turn whose prompt and answer both hold a new word, and gives the word. */
export async function tell(rig: Rig, session: Session, padding = ""): Promise<string> {
  const word = unique("fact");
  await rig.turn(session, [`Noted ${word}. ${padding}`], { prompt: `Remember ${word}.` });
  return word;
}

/** Asserts what the next request knows, and that no old text is passed off as new. */
export async function assertKnows(
  rig: Rig,
  session: Session,
  known: string[],
  unknown: string[] = [],
): Promise<ModelRequest> {
  const { first, text } = await rig.turn(session, ["Next."]);
  for (const word of known) assertHas(first.allText, word, "The next request");
  for (const word of unknown) assertLacks(first.allText, word, "The next request");
  assert.equal(text, "Next.");
  return first;
}

/** Long enough that dropping it outweighs whatever an agent adds. */
export const PADDING = Array.from({ length: 3000 }, (_, index) => `word${index}`).join(" ");

export const CONVERSATION_CHECKS = {
  resume: {
    effects: {
      async "a closed session goes on with its history, tools and instructions"(rig) {
        const [rule, word] = [unique("rule"), unique("word")];
        const options = {
          systemPrompt: rule,
          ...(rig.has("tools") && { tools: [wordTool("fetch_word", word)] }),
        };
        const before = await rig.start(options);
        const fact = await tell(rig, before);
        const { nativeId } = before.info();
        await before.close();
        await assertCode("session_closed", () => before.query("Hello."));
        const session = rig.own(await rig.client.resumeSession(before.id, rig.options(options)));
        const request = await assertKnows(rig, session, [fact, rule]);
        if (rig.isNative("resume")) {
          assertHas(said(request, "assistant"), fact, "The agent's own history");
          assert.equal(session.info().nativeId, nativeId);
        }
        if (!options.tools) return;
        const turn = await rig.turn(session, [{ name: "fetch_word" }, "Done."]);
        assertHas(toolOutput(turn.last), word, "The tool's result");
      },

      async "a session that never had a turn can be resumed"(rig) {
        const before = await rig.start();
        await before.close();
        await assertKnows(rig, rig.own(await rig.client.resumeSession(before.id, rig.options())), []);
      },
    },
    refusal: refuses(async (rig) => {
      const session = await rig.start();
      await tell(rig, session);
      await session.close();
      rig.own(await rig.client.resumeSession(session.id));
    }),
  },

  fork: {
    effects: {
      async "a fork and its parent share the past, and not each other's later turns"(rig) {
        const parent = await rig.start();
        const shared = await tell(rig, parent);
        const fork = rig.own(await parent.fork());
        const parents = await tell(rig, parent);
        const forks = await tell(rig, fork);
        await assertKnows(rig, parent, [shared, parents], [forks]);
        const request = await assertKnows(rig, fork, [shared, forks], [parents]);
        if (rig.isNative("fork")) assertHas(said(request, "assistant"), shared, "The fork's own history");
      },
    },
    refusal: refuses(async (rig) => rig.own(await (await rig.start()).fork())),
  },

  rewind: {
    effects: {
      async "the next request is shorter, and files stay as they are"(rig) {
        const session = await rig.start();
        const kept = await tell(rig, session);
        const dropped = await tell(rig, session, PADDING);
        const path = rig.file("stays");
        const { last } = await rig.turn(session, [rig.tools.writeFile(path, "hi\n"), "Done."]);
        await session.rewind({ turns: 2 });
        const request = await assertKnows(rig, session, [kept], [dropped]);
        assert.ok(request.allText.length < last.allText.length, "The request must be shorter.");
        if (rig.isNative("rewind")) assertHas(said(request, "assistant"), kept, "The agent's own history");
        assertMade(path);
        await session.rewind({ turns: 2 });
        await assertKnows(rig, session, [], [kept]);
      },
    },
    refusal: refuses(async (rig) => {
      const session = await rig.start();
      await tell(rig, session);
      await session.rewind({ turns: 1 });
    }),
  },

  compact: {
    effects: {
      async "the next request is shorter, and holds the summary and the instructions"(rig) {
        const [rule, summary] = [unique("rule"), unique("summary")];
        const session = await rig.start({ systemPrompt: rule });
        await tell(rig, session, PADDING);
        await tell(rig, session, PADDING);
        await tell(rig, session);
        const summarise = ({ lastUserText }: ModelRequest): string =>
          lastUserText.includes("<summary>") ? `<summary>${summary}</summary>` : summary;
        rig.target.model.respondToCompaction(summarise);
        // A summary may also be asked for in an ordinary turn, which the last script then answers.
        const { last } = await rig.turn(session, ["ok"], { otherwise: summarise });
        await session.compact();
        const request = await assertKnows(rig, session, [summary, rule]);
        assert.ok(request.allText.length < last.allText.length, "The request must be shorter.");
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).compact()),
  },

  threads: {
    effects: {
      async "each thread has its own history"(rig) {
        const session = await rig.start();
        const main = await tell(rig, session);
        await session.threads.start("side");
        const side = await tell(rig, session);
        await assertKnows(rig, session, [side], [main]);
        await session.threads.fork("main", "copy");
        const copy = await tell(rig, session);
        await assertKnows(rig, session, [main, copy], [side]);
        await session.threads.resume("main");
        await assertKnows(rig, session, [main], [side, copy]);
        await assertCode("thread_not_found", () => session.threads.resume("absent"));
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).threads.start("side")),
  },

  history: {
    effects: {
      async "a conversation is listed, read and continued"(rig) {
        const { cwd } = rig.target;
        const { history } = rig.services;
        const before = await rig.start();
        const fact = await tell(rig, before);
        const id = before.info().nativeId ?? assert.fail("The session has no nativeId.");
        await before.close();
        const listed = (await history.list(cwd)).map((each) => each.id);
        assert.ok(listed.includes(id), `${id} is not among the ${listed.length} conversations listed.`);
        const messages = await history.read(id, cwd);
        for (const type of ["user", "text"]) {
          const text = JSON.stringify(messages.filter((message) => message.type === type));
          assertHas(text, fact, `The conversation's ${type} messages`);
        }
        await assertKnows(rig, rig.own(await history.continue(id, rig.options())), [fact]);
      },

      async "an unknown id is never a fresh conversation"(rig) {
        const id = "0f0f0f0f-0f0f-4f0f-8f0f-0f0f0f0f0f0f";
        const { history } = rig.services;
        await assertCode("session_not_found", () => history.read(id, rig.target.cwd));
        await assertCode("session_not_found", async () => rig.own(await history.continue(id, rig.options())));
      },
    },
    refusal: refuses((rig) => rig.services.history.list(rig.target.cwd)),
  },
} satisfies CapabilityChecks;
