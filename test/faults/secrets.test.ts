import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { CLI_NAMES } from "../support/clis.js";
import { eventually, play, rejection, rig } from "./rig.js";

// None is shaped like a key, so only having been told of it can blank it.
const SECRETS = { backend: "hush-backend", session: "hush-session", server: "hush-server", app: "hush-app" };
const SPILL = `Denied for ${Object.values(SECRETS).join(" and ")}.`;
const BLANKED = `Denied for ${Array(4).fill("[redacted]").join(" and ")}.`;

function withSecrets(cli, quirks) {
  const made = rig(cli, {
    quirks,
    backend: { env: { ACME_API_KEY: SECRETS.backend } },
    client: { secrets: { values: [SECRETS.app] } },
  });
  const headers = { Authorization: `Bearer ${SECRETS.server}` };
  const options = {
    env: { ACME_TOKEN: SECRETS.session },
    mcpServers: { acme: { url: "http://127.0.0.1:9/never-called", headers } },
  };
  return { ...made, start: (more) => made.start({ ...options, ...more }) };
}

const shown = (value) =>
  inspect(value, { depth: null, showHidden: true, maxStringLength: null, maxArrayLength: null });

describe.each(CLI_NAMES)("%s", (cli) => {
  test("secrets that the CLI spills reach no error, warning, event or inspected object", async () => {
    const { backend, client, start, started, telemetry } = withSecrets(cli);
    const seen = [];
    const session = await start({ onMessage: (message) => seen.push(message) });
    const refused = await rejection(session.query(JSON.stringify([{ fail: SPILL }])));
    expect(refused.message).toContain(BLANKED);
    expect((await play(session, { stderr: SPILL }, { exit: 1 })).error.message).toContain(BLANKED);
    await play(session, { stderr: SPILL });
    process.kill(session.info().pid, "SIGKILL");
    await eventually(() => expect(seen.at(-1).content).toContain(BLANKED));

    // The prompts are the test's own way to hand the secrets over.
    const notPrompts = (messages) => messages.filter(({ type }) => type !== "user");
    const places = {
      refused: [refused.stack, refused.cause, { ...refused.result, messages: [] }],
      messages: notPrompts([...seen, ...session.messages()]),
      argv: started().map(({ argv }) => argv),
      objects: [backend, client, session, session.info(), JSON.stringify([backend, client, session])],
      telemetry,
    };
    expect(telemetry.some(({ phase }) => phase === "exception")).toBe(true);
    for (const [place, value] of Object.entries(places)) expect(shown(value), place).not.toContain("hush-");
  });

  test("nor does a start that fails show them", async () => {
    const { client, cwd, start, telemetry } = withSecrets(cli, { stderr: SPILL, exit: 1 });
    const error = await rejection(start());
    expect(shown([error, telemetry])).not.toContain("hush-");
    expect(error.message).toContain(BLANKED);
    const unwarmed = await rejection(client.prewarm({ backend: cli, cwd }));
    const unlisted = await rejection(client.backend(cli).models(cwd));
    expect(shown([unwarmed, unlisted, telemetry])).not.toMatch(/hush-(?:backend|app)/);
  });
});
