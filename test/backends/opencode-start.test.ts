import { createClient } from "@agentyard/core";
import { opencode } from "@agentyard/opencode";
import { expect, test } from "vitest";
import { setUpCli } from "../support/clis.js";

test("three cold starts on one new home all come up; one with no plugin or no provider is refused", async () => {
  await using setup = await setUpCli("opencode");
  const variants = {
    sound: {},
    pure: { OPENCODE_PURE: "1" },
    loggedOut: { OPENCODE_CONFIG_CONTENT: '{"enabled_providers":["anthropic"]}' },
  };
  const backends = Object.entries(variants).map(([id, env]) =>
    opencode({ ...setup.options, id, env: { ...setup.options.env, ...env } }),
  );
  await using client = createClient({ backends });
  const outcomes = backends.map(({ id }) =>
    client
      .startSession({ backend: id, cwd: setup.home.cwd, timeouts: { startupMs: 110_000 } })
      .then((session) => session.query("Hello"))
      .then(({ content }) => content)
      .catch(({ code, message }) => `${code}: ${message}`),
  );
  expect(await Promise.all(outcomes)).toEqual([
    "ok",
    expect.stringMatching(/^cli_incompatible: .*OPENCODE_PURE/),
    expect.stringMatching(/^not_logged_in: .*opencode auth login/),
  ]);
});
