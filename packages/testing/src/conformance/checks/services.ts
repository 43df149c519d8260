import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { assertHas, assertLacks } from "../assertions.js";
import { type CapabilityChecks, type Check, refuses } from "../check.js";

/** For a capability whose effect only the harness can see. */
export function byFixture(name: "quota" | "feedback" | "tui" | "realtime"): Check {
  return async (rig) => {
    const proof = rig.fixtures[name];
    return proof ? proof(rig) : rig.unproven(name);
  };
}

export const SERVICE_CHECKS = {
  models: {
    effects: {
      async "a listed model can be used"(rig) {
        const models = await rig.services.models(rig.target.cwd);
        const ids = models.map(({ id }) => id);
        // Some catalogs come only with an account.
        if (ids.length === 0) return rig.unproven("models", "account");
        assert.equal(new Set(ids).size, ids.length, `The ids must differ: ${ids.join(", ")}.`);
        const model = ids.find((id) => id === rig.target.otherModel) ?? ids.at(-1);
        assert.equal((await rig.turn(await rig.start({ model }), ["Here."])).text, "Here.");
      },
    },
    refusal: refuses((rig) => rig.services.models(rig.target.cwd)),
  },

  providers: {
    effects: {
      async "providers are listed with their ways to sign in"(rig) {
        const providers = await rig.services.providers(rig.target.cwd);
        assert.ok(providers.length > 0, "No provider is listed.");
        for (const { id, authMethods } of providers) {
          assert.ok(id, "A provider has no id.");
          for (const method of authMethods) assert.match(method.type, /^(oauth|api_key|other)$/);
        }
        const chosen = rig.fixtures.provider?.id;
        assert.ok(!chosen || providers.some(({ id }) => id === chosen), `${chosen} is not listed.`);
      },
    },
    refusal: refuses((rig) => rig.services.providers(rig.target.cwd)),
  },

  account: {
    effects: {
      async "an agent that runs on a key says so, and does not show the key"(rig) {
        const { headers } = (await rig.turn(await rig.start())).first;
        const key =
          headers["x-api-key"] ?? headers["x-goog-api-key"] ?? headers.authorization?.split(" ").at(-1);
        const status = await rig.services.account.status();
        assert.equal(status.loggedIn, true);
        assert.match(status.source, /^(api_key|unknown)$/);
        if (key) assertLacks(JSON.stringify(status), String(key), "The status");
      },
    },
    refusal: refuses((rig) => rig.services.account.status()),
  },

  quota: {
    effects: { "remaining quota is read": byFixture("quota") },
    refusal: refuses((rig) => rig.services.account.quota()),
  },

  login: {
    effects: {
      async "a login stores the key, and a logout removes it"(rig) {
        if (!rig.fixtures.login) return rig.unproven("login");
        const { options, file } = rig.fixtures.login;
        const stored = (): string => (existsSync(file) ? readFileSync(file, "utf8") : "");
        const { account } = rig.services;
        await (await account.login(options)).done;
        assertHas(stored(), options.apiKey, file);
        await account.logout(options.provider);
        assertLacks(stored(), options.apiKey, file);
      },
    },
    refusal: refuses((rig) => rig.services.account.login({ apiKey: "conformance-key" })),
  },
} satisfies CapabilityChecks;
