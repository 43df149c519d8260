import assert from "node:assert/strict";
import type { Usage } from "@agentyard/core";
import { z } from "zod";
import type { ScriptedTodo } from "../../home/profile.js";
import type { Responder } from "../../model/scripted-model.js";
import { assertHas, joined, ofType } from "../assertions.js";
import { type CapabilityChecks, refusesOptions } from "../check.js";

const outputSchema = z.object({ city: z.string(), population: z.number() });

/** An agent takes structured output either as the answer's text or through a tool made for it. */
export function structured(value: Record<string, unknown>): Responder {
  return ({ tools, newToolResults }) => {
    const tool = tools.find(({ name }) => /structured_?output/i.test(name));
    return tool && newToolResults.length === 0 ? { name: tool.name, input: value } : JSON.stringify(value);
  };
}

function totals(usage: Usage | undefined): number[] {
  assert.ok(usage, "The result has no usage.");
  return [
    usage.inputTokens + (usage.cacheReadTokens ?? 0) + (usage.cacheWriteTokens ?? 0),
    usage.outputTokens,
  ];
}

export const OUTPUT_CHECKS = {
  streaming: {
    effects: {
      async "text arrives before the model has finished"(rig) {
        const session = await rig.start();
        const text = ["The first part, ", "the second part.\n"];
        const turn = rig.begin(session, [{ text, stall: true }], { status: "interrupted" });
        await turn.reaches(() => joined(turn.messages, "text").includes("first part"), "any text arrived");
        await session.close();
        await turn.done;
      },
    },
  },

  thinking: {
    effects: {
      async "reasoning arrives once, apart from the text"(rig) {
        const reply = { thinking: ["Weighing it. ", "Decided."], text: "The answer." };
        const turn = await rig.turn(await rig.start(), [reply]);
        const thinking = joined(turn.messages, "thinking");
        assertHas(thinking, "Weighing it.", "The thinking");
        assert.equal(
          thinking.split("Decided.").length,
          2,
          `The thinking must come once, but is: ${thinking}`,
        );
        assert.equal(turn.text, "The answer.");
      },
    },
  },

  usage: {
    effects: {
      async "a result sums its own turn's model calls, and no other's"(rig) {
        const session = await rig.start();
        const first = await rig.turn(session, [
          {
            toolCalls: [rig.touch(rig.file("usage"))],
            usage: { inputTokens: 100, outputTokens: 20, cacheReadTokens: 40 },
          },
          { text: "Done.", usage: { inputTokens: 200, outputTokens: 30 } },
        ]);
        const second = await rig.turn(session, [
          { text: "Again.", usage: { inputTokens: 700, outputTokens: 3 } },
        ]);
        assert.deepEqual(totals(first.result.usage), [340, 50]);
        assert.deepEqual(totals(second.result.usage), [700, 3]);
        const { support, fidelity } = rig.capabilities.usage;
        if (support === "full" && fidelity === "exact") assert.equal(first.result.usage?.cacheReadTokens, 40);
        assert.equal(session.context().estimated, false, "The context's size comes from real usage.");
      },
    },
    async refusal(rig) {
      const { result } = await rig.turn(await rig.start());
      assert.equal(result.usage, undefined, "Usage that is not claimed must be absent.");
    },
  },

  todos: {
    effects: {
      async "each update gives the whole list, without asking"(rig) {
        const { todos } = rig.tools;
        if (!todos) return rig.unproven("todos", "tools.todos");
        const before: ScriptedTodo[] = [
          { content: "Read the code", status: "in_progress" },
          { content: "Mend the bug", status: "pending" },
        ];
        const after: ScriptedTodo[] = [
          { content: "Read the code", status: "completed" },
          { content: "Mend the bug", status: "in_progress" },
        ];
        const session = await rig.start(rig.has("permissions") ? { permissionMode: "default" } : {});
        for (const items of [before, after]) {
          const turn = await rig.turn(session, [todos(items), "Planned."]);
          assert.deepEqual(ofType(turn.messages, "todo").at(-1)?.items, items);
        }
        assert.deepEqual(session.info().todos, after);
      },
    },
  },

  outputSchema: {
    effects: {
      async "the answer is validated, repaired once, and then refused"(rig) {
        const session = await rig.start();
        const good = { city: "Lyon", population: 520_000 };
        const otherwise = structured(good);
        const valid = await rig.turn(session, [], { outputSchema, otherwise });
        assert.deepEqual(valid.result.output, good);
        assertHas(JSON.stringify(valid.first.body), "population", "The request");
        const repaired = await rig.turn(session, ['{"city":5}'], { outputSchema, otherwise });
        assert.deepEqual(repaired.result.output, good);
        const bad = await rig.turn(session, [], { outputSchema, otherwise: "No JSON.", status: "failed" });
        assert.equal(bad.result.error?.code, "invalid_output");
        assert.equal((await rig.turn(session, ["Plain again."])).result.content, "Plain again.");
      },
    },
    refusal: refusesOptions({}, { outputSchema }),
  },
} satisfies CapabilityChecks;
