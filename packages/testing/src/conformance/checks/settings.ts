import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { asRecord } from "@agentyard/core/backend";
import type { ModelRequest } from "../../model/request.js";
import { assertCode, assertHas, assertLacks, unique } from "../assertions.js";
import { type CapabilityChecks, refuses, refusesOptions } from "../check.js";
import { assertKnows, tell } from "./conversations.js";

function assertModel(request: ModelRequest, model: string): void {
  const name = model.slice(model.lastIndexOf("/") + 1);
  assert.ok(request.model.includes(name), `The request names the model ${request.model}, not ${model}.`);
}

/** The fields in which the four model APIs state an effort. */
function effortIn({ body }: ModelRequest): string {
  const { thinking, output_config, reasoning, reasoning_effort, generationConfig } = body;
  const { thinkingConfig } = asRecord(generationConfig);
  return JSON.stringify({ thinking, output_config, reasoning, reasoning_effort, thinkingConfig });
}

export const SETTING_CHECKS = {
  setModel: {
    effects: {
      async "the next turn uses the new model, with its history; a fork keeps it"(rig) {
        const { otherModel } = rig.target;
        if (!otherModel) return rig.unproven("setModel", "otherModel");
        const session = await rig.start();
        const fact = await tell(rig, session);
        const { model } = await assertKnows(rig, session, []);
        await session.setModel(otherModel);
        const request = await assertKnows(rig, session, [fact]);
        assertModel(request, otherModel);
        assert.notEqual(request.model, model, "otherModel must differ from the default model.");
        assertModel(await assertKnows(rig, rig.own(await session.fork()), [fact]), otherModel);
        assert.equal(
          (await rig.turn(await rig.start())).first.model,
          model,
          "Other sessions keep the default.",
        );
      },

      async "the model option holds from the first turn"(rig) {
        const { otherModel } = rig.target;
        if (!otherModel) return rig.unproven("setModel", "otherModel");
        assertModel((await rig.turn(await rig.start({ model: otherModel }))).first, otherModel);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).setModel(rig.target.otherModel ?? "other")),
  },

  effort: {
    effects: {
      async "a change of effort changes what the model is asked for"(rig) {
        const session = await rig.start({ effort: "low", ...rig.fixtures.effort });
        const low = effortIn((await rig.turn(session)).first);
        await session.setEffort("high");
        const high = effortIn((await rig.turn(session)).first);
        assert.notEqual(high, low, `Low and high effort both give ${low}.`);
        await session.setEffort("low");
        assert.equal(effortIn((await rig.turn(session)).first), low);
      },
    },
    refusal: refusesOptions({ effort: "high" }),
  },

  agent: {
    effects: {
      async "the named agent's instructions are used"(rig) {
        if (!rig.fixtures.agent) return rig.unproven("agent");
        const { name, instructions } = rig.fixtures.agent;
        assertHas(
          (await rig.turn(await rig.start({ agent: name }))).first.allText,
          instructions,
          "The request",
        );
        assertLacks(
          (await rig.turn(await rig.start())).first.allText,
          instructions,
          "The default agent's request",
        );
      },
    },
    refusal: refusesOptions({ agent: "reviewer" }),
  },

  provider: {
    effects: {
      async "the chosen provider is called"(rig) {
        if (!rig.fixtures.provider) return rig.unproven("provider");
        const { id, model, shows } = rig.fixtures.provider;
        const chosen = await rig.turn(await rig.start({ provider: id, ...(model && { model }) }));
        assert.ok(shows(chosen.first), `The request did not go through ${id}.`);
        assert.ok(!shows((await rig.turn(await rig.start())).first), "Other sessions keep the default.");
      },
    },
    refusal: refusesOptions({ provider: "other" }),
  },

  config: {
    effects: {
      async "a write changes the next turn, unless a hook refuses it"(rig) {
        const [before, after, refused] = [unique("before"), unique("after"), unique("refused")];
        const session = await rig.start({
          systemPrompt: before,
          hooks: {
            configChange: ({ changes }) => ({
              decision: changes.systemPrompt === refused ? "deny" : "allow",
            }),
          },
        });
        const fact = await tell(rig, session);
        await session.config.set("systemPrompt", after);
        await assertCode("denied", () => session.config.set("systemPrompt", refused));
        await assertKnows(rig, session, [fact, after], [refused]);
        assert.equal(session.config.read().systemPrompt, after);
        assert.ok((await session.config.keys()).some(({ key }) => key === "systemPrompt"));
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).config.set("systemPrompt", "Be brief.")),
  },

  nativeConfig: {
    effects: {
      async "one of the agent's own settings changes for one session"(rig) {
        if (!rig.fixtures.nativeConfig) return rig.unproven("nativeConfig");
        const { key, value, shows } = rig.fixtures.nativeConfig;
        const session = await rig.start();
        const fact = await tell(rig, session);
        await session.config.set(`native.${key}`, value);
        assert.ok(shows(await assertKnows(rig, session, [fact])), `${key} had no effect.`);
        assert.ok(!shows((await rig.turn(await rig.start())).first), `${key} reached another session.`);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).config.set("native.some.key", 1)),
  },

  persistConfig: {
    effects: {
      async "a setting goes into the agent's own file only on request"(rig) {
        if (!rig.fixtures.persistConfig) return rig.unproven("persistConfig");
        const { key, value, file } = rig.fixtures.persistConfig;
        const stored = async (): Promise<unknown> =>
          key
            .split(".")
            .reduce<unknown>(
              (node, name) => asRecord(node)[name],
              await rig.services.readConfig(rig.target.cwd),
            );
        const session = await rig.start();
        if (rig.has("nativeConfig")) await session.config.set(`native.${key}`, value);
        await rig.turn(session);
        assert.notEqual(await stored(), value, `${key} was stored without persist.`);
        await session.config.set(`native.${key}`, value, { persist: true });
        assert.equal(await stored(), value);
        assertHas(readFileSync(file, "utf8"), key.split(".").at(-1) ?? key, file);
        // The rest of the file still points the agent at the model.
        assert.equal((await rig.turn(await rig.start(), ["Still here."])).text, "Still here.");
      },
    },
    refusal: refuses((rig) => rig.services.readConfig(rig.target.cwd)),
  },

  collaborationModes: {
    effects: {
      async "setting a mode changes the agent's instructions"(rig) {
        const session = await rig.start();
        const modes = await session.collaborationModes.list();
        const inMode = async (mode: string): Promise<ModelRequest> => {
          await session.collaborationModes.set(mode);
          return (await rig.turn(session)).first;
        };
        const fixture = rig.fixtures.collaborationModes;
        if (fixture) {
          assert.ok(modes.includes(fixture.mode), `${fixture.mode} is not among ${modes.join(", ")}.`);
          assert.ok(!fixture.shows((await rig.turn(session)).first), "The mode was on from the start.");
          assert.ok(fixture.shows(await inMode(fixture.mode)), "The mode had no effect.");
          return;
        }
        const [one, other] = modes;
        assert.ok(one && other, `Expected at least two modes, but got: ${modes.join(", ")}.`);
        const [before, after] = [await inMode(one), await inMode(other)];
        const view = ({ system, tools }: ModelRequest): string =>
          system + tools.map(({ name }) => name).join();
        assert.ok(view(before) !== view(after), `${one} and ${other} give the same instructions and tools.`);
      },
    },
    refusal: refuses(async (rig) => (await rig.idleSession()).collaborationModes.list()),
  },
} satisfies CapabilityChecks;
