import { existsSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { OUT_OF_CREDIT, PATIENTLY, setUpMachine } from "../examples/programs.js";
import { agentyard, jsonLines, start } from "./command.js";

test("a run gives clean text, denies what would ask, and can be listed, shown, exported and resumed", async () => {
  const machine = await setUpMachine();
  const { model, home } = machine.claude;
  model.reply(
    { text: ["Trying \x1b[3", "1mit."], toolCalls: [home.tools.shell("touch made")] },
    "I could not.",
  );
  const piped = Buffer.from("\ufeffgrüße\r\n世界\r\n", "utf16le");
  const first = await agentyard(machine, ["run", "Read", "this:"], piped);
  expect(first).toMatchObject({ code: 0, stdout: "Trying it.\nI could not.\n" });
  expect(first.stderr).toMatch(
    /^• Bash touch made\nDenied: .*no terminal.*--permission-mode bypassPermissions/,
  );
  expect(first.stderr).not.toContain("\x1b");
  expect(model.requests[0].lastUserText).toContain("Read this:\n\ngrüße\n世界");
  expect(existsSync(`${machine.cwd}/made`)).toBe(false);
  expect(statSync(`${machine.env.HOME}/.local/state/agentyard/store.db`).mode & 0o077).toBe(0);

  const [, id] = /claude · .* 20 tokens in, 10 out.* · session (\S+)\n$/.exec(first.stderr);
  const [list, show, exported] = await Promise.all(
    [[], ["show", id.slice(0, 8)], ["export", "last"]].map((args) =>
      agentyard(machine, ["sessions", ...args]),
    ),
  );
  expect(list.stdout).toMatch(new RegExp(`${id} .* claude .* Read this: grüße 世界\n`));
  expect(show.stdout).toMatch(/^> Read this:.*Trying it\.\n• Bash touch made\n.*I could not\./s);
  expect(JSON.stringify(jsonLines(exported.stdout)[0])).toContain(id);

  model.reply(home.tools.shell("touch made"), "Made.");
  const elsewhere = { ...machine, cwd: home.cwd };
  const resume = ["run", "--json", "--resume", id];
  const second = await agentyard(
    elsewhere,
    [...resume, "--permission-mode", "bypassPermissions", "-"],
    "Again",
  );
  expect(jsonLines(second.stdout).at(0)).toMatchObject({ subtype: "init", data: { sessionId: id } });
  expect(jsonLines(second.stdout).at(-1)).toMatchObject({ type: "result", content: "Made." });
  expect(model.requests.at(-1).allText).toContain("I could not.");
  expect(existsSync(`${machine.cwd}/made`)).toBe(true);

  model.reply(home.tools.shell("touch later"), "No.");
  expect((await agentyard(machine, resume, "Once more")).stderr).toContain("Denied");
  expect(existsSync(`${machine.cwd}/later`)).toBe(false);
});

test("a list is a fallback order, and the model is for the first", async () => {
  const machine = await setUpMachine();
  const { claude, codex } = machine;
  claude.model.respond(() => OUT_OF_CREDIT);
  codex.model.reply("From Codex.");
  const args = ["run", "--no-store", "--backend", "claude,codex", "--model", claude.home.otherModel, "Hi"];
  const { code, stdout, stderr } = await agentyard(machine, args);
  expect({ code, stdout }).toEqual({ code: 0, stdout: "From Codex.\n" });
  expect(stderr).toContain("Handoff: claude → codex (subscription_exhausted)");
  expect(claude.model.requests[0].model).toBe(claude.home.otherModel);
  expect(codex.model.requests[0].model).toBe(codex.home.defaultModel);
  expect(existsSync(`${machine.env.HOME}/.local/state/agentyard`)).toBe(false);
});

test.each([
  [5, OUT_OF_CREDIT, "balance is too low"],
  [4, { error: { status: 401, message: "Invalid API key." } }, "agentyard doctor claude"],
])("a failed turn exits with %i", async (exitCode, reply, told) => {
  const machine = await setUpMachine();
  machine.claude.model.respond(() => reply);
  expect(await agentyard(machine, ["run", "-b", "claude", "--no-store", "Hi"])).toEqual({
    code: exitCode,
    stdout: "",
    stderr: expect.stringContaining(told),
  });
});

test("Ctrl-C interrupts the turn, and a silent stdin does not hold it up", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply({ text: "Half", stall: true });
  const { child, output, done } = start(machine, ["run", "-b", "claude", "--no-store", "--json", "Hi"]);
  await expect.poll(() => output.stdout, PATIENTLY).toContain("Half");
  child.kill("SIGINT");
  const { code, stdout, stderr } = await done;
  expect(code).toBe(130);
  expect(jsonLines(stdout).at(-1)).toMatchObject({ type: "result", status: "interrupted" });
  expect(stderr).toContain("Nothing came on stdin");
});

test("a closed pipe ends the turn quietly", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply({ text: "Half", stall: true });
  const { child, done } = start(machine, ["run", "-b", "claude", "--no-store", "Hi"]);
  child.stdin.end();
  child.stdout.destroy();
  expect(await done).toMatchObject({ code: 141, stderr: "" });
});
