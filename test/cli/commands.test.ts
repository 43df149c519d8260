import { cpSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { createClient } from "@agentyard/core";
import { createRoutines } from "@agentyard/orchestrator";
import { openStore } from "@agentyard/store";
import { fakeBackend } from "@agentyard/testing";
import { expect, test } from "vitest";
import { PATIENTLY, ROOT, setUpMachine, startProgram } from "../examples/programs.js";
import { agentyard, start } from "./command.js";

const refusal = (code, text) => ({ code, stdout: "", stderr: expect.stringContaining(text) });

test("bad input exits with 2, and names the fix", async () => {
  const machine = await setUpMachine();
  const cases = [
    [["run"], "There is no prompt"],
    [["run", "-b", "claud", "Hi"], 'Did you mean "claude"?'],
    [["run", "-b", "auto,codex", "Hi"], "auto by itself"],
    [["run", "--permission-mode", "yes", "Hi"], "acceptEdits"],
    [["run", "-b", "claude", "--no-store", "--cwd", "absent", "Hi"], "absent"],
    [["run", "--resume", "absent", "Hi"], "agentyard sessions"],
    [["run"], "Save it as UTF-8", Buffer.from("grüße", "latin1")],
  ];
  const results = await Promise.all(cases.map(([args, , input]) => agentyard(machine, args, input)));
  expect(results).toEqual(cases.map(([, text]) => refusal(2, text)));
});

test("doctor and run tell a missing CLI from a missing login", async () => {
  const machine = await setUpMachine();
  const bare = { cwd: machine.cwd, env: { HOME: machine.env.HOME, PATH: machine.cwd } };
  const { ANTHROPIC_API_KEY: _key, ...env } = machine.env;
  const [ready, loggedOut, absent, run] = await Promise.all([
    agentyard(machine, ["doctor", "claude"]),
    agentyard({ ...machine, env }, ["doctor", "claude", "--json"]),
    agentyard(bare, ["doctor"]),
    agentyard(bare, ["run", "--no-store", "Hi"]),
  ]);
  expect(ready).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/claude +yes +[\d.]+ \(tested\) +yes\n/),
  });
  expect(loggedOut.code).toBe(4);
  expect(JSON.parse(loggedOut.stdout)).toMatchObject([
    { loggedIn: false, fix: expect.stringContaining("login") },
  ]);
  expect(absent).toMatchObject({ code: 3, stdout: expect.stringMatching(/codex +no .*@openai\/codex/) });
  expect(run).toEqual(refusal(3, "Install it: npm install -g @openai/codex"));
});

test("capabilities has a column for each backend", async () => {
  const { stdout } = await agentyard(await setUpMachine(), ["capabilities"]);
  expect(stdout).toMatch(/^ +claude +codex +gemini +opencode +copilot\n/);
  expect(stdout).toMatch(/\nthreads( +yes\*){5}\n/);
});

test("it needs none of its optional packages, and takes none from the working folder", async () => {
  const machine = await setUpMachine();
  const modules = `${machine.env.HOME}/app/node_modules`;
  const link = (name) =>
    symlinkSync(realpathSync(`${ROOT}packages/cli/node_modules/${name}`), `${modules}/${name}`);
  for (const part of ["dist", "package.json"])
    cpSync(`${ROOT}packages/cli/${part}`, `${modules}/@agentyard/cli/${part}`, { recursive: true });
  link("commander");
  link("@agentyard/core");
  const planted = `${machine.cwd}/node_modules/@agentyard/codex`;
  mkdirSync(planted, { recursive: true });
  writeFileSync(`${planted}/index.js`, "process.exit(99);");
  function run(...args) {
    const { child, done } = startProgram(
      process.execPath,
      [`${modules}/@agentyard/cli/dist/bin.js`, ...args],
      machine,
    );
    child.stdin.end();
    return done;
  }

  expect(await run("run", "Hi")).toEqual(
    refusal(3, "npm install /path/to/agentyard/dist/agentyard-claude-*.tgz"),
  );
  link("@agentyard/claude");
  expect(
    await Promise.all([
      run("run", "Hi"),
      run("run", "-b", "codex", "Hi"),
      run("run", "--resume", "last", "Hi"),
      run("chat", "--checkpoints"),
      run("worker"),
    ]),
  ).toEqual([
    { code: 0, stdout: "ok\n", stderr: expect.not.stringContaining("session") },
    ...["codex", "store", "workspace", "orchestrator"].map((name) =>
      refusal(3, `npm install /path/to/agentyard/dist/agentyard-${name}-*.tgz`),
    ),
  ]);
});

test("a piped chat runs each line, and stops at the first that fails", async () => {
  const machine = await setUpMachine();
  machine.claude.model.reply("One.", "Two.");
  const script = Buffer.from("\ufeffgrüße\r\n\r\n//help\r\n/undoo\r\nNever\r\n", "utf16le");
  expect(await agentyard(machine, ["chat", "-b", "claude", "--no-store"], script)).toEqual({
    code: 2,
    stdout: "One.\nTwo.\n",
    stderr: expect.stringContaining('Did you mean "undo"?'),
  });
  expect(machine.claude.model.requests.map(({ lastUserText }) => lastUserText)).toEqual([
    expect.stringContaining("grüße"),
    expect.stringContaining("/help"),
  ]);
});

test("worker runs a due routine from the store that the variable names, and stops on SIGTERM", async () => {
  const machine = await setUpMachine();
  const url = `${machine.env.HOME}/work.db`;
  await using store = await openStore({ url });
  await using client = createClient({ backends: [fakeBackend({ id: "claude" })], store });
  const routines = createRoutines({ client, store });
  const { id } = await routines.create({
    schedule: { type: "once", at: Date.now() },
    target: { type: "query", prompt: "Report.", session: { cwd: machine.cwd } },
  });
  machine.claude.model.reply("All is well.");
  const env = { ...machine.env, AGENTYARD_STORE: url };
  const { child, output, done } = start({ ...machine, env }, ["worker", "-b", "claude"]);
  await expect.poll(() => output.stderr, PATIENTLY).not.toBe("");
  expect(output.stderr).toContain("serves claude");
  await expect.poll(async () => (await routines.get(id)).state, PATIENTLY).not.toMatch(/active|running/);
  expect(await routines.get(id)).toMatchObject({ lastResult: { content: "All is well." } });
  child.kill("SIGTERM");
  expect(await done).toMatchObject({ code: 0, stderr: expect.stringContaining("Stopping") });
});
