import assert from "node:assert/strict";
import { basename } from "node:path";
import { deferred } from "@agentyard/core/backend";
import { assertCode, assertHas, assertLacks, said, unique, until } from "../assertions.js";
import { type CapabilityChecks, refuses, refusesOptions } from "../check.js";
import { PNG_BASE64, pdfShowing } from "../samples.js";

const image = { data: PNG_BASE64, mediaType: "image/png", name: "square.png" };

export const INPUT_CHECKS = {
  systemPrompt: {
    effects: {
      async "a long one is added on every turn, for its own session only"(rig) {
        const rule = unique("rule");
        // Over the 128 KiB that one argument can hold.
        const systemPrompt = `${rule} "界" $HOME\n${"Be brief. ".repeat(14_000)}End of rules.`;
        const session = await rig.start({ systemPrompt });
        const plain = (await rig.turn(await rig.start())).first;
        assertLacks(plain.allText, rule, "Another session's request");
        for (const round of ["first", "second"]) {
          const { first } = await rig.turn(session);
          const place = rig.isNative("systemPrompt") ? first.system : first.allText;
          assertHas(place, systemPrompt, `The ${round} turn's instructions`);
          const rest = first.allText.length - systemPrompt.length;
          assert.ok(
            rest > plain.system.length * 0.8,
            "It must add to the agent's instructions, not replace them.",
          );
          assert.equal(first.allText.split(rule).length, 2, "It must be there once.");
        }
      },
    },
    refusal: refusesOptions({ systemPrompt: "Be brief." }),
  },

  steer: {
    effects: {
      async "text that is added during a turn reaches the model once"(rig) {
        const session = await rig.start();
        const [text, steered] = [unique("steer"), deferred()];
        const held = async () => {
          await steered.promise;
          return rig.touch(rig.file("steered"));
        };
        rig.defer(() => steered.resolve());
        const turn = rig.begin(session, [held]);
        await turn.reaches(() => turn.requests[0], "the model was called");
        await session.steer(text);
        steered.resolve();
        const { last } = await turn.done;
        if (rig.isNative("steer")) assertHas(last.allText, text, "The turn's last request");
        else await until(() => turn.requests.some(({ allText }) => allText.includes(text)), "the follow-up");
        const next = await rig.turn(session, ["Next."]);
        assert.equal(next.text, "Next.");
        assert.equal(next.first.allText.split(text).length, 2, "The text must be in the conversation once.");
        await assertCode("no_active_turn", () => session.steer("Too late."));
      },

      async "text that is added during the last answer is still dealt with"(rig) {
        const session = await rig.start();
        const [text, steered] = [unique("steer"), deferred<string>()];
        rig.defer(() => steered.resolve(""));
        const turn = rig.begin(session, [() => steered.promise, "Steered."]);
        await turn.reaches(() => turn.requests[0], "the model was called");
        await session.steer(text);
        steered.resolve("Finished. ");
        await turn.done;
        await until(
          () => turn.requests.some(({ allText }) => allText.includes(text)),
          "the model to read it",
        );
        assert.equal((await rig.turn(session, ["Next."])).text, "Next.");
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).steer("More.")),
  },

  textAttachments: {
    effects: {
      async "a file's text and a mention's path reach the model"(rig) {
        const word = unique("attached");
        const [path, mention] = [rig.file("attached", `${word} 界`), rig.file("mentioned", "text")];
        const session = await rig.start();
        const { first } = await rig.turn(session, [], { attachments: [path, { mention }] });
        assertHas(first.allText, `${word} 界`, "The request");
        assertHas(said(first, "user"), basename(mention), "The prompt");
        await assertCode("invalid_attachment", () =>
          session.query("Read.", { attachments: [rig.file("absent")] }),
        );
      },
    },
    refusal: refuses(async (rig) =>
      (await rig.start()).query("Read.", { attachments: [rig.file("text", "text")] }),
    ),
  },

  images: {
    effects: {
      async "an image reaches the model as an image"(rig) {
        const { first } = await rig.turn(await rig.start(), [], { attachments: [image] });
        assert.deepEqual(
          first.attachments.map(({ kind, data }) => [kind, data.length > 50]),
          [["image", true]],
        );
      },
    },
    refusal: refusesOptions({}, { attachments: [image] }),
  },

  pdfs: {
    effects: {
      async "a PDF reaches the model as a file or as its text"(rig) {
        const word = unique("printed");
        const path = rig.file("paper", pdfShowing(word), "pdf");
        const { first } = await rig.turn(await rig.start(), [], { attachments: [path] });
        const files = first.attachments.map(({ data }) => Buffer.from(data, "base64").toString());
        assertHas([first.allText, ...files].join("\n"), word, "The request");
      },
    },
    refusal: refuses(async (rig) => {
      await (await rig.start()).query("Read.", {
        attachments: [rig.file("paper", pdfShowing("text"), "pdf")],
      });
    }),
  },
} satisfies CapabilityChecks;
