// The other backends' own tests cover a shared new home and a dropped conversation.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { claude } from "@agentyard/claude";
import { createClient } from "@agentyard/core";
import { expect, onTestFinished, test } from "vitest";
import { setUpCli } from "../support/clis.js";
import { eventually } from "./rig.js";

test("Claude Code starts four times at once on a new home, and a conversation that it loses is retold", async () => {
  const { model, home, options, close } = await setUpCli("claude");
  const client = createClient({ backends: [claude(options)], hosts: { maxConcurrentStarts: 4 } });
  onTestFinished(() => client.close().then(close));
  const sessions = await Promise.all(
    [1, 2, 3, 4].map(() => client.startSession({ cwd: home.cwd, systemPrompt: "Speak like a ferryman." })),
  );
  const answers = await Promise.all(sessions.map((session) => session.query("The boat is called Heron.")));
  expect(answers.map(({ content }) => content)).toEqual(["ok", "ok", "ok", "ok"]);

  const [session, ...others] = sessions;
  await Promise.all(others.map((other) => other.close()));
  process.kill(session.info().pid, "SIGKILL");
  await eventually(() => expect(session.state).toBe("error"));
  rmSync(join(home.path, ".claude", "projects"), { recursive: true, force: true });
  const { messages } = await session.query("What is it called?");
  expect(messages).toContainEqual(
    expect.objectContaining({ content: expect.stringContaining("could not reopen") }),
  );
  expect(model.requests.at(-1).allText).toContain("Heron");
  expect(model.requests.at(-1).system).toContain("ferryman");
});
